// Matches ar(B) = ma(B) pi(B), with pi(B) from a least-squares autoregression of order max(p, q) + q.
#include "../model/polynomial.h"
#include "closed_form.h"

namespace bj {
namespace {

Vector arma_from_autoregression(const Spec& spec, Span autoregression) {
  const Index q = spec.ma_degree();
  const Index reach = std::max(spec.ar_degree(), q);
  Vector pi{1};
  for (const double coef : autoregression) pi.push_back(-coef);
  Matrix system(q, q);
  for (Index i = 0; i < q; ++i) {
    for (Index j = 0; j < q; ++j) system(i, j) = pi[reach + i - j];
  }
  Vector ma = solve(system, autoregression.slice(reach, q));
  ma.insert(ma.begin(), 1);
  reflect_roots(ma);
  Vector coefs(spec.coefficients);
  for (const Block& block : spec.blocks)
    set_block(block, block.autoregressive ? multiply(ma, pi) : ma, coefs);
  return coefs;
}

}  // namespace

Estimate inverse_function(const Problem& problem) {
  const Spec& spec = problem.spec;
  const Index order = std::max(spec.ar_degree(), spec.ma_degree()) + spec.ma_degree();
  const Vector series = series_of(problem);
  require_length(series, 2 * order);
  const LinearFit fit(lagged(series, order, order), Span(series).slice(order, length(series) - order),
                      problem.monitor);
  const auto to_arma = [&](Span autoregression) { return arma_from_autoregression(spec, autoregression); };
  return with_regression(problem, to_arma(fit.coefs), delta_method(to_arma, fit.coefs, fit.covariance), kNaN);
}

}  // namespace bj
