#include "starts.h"

#include <cmath>

#include "../model/polynomial.h"
#include "../predict/levinson.h"

namespace bj {
namespace {

// The blocks that a factor has, or would have at order 0.
std::array<Block, 2> blocks_of(const Spec& spec, Index factor) {
  Index offset = 0;
  for (Index f = 0; f < factor; ++f) offset += spec.factors[f].p + spec.factors[f].q;
  const Factor& own = spec.factors[factor];
  return {Block{offset, own.p, own.period, true}, Block{offset + own.p, own.q, own.period, false}};
}

// At lags 0, period, 2 period, ..., slightly shrunk so that they are positive definite.
Vector autocorrelations(Span x, Index period, Index count) {
  Vector acf(count + 1);
  acf[0] = 1;
  const double squares = dot(x, x) * (1 + 1e-6) + 1e-300;
  for (Index k = 1; k <= count && k * period < x.size(); ++k) {
    const Index pairs = x.size() - k * period;
    acf[k] = dot(x.slice(0, pairs), x.slice(k * period, pairs)) / squares;
  }
  return acf;
}

// A long autoregression gives the covariances of the series with its innovations, and so the normal equations
// of the regression on p values and q innovations.
Vector regress_on_innovations(Span sample, const Factor& factor) {
  const Index p = factor.p;
  const Index size = p + factor.q;
  const Index affordable = static_cast<Index>(std::sqrt(real(sample.size()) / real(factor.period)));
  const Vector acf = autocorrelations(
      sample, factor.period, factor.q == 0 ? p : std::max(size + 1, std::min<Index>(affordable, 20)));
  Levinson levinson(acf);
  while (levinson.advance()) continue;
  Vector ar = levinson.coefs();
  if (factor.q == 0) {
    ar.resize(p);
    return ar;
  }
  for (double& coef : ar) coef = -coef;
  ar.insert(ar.begin(), 1);
  const Vector cross = divide(Vector{levinson.mse()}, ar, size + 1);
  Matrix normal(size, size);
  Vector right(size);
  for (Index i = 0; i < size; ++i) {
    right[i] = i < p ? acf[i + 1] : cross[i - p + 1];
    for (Index j = 0; j < std::min(i, p); ++j) {
      normal(i, j) = normal(j, i) = i < p ? acf[i - j] : (i - p >= j ? cross[i - p - j] : 0);
    }
    // The ridge settles on zero where the two parts nearly cancel.
    normal(i, i) = (i < p ? 1 : cross[0]) + cross[0] / real(sample.size());
  }
  return solve(normal, right);
}

}  // namespace

Vector moment_start(const Problem& problem) {
  Vector coefs;
  for (const Factor& factor : problem.spec.factors) {
    if (factor.p + factor.q == 0) continue;
    const Vector own = regress_on_innovations(problem.design.sample, factor);
    coefs.insert(coefs.end(), own.begin(), own.end());
  }
  for (const Block& block : problem.spec.blocks) {
    Vector polynomial = block_polynomial(block, coefs);
    reflect_roots(polynomial);
    const double bound = block.autoregressive ? 0.995 : 0.9;
    while (!is_stable(damp(polynomial, 1 / bound))) polynomial = damp(polynomial, 0.98);
    set_block(block, polynomial, coefs);
  }
  return coefs;
}

Vector scattered_start(const Spec& spec, Index index) {
  // Steps by the powers of the root of x^(k + 1) = x + 1 fill k dimensions evenly.
  double ratio = 1.5;
  for (int i = 0; i < 8; ++i) ratio = std::pow(1 + ratio, 1 / real(spec.coefficients + 1));
  Vector coefs(spec.coefficients);
  double step = 1;
  for (const Block& block : spec.blocks) {
    double* values = &coefs[block.offset];
    for (Index m = 0; m < block.order; ++m) {
      step /= ratio;
      const double position = std::fmod(0.5 + step * real((index + 1) * 7), 1.0);
      const double reach = (block.autoregressive ? 0.95 : 0.99) * std::min(1.0, 4 / real(m + 1));
      step_up(values, m + 1, reach * std::cos(kPi * position));
    }
    for (Index m = 0; !block.autoregressive && m < block.order; ++m) values[m] = -values[m];
  }
  return coefs;
}

Vector embed(const Spec& from, Span coefs, const Spec& to) {
  Vector result(to.coefficients);
  for (Index f = 0; f < length(to.factors); ++f) {
    for (const int side : {0, 1}) {
      set_block(blocks_of(to, f)[side], block_polynomial(blocks_of(from, f)[side], coefs), result);
    }
  }
  return result;
}

Vector with_factors(const Spec& spec, Vector coefs, Index factor, Span ar, Span ma) {
  for (const Block& block : blocks_of(spec, factor)) {
    set_block(block, multiply(block_polynomial(block, coefs), block.autoregressive ? ar : ma), coefs);
  }
  return coefs;
}

}  // namespace bj
