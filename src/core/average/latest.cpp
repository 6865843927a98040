#include "latest.h"

#include <cmath>

namespace bj {
namespace {

// The search gives up after this many missing values, so that a time which is never observed costs little.
constexpr Index kMostMissing = 1000;

}  // namespace

Steps latest_means(Span series, const Lookback& lookback, const Cases& cases, Monitor& monitor) {
  const Index count = length(cases.origins);
  require(lookback.step > 0 && lookback.period >= real(lookback.step) && lookback.count > 0 &&
              length(cases.leads) == count,
          "argument", "Each lead needs its origin, and a cycle its length.");
  Steps steps{Vector(count, kNaN), Vector(count, kNaN)};
  const double rate = 2 / real(lookback.count + 1), steps_in_cycle = lookback.period / real(lookback.step);
  Pacer pacer(monitor, 10 * lookback.count);
  for (Index i = 0; i < count; ++i, pacer.step()) {
    Index found = 0, missing = 0, nearest = 0;
    double first = 0, sum = 0;  // of the others less the first, so that equal values stay as they are
    Index cycles = std::max<Index>(1, static_cast<Index>(real(cases.leads[i]) / lookback.period));
    for (; found < lookback.count && missing < kMostMissing; ++cycles) {
      const Index lag = lookback.step * static_cast<Index>(real(cycles) * steps_in_cycle + (0.5 + 1e-9));
      const Index t = cases.origins[i] + cases.leads[i] - 1 - lag;
      if (t < 0) break;
      if (t >= std::min(cases.origins[i], series.size())) continue;
      if (std::isnan(series[t])) {
        ++missing;
      } else {
        if (found++ == 0) nearest = cycles, first = series[t];
        sum += series[t] - first;
      }
    }
    if (found == 0) continue;
    steps.predictions[i] = first + sum / real(found);
    steps.variances[i] = (1 + 1 / real(found)) * (1 + square(rate) * real(nearest - 1));
  }
  return steps;
}

}  // namespace bj
