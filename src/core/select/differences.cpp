#include "differences.h"

#include <cmath>

#include "../diagnose/unit_root.h"

namespace bj {
namespace {

// The first difference is taken at the 5% level. A needless second one costs far more, in variance that grows
// with the cube of the lead, so it is taken at 1%.
constexpr double kCritical[] = {0.463, 0.739};

// The test misses a trend in a shorter series than this, and rejects a longer one that is merely persistent.
constexpr Index kLongSeries = 150;

// What rounding can leave of a constant, in units of the largest value of the series.
constexpr double kRounding = 1e-13;

// Whether the values differ by more than rounding.
bool varies(Span values) {
  double low = kInfinity, high = -kInfinity;
  for (const double value : values) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
  return high - low > kRounding;
}

}  // namespace

Vector differenced(Span values, Index lag) {
  Vector steps(std::max<Index>(0, values.size() - lag));
  for (Index t = 0; t < length(steps); ++t) steps[t] = values[t + lag] - values[t];
  return steps;
}

bool is_line(Span values) {
  const Vector steps = differenced(values, 1);
  return std::count_if(steps.begin(), steps.end(), [](double step) { return !std::isnan(step); }) > 1 &&
         !varies(steps);
}

Differencing choose_differences(Vector values, Index most, Index count, bool seasonal, Monitor& monitor) {
  Differencing result{kpss_statistic(values, monitor), 0, {}};
  Index& d = result.d;
  for (; d < std::min<Index>(most, 2) && varies(values); ++d) {
    const double statistic = d == 0 ? result.kpss : kpss_statistic(values, monitor);
    if (!(statistic > kCritical[d]) && !is_line(values)) break;
    values = differenced(values, 1);
  }
  if (d != 1 && most >= 1 && (count < kLongSeries || d > 1)) result.rivals.push_back(1);
  if (d != 0 && (seasonal || count >= kLongSeries)) result.rivals.push_back(0);
  return result;
}

}  // namespace bj
