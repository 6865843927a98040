#include "spec.h"

#include <utility>

#include "polynomial.h"

namespace bj {
namespace {

// A last guard against absurd allocations. The documented limits are lower.
constexpr Index kLargestLag = 200000;

// The lags of a polynomial after it is multiplied by one of `order` terms in B^period.
Indices spread(Indices lags, Index order, Index period) {
  if (order == 0) return lags;
  const Index before = length(lags);
  lags.reserve((before + 1) * (order + 1));
  for (Index j = 1; j <= order; ++j) {
    lags.push_back(j * period);
    for (Index i = 0; i < before; ++i) lags.push_back(lags[i] + j * period);
  }
  if (before == 0) return lags;
  std::sort(lags.begin(), lags.end());
  lags.erase(std::unique(lags.begin(), lags.end()), lags.end());
  return lags;
}

void check_orders(const Factor& factor) {
  require(factor.period >= 1 && std::min({factor.p, factor.d, factor.q}) >= 0, "argument",
          "Orders must not be negative, and a period must be at least 1.");
  require(std::max({factor.p, factor.q}) <= 1000 && factor.d <= 10 &&
              factor.period <= kLargestLag / std::max<Index>({1, factor.p + factor.d, factor.q}),
          "limit", "The orders or the period are past the limits. Use a smaller model.");
}

}  // namespace

Spec::Spec(std::vector<Factor> all_factors) : factors(std::move(all_factors)) {
  require(!factors.empty() && length(factors) <= 4, "argument", "A model has from 1 to 4 factors.");
  blocks.reserve(2 * factors.size());
  for (const Factor& factor : factors) {
    check_orders(factor);
    if (factor.p > 0) blocks.push_back({coefficients, factor.p, factor.period, true});
    if (factor.q > 0) blocks.push_back({coefficients + factor.p, factor.q, factor.period, false});
    coefficients += factor.p + factor.q;
    ar_lags = spread(std::move(ar_lags), factor.p, factor.period);
    ma_lags = spread(std::move(ma_lags), factor.q, factor.period);
    difference_lags = spread(std::move(difference_lags), factor.d, factor.period);
    integrated_lags = spread(std::move(integrated_lags), factor.p + factor.d, factor.period);
    for (Index i = 0; i < factor.d; ++i) differences = multiply(differences, Vector{1, -1}, factor.period);
  }
}

Spec Spec::without_arma() const {
  std::vector<Factor> bare = factors;
  for (Factor& factor : bare) factor.p = factor.q = 0;
  return Spec(std::move(bare));
}

}  // namespace bj
