#include "closed_form.h"

#include <cmath>

#include "../base/lagged.h"
#include "../base/linalg.h"
#include "../likelihood/likelihood.h"

namespace bj {
namespace {

Matrix inverse_or_nan(const Matrix& a) {
  const Inverse inverse = invert_symmetric(a);
  return inverse.complete ? inverse.matrix : Matrix(a.rows(), a.rows(), kNaN);
}

Matrix regression_covariance(const Problem& problem, const Vector& arma, double variance) {
  const Index count = problem.design.regressors();
  if (count == 0) return {};
  if (!is_stationary(problem.spec, arma)) return {count, count, kNaN};
  Likelihood likelihood(problem);
  if (std::isinf(likelihood.evaluate(arma))) return {count, count, kNaN};
  return scaled(likelihood.regression_covariance(0),
                std::isnan(variance) ? 1 : variance / likelihood.variance(0));
}

}  // namespace

Vector series_of(const Problem& problem) {
  const Matrix& table = problem.design.table;
  return table.column(table.cols() - 1, table.rows());
}

Vector sample_autocovariances(const Problem& problem, Span series, Index last_lag) {
  require_length(series, last_lag);
  Vector acvf = lagged_products(series, last_lag, problem.monitor);
  for (double& value : acvf) value /= real(series.size());
  return acvf;
}

void require_length(Span series, Index needed) {
  if (series.size() > needed) return;
  throw Error("data", "This method needs more than " + std::to_string(needed) +
                          " observations after differencing, and there are " + std::to_string(series.size()) +
                          ". Use method = \"ml\" or lower orders.");
}

LinearFit::LinearFit(const std::vector<Span>& columns, Span response, Monitor& monitor) {
  const Index size = length(columns);
  Matrix normal(size, size);
  Vector right(size);
  Pacer pacer(monitor, response.size());
  for (Index i = 0; i < size; ++i) {
    right[i] = dot(columns[i], response);
    for (Index j = 0; j <= i; ++j, pacer.step()) normal(i, j) = normal(j, i) = dot(columns[i], columns[j]);
  }
  coefs = solve(normal, right);
  Vector residuals = response.copy();
  for (Index i = 0; i < size; ++i, pacer.step()) {
    for (Index t = 0; t < response.size(); ++t) residuals[t] -= coefs[i] * columns[i][t];
  }
  variance = dot(residuals, residuals) / real(response.size());
  covariance = scaled(inverse_or_nan(normal), variance);
}

std::vector<Span> lagged(Span values, Index count, Index first) {
  std::vector<Span> columns;
  for (Index lag = 1; lag <= count; ++lag)
    columns.push_back(values.slice(first - lag, values.size() - first));
  return columns;
}

Matrix autoregression_covariance(Span acvf, Index order, double variance, Index observations) {
  Matrix toeplitz(order, order);
  for (Index i = 0; i < order; ++i) {
    for (Index j = 0; j < order; ++j) toeplitz(i, j) = acvf[std::abs(i - j)];
  }
  return scaled(inverse_or_nan(toeplitz), variance / real(observations));
}

Matrix delta_method(const std::function<Vector(Span)>& map, Vector x, const Matrix& covariance) {
  constexpr double kStep = 1e-7;
  const Vector centre = map(x);
  Matrix jacobian(length(centre), length(x));
  for (Index j = 0; j < length(x); ++j) {
    x[j] += kStep;
    const Vector moved = map(x);
    x[j] -= kStep;
    for (Index i = 0; i < length(centre); ++i) jacobian(i, j) = (moved[i] - centre[i]) / kStep;
  }
  return sandwich(jacobian, covariance);
}

Estimate with_regression(const Problem& problem, const Vector& arma, const Matrix& covariance,
                         double variance) {
  const Matrix regression = regression_covariance(problem, arma, variance);
  const Index count = length(arma);
  Matrix joint(count + regression.rows(), count + regression.rows());
  for (Index i = 0; i < count; ++i) std::copy_n(covariance.row(i), count, joint.row(i));
  for (Index i = 0; i < regression.rows(); ++i) {
    std::copy_n(regression.row(i), regression.rows(), joint.row(count + i) + count);
  }
  Estimate estimate = in_data_units(problem.design, arma, Vector(regression.rows()), joint);
  estimate.sigma = problem.design.unit * std::sqrt(variance);
  return estimate;
}

}  // namespace bj
