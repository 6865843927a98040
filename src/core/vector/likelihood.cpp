#include "likelihood.h"

#include <cmath>

#include "filter.h"

namespace bj {
namespace {

// The slopes of the log-density of the first p rows, `first`, which are stationary. They pass through the
// Lyapunov equation by its adjoint.
void add_start_slopes(AutoregressionSlopes& slopes, const Varma& model, const Vector& first,
                      Monitor& monitor) {
  const Index k = model.k(), size = length(first);
  const Matrix transition = companion(model.integrated());
  Matrix noise(size, size);
  set_block(noise, 0, 0, model.sigma);
  const std::optional<Matrix> stationary = solve_lyapunov(transition, noise, monitor);
  if (!stationary) return;
  Matrix by_covariance = inverse_from_root(cholesky_rows(*stationary));
  const Vector solved = times(by_covariance, first);
  for (Index i = 0; i < size; ++i) add_row(by_covariance.row(i), -solved[i], solved);
  const std::optional<Matrix> adjoint = solve_lyapunov(transposed(transition), by_covariance, monitor);
  if (!adjoint) return;
  slopes.ar = plus(slopes.ar, product(product(block(*adjoint, 0, 0, k, size), transition), *stationary), -1);
  slopes.sigma = plus(slopes.sigma, block(*adjoint, 0, 0, k, k), -0.5);
}

}  // namespace

void FilteredRegression::add(const Matrix& errors, const Vector& variances) {
  for (Index i = 0; i < errors.rows(); ++i) {
    if (std::isnan(variances[i])) continue;
    log_variances_ += std::log(variances[i]), count_ += 1;
    for (Index j = 0; j < errors.cols(); ++j) {
      if (errors(i, j) != 0)
        add_row(products_.row(j) + j, errors(i, j) / variances[i], {errors.row(i) + j, errors.cols() - j});
    }
  }
}

FilteredRegression::Solution FilteredRegression::solve() const {
  const Index count = products_.rows() - 1;
  Solution solution{Vector(products_.row(0) + 1, products_.row(1)),
                    cholesky_rows(block(products_, 1, 1, count, count)), 0};
  solve_lower(solution.root, solution.coefs);
  const double squares = products_(0, 0) - dot(solution.coefs, solution.coefs);
  solve_upper(solution.root, solution.coefs);
  solution.loglik = -(count_ * std::log(2 * kPi) + log_variances_ + squares) / 2;
  return solution;
}

VectorLikelihood exact_likelihood(Varma& model, const VectorData& data, const Indices& places,
                                  Monitor& monitor) {
  const Index count = length(places), width = model.coefs.cols();
  VectorFilter filter(model, data, 1 + count, monitor);
  FilteredRegression regression(1 + count);
  Matrix terms(model.k(), count);
  Pacer pacer(monitor, model.k() * filter.covariance().rows() * (filter.covariance().rows() + count));
  for (Index t = 0; t < data.size() && filter.usable(); ++t, pacer.step()) {
    for (Index j = 0; j < count; ++j)
      terms(places[j] / width, j) = data.terms[places[j] % width - model.lag_columns()][t];
    filter.step(terms);
    regression.add(filter.errors, filter.variances);
  }
  FilteredRegression::Solution solution = regression.solve();
  if (!filter.usable() || !std::isfinite(solution.loglik)) return {-kInfinity, {}};
  for (Index j = 0; j < count; ++j) model.coefs.values()[places[j]] += solution.coefs[j];
  return {solution.loglik, std::move(solution.root)};
}

AutoregressionSlopes autoregression_slopes(const Varma& model, const VectorData& data, Monitor& monitor) {
  const Index k = model.k(), size = k * model.p, n = data.size();
  Vector backwards;  // so that the lags of a row follow it
  for (Index t = n - 1; t >= 0; --t) {
    for (Index i = 0; i < k; ++i) backwards.push_back(data.series[i][t] - terms_part(model, data, i, t));
  }
  Matrix with_lags(k, size), squares = scaled(model.sigma, -real(n - model.p));
  Vector errors(k);
  Pacer pacer(monitor, k * size);
  for (Index age = 0; age < n - model.p; ++age, pacer.step()) {
    const Span lags = Span(backwards).slice(k * (age + 1), size);
    for (Index i = 0; i < k; ++i) errors[i] = backwards[k * age + i] - dot({model.coefs.row(i), size}, lags);
    for (Index i = 0; i < k; ++i)
      add_row(with_lags.row(i), errors[i], lags), add_row(squares.row(i), errors[i], errors);
  }
  const Matrix precision = inverse_from_root(cholesky_rows(model.sigma));
  AutoregressionSlopes slopes{product(precision, with_lags),
                              scaled(product(product(precision, squares), precision), 0.5)};
  if (model.p > 0) add_start_slopes(slopes, model, Vector(backwards.end() - size, backwards.end()), monitor);
  return slopes;
}

}  // namespace bj
