#include "forecast.h"

#include <cmath>

#include "../base/linalg.h"

namespace bj {
namespace {

// Where the likelihood is nearly flat its curvature suggests errors far larger than the stationary and
// invertible region allows. This is about the deviation of a coefficient that could be anywhere in it.
constexpr double kLargestDeviation = 0.5;

// The filter's output over the last `horizon` rows.
struct Future {
  Future(const Model& model, Start start, const Mask& observed, Matrix table, Index horizon,
         Monitor& monitor) {
    const Vector all = filter_table(model, start, observed, table, monitor);
    variances.assign(all.end() - horizon, all.end());
    errors = Matrix(horizon, table.cols());
    std::copy_n(table.row(table.rows() - horizon), errors.values().size(), errors.row(0));
  }

  double mean(Index h) const { return -errors(h, errors.cols() - 1); }

  Matrix errors;
  Vector variances;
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

// Moves `arma` by a small multiple of `error` that keeps the start possible, and returns it. 0 if none does.
double nudge(const Spec& spec, Start start, const double* error, Vector& arma) {
  const Vector centre = arma;
  for (const double step : {1e-4, -1e-4, 1e-6, -1e-6}) {
    for (Index j = 0; j < length(arma); ++j) arma[j] = centre[j] + step * error[j];
    if (arma == centre) break;
    if (start == Start::kZero || is_stationary(spec, arma)) return step;
  }
  return 0;
}

}  // namespace

Forecast forecast(const Spec& spec, Span coefs, const Matrix& covariance, const Data& data, Start start,
                  Index horizon, Monitor& monitor) {
  const Model model(spec, coefs);
  const bool uncertain = covariance.rows() > 0;
  require(!uncertain || (covariance.rows() == coefs.size() && covariance.cols() == coefs.size()), "argument",
          "The covariance does not match the coefficients.");
  const Mask observed = data.observed(horizon);
  const Span regression = coefs.slice(spec.coefficients, coefs.size() - spec.coefficients);
  const auto run = [&](const Model& at, bool with_terms) {
    return Future(at, start, observed, noise_table(data, regression, observed, with_terms), horizon, monitor);
  };
  const Future base = run(model, uncertain);
  Forecast result{Vector(horizon), base.variances, Vector(horizon), Vector(horizon)};
  const Matrix errors = independent_errors(covariance, spec.coefficients);
  for (Index i = 0; i < errors.rows(); ++i) {
    Vector arma = model.arma;
    const double step = nudge(spec, start, errors.row(i), arma);
    const Future moved = step == 0 ? base : run(Model(spec, arma), false);
    const Span in_terms(errors.row(i) + spec.coefficients, data.terms());
    for (Index h = 0; h < horizon; ++h) {
      if (std::isinf(base.variances[h])) continue;
      // A term's error of prediction is the forecast's derivative by its coefficient.
      const double shift = dot(in_terms, {base.errors.row(h), data.terms()});
      result.mean_variance[h] += square(shift + (step == 0 ? 0 : (moved.mean(h) - base.mean(h)) / step));
      if (step != 0)
        result.log_variance_variance[h] += square((moved.variances[h] / base.variances[h] - 1) / step);
    }
  }
  for (Index h = 0; h < horizon; ++h) result.mean[h] = std::isinf(base.variances[h]) ? kNaN : base.mean(h);
  return result;
}

}  // namespace bj
