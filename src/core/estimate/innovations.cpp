// The innovations algorithm on sample autocovariances estimates the psi weights, which determine the model.
#include <cmath>

#include "../model/polynomial.h"
#include "../predict/levinson.h"
#include "closed_form.h"

namespace bj {
namespace {

// From psi_1..psi_{p+q}: the AR part cancels the weights beyond q, and what it leaves is the MA part.
Vector arma_from_psi(const Spec& spec, Span weights) {
  const Index p = spec.ar_degree();
  const Index q = spec.ma_degree();
  const auto psi = [&](Index j) { return j > 0 ? weights[j - 1] : j == 0 ? 1.0 : 0.0; };
  Matrix system(p, p);
  for (Index i = 0; i < p; ++i) {
    for (Index j = 0; j < p; ++j) system(i, j) = psi(q + i - j);
  }
  Vector coefs = solve(system, weights.slice(q, p));
  for (Index j = 1; j <= q; ++j) {
    double theta = psi(j);
    for (Index i = 1; i <= p; ++i) theta -= coefs[i - 1] * psi(j - i);
    coefs.push_back(theta);
  }
  make_invertible(spec, coefs);
  return coefs;
}

}  // namespace

Estimate innovations_estimate(const Problem& problem) {
  const Index count = problem.spec.coefficients;
  const Vector series = series_of(problem);
  const Index n = length(series);
  // The weights settle by about 17 steps, and consistency asks for growth no faster than n^(1/3).
  const Index settled = std::max<Index>(17, std::lround(std::cbrt(real(n))));
  const Index steps = std::max({count, std::min(settled, n / 2), Index{1}});
  const Innovations run =
      innovations_algorithm(sample_autocovariances(problem, series, steps), problem.monitor);
  const Span psi(run.theta.row(steps - 1), count);
  Matrix spread = Matrix::identity(count);
  for (Index i = 0; i < count; ++i) {
    for (Index j = 0; j < i; ++j) spread(i, j) = psi[i - j - 1];
  }
  const Matrix covariance = sandwich(spread, scaled(Matrix::identity(count), 1 / real(n)));
  const auto to_arma = [&](Span weights) { return arma_from_psi(problem.spec, weights); };
  return with_regression(problem, to_arma(psi), delta_method(to_arma, psi.copy(), covariance), kNaN);
}

}  // namespace bj
