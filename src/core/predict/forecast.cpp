#include "forecast.h"

#include <cmath>

#include "../base/linalg.h"

namespace bj {
namespace {

constexpr double kStep = 1e-6;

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

// Coefficient j moved by a small step, to whichever side keeps the exact start possible. 0 if neither does.
double nudge(const Spec& spec, Start start, Index j, Vector& arma) {
  const double value = arma[j];
  for (const double step : {kStep, -kStep}) {
    arma[j] = value + step;
    if (start == Start::kZero || is_stationary(spec, arma)) return step;
  }
  return 0;
}

Matrix finite_part(Matrix covariance) {
  for (double& value : covariance.values()) {
    if (!std::isfinite(value)) value = 0;
  }
  return covariance;
}

Vector row_variances(const Matrix& gradient, const Matrix& covariance) {
  Vector variances(gradient.rows());
  for (Index h = 0; h < gradient.rows(); ++h) {
    const Span row(gradient.row(h), gradient.cols());
    const double variance = dot(row, times(covariance, row));
    variances[h] = variance > 0 ? variance : 0;
  }
  return variances;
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
  const Future base(model, start, observed, noise_table(data, regression, observed, uncertain), horizon,
                    monitor);
  Forecast result{Vector(horizon), base.variances, Vector(horizon), Vector(horizon)};
  for (Index h = 0; h < horizon; ++h) result.mean[h] = std::isinf(base.variances[h]) ? kNaN : base.mean(h);
  if (!uncertain) return result;

  const Matrix known = finite_part(covariance);
  Matrix mean_gradient(horizon, coefs.size());
  Matrix variance_gradient(horizon, coefs.size());
  for (Index h = 0; h < horizon; ++h) {
    std::copy_n(base.errors.row(h), data.terms(), mean_gradient.row(h) + spec.coefficients);
  }
  for (Index j = 0; j < spec.coefficients; ++j) {
    Vector arma = model.arma;
    const double step = known(j, j) > 0 ? nudge(spec, start, j, arma) : 0;
    if (step == 0) continue;
    const Future moved(Model(spec, arma), start, observed, noise_table(data, regression, observed, false),
                       horizon, monitor);
    for (Index h = 0; h < horizon; ++h) {
      mean_gradient(h, j) = (moved.mean(h) - base.mean(h)) / step;
      variance_gradient(h, j) = (moved.variances[h] / base.variances[h] - 1) / step;
    }
  }
  result.mean_variance = row_variances(mean_gradient, known);
  result.log_variance_variance = row_variances(variance_gradient, known);
  return result;
}

}  // namespace bj
