#include "cycle_means.h"

#include <cmath>

namespace bj {

Vector cycle_means(Span series, double period) {
  require(period >= 1 && period < 1e9, "argument", "A cycle needs its length.");
  const Index size = series.size(), reach = static_cast<Index>(std::ceil((period - 1) / 2));
  const double outside = real(reach) - (period - 1) / 2;  // the share of each end that lies beyond the window
  Vector sums{0}, counts{0};
  for (const double value : series) {
    sums.push_back(sums.back() + (std::isnan(value) ? 0 : value));
    counts.push_back(counts.back() + (std::isnan(value) ? 0 : 1));
  }
  Vector means(size, sums.back() / counts.back());
  const Index first = reach, last = size - 1 - reach;
  if (last < first) return means;
  for (Index t = first; t <= last; ++t) {
    const auto window = [&](const Vector& totals) {
      return (1 - outside) * (totals[t + reach + 1] - totals[t - reach]) +
             outside * (totals[t + reach] - totals[t - reach + 1]);
    };
    if (window(counts) > 0) means[t] = window(sums) / window(counts);
  }
  const Index span = std::min(2 * reach, last - first);
  const auto slope = [&](Index from) {
    return span > 0 ? (means[from + span] - means[from]) / real(span) : 0;
  };
  for (Index k = 1; k <= reach; ++k) {
    means[first - k] = means[first] - real(k) * slope(first);
    means[last + k] = means[last] + real(k) * slope(last - span);
  }
  return means;
}

}  // namespace bj
