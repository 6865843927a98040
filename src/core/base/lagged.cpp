#include "lagged.h"

#include <numeric>

#include "lanes.h"
#include "linalg.h"

namespace bj {
namespace {

// So many values stay in the cache for all the lags, and so many lags share each load.
constexpr Index kBlock = 1024, kGroup = 4;

void add_group(const double* block, const Index* lags, double* sums) {
  using Lanes = PortableLanes;
  Lanes totals[kGroup] = {};
  for (Index t = 0; t < kBlock; t += kLanes) {
    const Lanes now = Lanes::load(block + t);
    BJ_UNROLL
    for (Index k = 0; k < kGroup; ++k) totals[k] = mul_add(now, Lanes::load(block + t + lags[k]), totals[k]);
  }
  BJ_UNROLL
  for (Index k = 0; k < kGroup; ++k) sums[k] += lane_sum(totals[k]);
}

}  // namespace

Vector lagged_products(Span x, const Indices& lags, Monitor& monitor) {
  Vector sums(lags.size());
  Pacer pacer(monitor, kBlock * kGroup);
  for (Index from = 0; from < x.size(); from += kBlock) {
    const Index left = x.size() - from;
    Index k = 0;
    for (; k + kGroup <= length(lags) && kBlock + lags[k + kGroup - 1] <= left; k += kGroup, pacer.step())
      add_group(x.begin() + from, &lags[k], &sums[k]);
    for (; k < length(lags) && lags[k] < left; ++k, pacer.step()) {
      const Index count = std::min(kBlock, left - lags[k]);
      sums[k] += dot(x.slice(from, count), x.slice(from + lags[k], count));
    }
  }
  return sums;
}

Vector lagged_products(Span x, Index last_lag, Monitor& monitor) {
  Indices lags(last_lag + 1);
  std::iota(lags.begin(), lags.end(), 0);
  return lagged_products(x, lags, monitor);
}

}  // namespace bj
