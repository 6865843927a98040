#include "statistics.h"

#include "../base/statistics.h"

namespace bj {
namespace {

// Adds the real and imaginary parts of the sum of root^(count - lag) times each matrix, from the identity at
// lag 0, as the real matrix [Re, -Im; Im, Re] from this column on.
void put_polynomial(Matrix& table, Index column, const std::vector<Matrix>& matrices, double sign,
                    Complex root) {
  const Index k = table.rows() / 2;
  for (Index i = 0; i < k; ++i) {
    for (Index j = 0; j < k; ++j) {
      Complex value = i == j ? 1 : 0;
      for (const Matrix& one : matrices) value = value * root + sign * one(i, j);
      table(i, column + j) = table(k + i, column + k + j) = value.real();
      table(k + i, column + j) = value.imag(), table(i, column + k + j) = -value.imag();
    }
  }
}

}  // namespace

std::vector<Matrix> cross_covariances(const VectorData& data, Index last, Monitor& monitor) {
  const Index k = data.k(), n = data.size();
  require(last < n, "argument", "The lags must be fewer than the rows.");
  std::vector<Vector> centred = data.series, seen(k);
  for (Index i = 0; i < k; ++i) {
    const double mean = mean_of(centred[i]);
    for (double& value : centred[i])
      seen[i].push_back(std::isnan(value) ? 0 : 1), value = std::isnan(value) ? 0 : value - mean;
  }
  std::vector<Matrix> all(last + 1, Matrix(k, k));
  for (Index lag = 0; lag <= last; ++lag) {
    for (Index at = 0; at < k * k; ++at, monitor.check()) {
      const auto products = [&](const std::vector<Vector>& columns) {
        return dot(Span(columns[at / k]).slice(lag, n - lag), Span(columns[at % k]).slice(0, n - lag));
      };
      const double pairs = products(seen);
      all[lag].values()[at] = pairs > 0 ? products(centred) / (pairs + real(lag)) : kNaN;
    }
  }
  return all;
}

Vector portmanteau(VectorData residuals, Index last, Monitor& monitor) {
  Vector whole(residuals.size());
  for (Index t = 0; t < residuals.size(); ++t) whole[t] = residuals.has_row(t) ? 1 : 0;
  for (Vector& series : residuals.series) {
    for (Index t = 0; t < length(series); ++t) series[t] = whole[t] > 0 ? series[t] : kNaN;
  }
  const std::vector<Matrix> covariances = cross_covariances(residuals, last, monitor);
  const Matrix half = upper_inverse(cholesky_rows(covariances[0]));
  Vector sums;
  double sum = 0;
  for (Index lag = 1; lag <= last; ++lag) {
    const Index count = length(whole) - lag;
    const double pairs = dot(Span(whole).slice(lag, count), Span(whole).slice(0, count));
    const Matrix white = product(transposed(half), product(covariances[lag], half));
    if (pairs > 0) sum += square(pairs + real(lag)) / pairs * dot(white.values(), white.values());
    sums.push_back(sum);
  }
  return sums;
}

Wald wald_test(Span estimates, const Matrix& covariance) {
  require(covariance.rows() == estimates.size() && covariance.cols() == estimates.size(), "argument",
          "The covariance does not match the estimates.");
  const Matrix root = cholesky_rows(covariance, 1e-10);
  Vector scores = estimates.copy();
  solve_lower(root, scores);
  Index rank = 0;
  for (Index j = 0; j < root.rows(); ++j) rank += root(j, j) > 0 ? 1 : 0;
  return {dot(scores, scores), rank};
}

// Both faults make the two polynomials side by side lose rank: at an inverse root of either, or at 0.
double distance_from_redundancy(const Varma& model) {
  const Index k = model.k();
  const Matrix root = lower_root(model.sigma), whiten = transposed(upper_inverse(transposed(root)));
  std::vector<Matrix> ar, ma;
  for (Index lag = 1; lag <= model.p; ++lag) ar.push_back(product(whiten, product(model.ar(lag), root)));
  for (Index lag = 1; lag <= model.q; ++lag) ma.push_back(product(whiten, product(model.ma(lag), root)));
  std::vector<Complex> roots = ar_inverse_roots(model);
  for (const Complex& one : ma_inverse_roots(model)) roots.push_back(one);
  roots.emplace_back(0);
  double least = kInfinity;
  for (const Complex& one : roots) {
    Matrix both(2 * k, 4 * k);
    put_polynomial(both, 0, ar, -1, one), put_polynomial(both, 2 * k, ma, 1, one);
    least = std::min(least, symmetric_eigensystem(product(both, transposed(both))).values.back());
  }
  return std::sqrt(std::max(least, 0.0));
}

}  // namespace bj
