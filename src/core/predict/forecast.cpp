#include "forecast.h"

#include <cmath>

#include "../base/linalg.h"

namespace bj {
namespace {

// Where the likelihood is nearly flat its curvature suggests errors far larger than the stationary and
// invertible region allows. This is about the deviation of a coefficient that could be anywhere in it.
constexpr double kLargestDeviation = 0.5;

// The filter's run over a table of regression terms and then the noise, as far as forecasts need it.
struct Future {
  Future(const Dynamics& dynamics, Span coefs, const Mask& observed, Matrix table, Index horizon)
      : errors(horizon, table.cols()) {
    const Vector all = dynamics.filter(coefs, observed, table);
    variances.assign(all.end() - horizon, all.end());
    std::copy_n(table.row(table.rows() - horizon), errors.values().size(), errors.row(0));
    totals = variances;
    if (table.cols() > 1) add_regression(cholesky_rows(innovation_products(table, observed, all)));
  }

  double mean(Index h) const { return -errors(h, errors.cols() - 1); }

  Matrix errors;
  Vector variances;
  Vector totals;               // the variances when the regression alone is estimated
  double log_information = 0;  // the log-determinant of the regression's information

 private:
  // The last row of `root` is that of the noise.
  void add_regression(const Matrix& root) {
    Vector solved(root.rows() - 1);
    for (Index i = 0; i < length(solved); ++i)
      log_information += root(i, i) > 0 ? 2 * std::log(root(i, i)) : 0;
    for (Index h = 0; h < errors.rows(); ++h) {
      std::copy_n(errors.row(h), solved.size(), solved.begin());
      solve_lower(root, solved);
      totals[h] += dot(solved, solved);
    }
  }
};

// Independent errors of one standard deviation each, whose covariances add up to `covariance`. Derivatives
// along these stay inside the stationary region, where those along single coefficients would cross its edge.
Matrix independent_errors(Matrix covariance, Index arma_count) {
  for (double& value : covariance.values()) {
    if (!std::isfinite(value)) value = 0;
  }
  Matrix errors = cholesky_rows(covariance);
  for (Index i = 0; i < errors.rows(); ++i) {
    double largest = kLargestDeviation;
    for (Index j = 0; j < arma_count; ++j) largest = std::max(largest, std::abs(errors(i, j)));
    for (Index j = 0; j < errors.cols(); ++j) errors(i, j) *= kLargestDeviation / largest;
  }
  return errors;
}

// Moves `coefs` by a small multiple of `error` that the dynamics allow, and returns it. 0 if none does.
double nudge(const Dynamics& dynamics, const double* error, Vector& coefs) {
  const Vector centre = coefs;
  for (const double step : {1e-4, -1e-4, 1e-6, -1e-6}) {
    for (Index j = 0; j < length(coefs); ++j) coefs[j] = centre[j] + step * error[j];
    if (coefs == centre) break;
    if (dynamics.allows(coefs)) return step;
  }
  return 0;
}

// The errors that move the regression alone. The terms are nearly orthogonal along them, whatever their
// units.
Matrix regression_errors(const Matrix& errors, Index arma_count) {
  Indices used;
  for (Index i = arma_count; i < errors.rows(); ++i) {
    if (errors(i, i) > 0) used.push_back(i);
  }
  Matrix rows(length(used), std::max<Index>(0, errors.cols() - arma_count));
  for (Index i = 0; i < rows.rows(); ++i)
    std::copy_n(errors.row(used[i]) + arma_count, rows.cols(), rows.row(i));
  return rows;
}

// Makes the noise in the last column of `table` that of other regression coefficients.
void move_regression(const Data& data, Span from, Span to, Matrix& table) {
  for (Index j = 0; j < data.terms(); ++j) {
    const double change = to[j] - from[j];
    for (Index t = 0; change != 0 && t < table.rows(); ++t) {
      const double term = data.term(t, j);
      if (std::isfinite(term)) table(t, table.cols() - 1) -= change * term;
    }
  }
}

// Adds the effect of one error in the ARMA coefficients, from a run at `step` times that error.
// Returns its loadings.
Vector add_error(const Future& base, const Future& moved, double step, Forecast& result) {
  Vector slopes(base.variances.size());
  const double restricted = -0.5 * (moved.log_information - base.log_information) / step;
  for (Index h = 0; h < length(base.variances); ++h) {
    const double growth = (moved.totals[h] / base.totals[h] - 1) / step;
    if (!std::isfinite(growth)) continue;
    slopes[h] = (moved.mean(h) - base.mean(h)) / step;
    result.arma_variance[h] += square(slopes[h]);
    result.log_variance_variance[h] += square(growth);
    result.log_variance_bias[h] += restricted * growth;
  }
  return slopes;
}

}  // namespace

Forecast forecast(const Spec& spec, Span coefs, const Matrix& covariance, const Data& data, Start start,
                  Index horizon, Monitor& monitor, Matrix* loadings) {
  Model model(spec, coefs);
  const auto allows = [&](Span at) { return start == Start::kZero || is_stationary(spec, at); };
  const auto filter = [&](Span at, const Mask& observed, Matrix& table) {
    model.set(at);
    return filter_table(model, start, observed, table, monitor);
  };
  return forecast({spec.coefficients, std::cref(allows), std::cref(filter)}, coefs, covariance, data, horizon,
                  loadings);
}

Forecast forecast(const Dynamics& dynamics, Span coefs, const Matrix& covariance, const Data& data,
                  Index horizon, Matrix* loadings) {
  const Index searched = dynamics.coefficients;
  const auto regression = [&](Span all) { return all.slice(searched, all.size() - searched); };
  require(
      covariance.rows() == covariance.cols() && (covariance.rows() == 0 || covariance.rows() == coefs.size()),
      "argument", "The covariance does not match the coefficients.");
  const Mask observed = data.observed(horizon);
  const Matrix errors = independent_errors(covariance, searched);
  const Matrix blends = regression_errors(errors, searched);
  const Matrix terms = noise_table(data, regression(coefs), observed, blends);
  const auto run = [&](Span at) {
    Matrix table = terms;
    move_regression(data, regression(coefs), regression(at), table);
    return Future(dynamics, at, observed, std::move(table), horizon);
  };
  const Future base = run(coefs);
  const Vector zeros(horizon);
  Forecast result{zeros, base.variances, zeros, zeros, zeros, zeros};
  const Index arma_errors = std::min(searched, errors.rows());
  if (loadings != nullptr) *loadings = Matrix(horizon, arma_errors + blends.rows());
  for (Index h = 0; h < horizon; ++h) {
    result.mean[h] = std::isinf(base.variances[h]) ? kNaN : base.mean(h);
    // A term's error of prediction is the forecast's derivative by its coefficient.
    const Span slopes(base.errors.row(h), blends.rows());
    result.regression_variance[h] = dot(slopes, slopes);
    if (loadings != nullptr) std::copy(slopes.begin(), slopes.end(), loadings->row(h) + arma_errors);
  }
  for (Index i = 0; i < arma_errors; ++i) {
    Vector moved = coefs.copy();
    const double step = nudge(dynamics, errors.row(i), moved);
    if (step == 0) continue;
    const Vector slopes = add_error(base, run(moved), step, result);
    for (Index h = 0; loadings != nullptr && h < horizon; ++h) (*loadings)(h, i) = slopes[h];
  }
  // One step cannot be trusted further than a doubling, and intervals are never narrowed.
  for (double& bias : result.log_variance_bias) bias = std::clamp(bias, 0.0, std::log(2.0));
  return result;
}

}  // namespace bj
