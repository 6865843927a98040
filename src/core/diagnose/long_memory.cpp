#include "long_memory.h"

#include "../base/distributions.h"
#include "../base/linalg.h"
#include "../base/statistics.h"

namespace bj {
namespace {

// The bandwidth lies between these powers of the length. More frequencies than the most add little but time.
constexpr double kLeastPower = 0.4, kMostPower = 0.65, kFewestFrequencies = 5, kMostFrequencies = 2000;

// Short memory may bias the estimate by this share of its standard error.
constexpr double kAllowedBias = 1.0 / 3;

constexpr double kLowestD = -1, kHighestD = 2;

// About their mean, and free of units. They are NaN if the values are constant.
Vector standardised(Span values) {
  const double mean = mean_of(values);
  const Range range(values);
  Vector result = values.copy();
  for (double& value : result)
    value = range.high > range.low ? (value - mean) / (range.high - range.low) : kNaN;
  return result;
}

Vector low_periodogram(Span values, Index count, Monitor& monitor) {
  Vector powers(count);
  for (Index j = 0; j < count; ++j, monitor.check()) {
    const double angle = 2 * kPi * real(j + 1) / real(values.size()), cosine = std::cos(angle),
                 sine = std::sin(angle);
    double across = 0, up = 0;
    for (const double value : values) {
      const double turned = across * cosine - up * sine + value;
      up = across * sine + up * cosine, across = turned;
    }
    powers[j] = square(across) + square(up);
  }
  return powers;
}

// Where `is_past` turns from false to true, by bisection.
template <class Test>
double turning_point(double low, double high, const Test& is_past) {
  for (Index step = 0; step < 45; ++step) (is_past((low + high) / 2) ? high : low) = (low + high) / 2;
  return low;
}

}  // namespace

// With m frequencies the standard error is 1 / (2 sqrt(m)). An AR(1) with the series' first autocorrelation r
// biases the estimate by 2 (pi m / 3n)^2 |2r| / (1 - r)^2 (Henry and Robinson 1996). For a negative r an
// MA(1) does more harm, and has 1 + 2r for the denominator.
Index long_memory_bandwidth(Span values) {
  const Vector centred = standardised(values);
  const double n = real(values.size());
  const Span all(centred);
  const double r = dot(all.slice(0, all.size() - 1), all.slice(1, all.size() - 1)) / dot(all, all);
  const double bias =
      2 * square(kPi / (3 * n)) * std::abs(2 * r) / (r > 0 ? square(1 - r) : std::max(1 + 2 * r, 0.0));
  const double wanted = std::pow(kAllowedBias / (2 * bias), 0.4);
  const double chosen = std::fmax(std::fmin(wanted, std::pow(n, kMostPower)), std::pow(n, kLeastPower));
  return static_cast<Index>(std::clamp(chosen, kFewestFrequencies, kMostFrequencies));
}

LongMemory local_whittle(Span values, Index bandwidth, Monitor& monitor) {
  require(bandwidth >= 2 && 2 * bandwidth < values.size(), "argument", "The bandwidth is out of range.");
  const Vector powers = low_periodogram(standardised(values), bandwidth, monitor);
  Vector logs(bandwidth);
  for (Index j = 0; j < bandwidth; ++j) logs[j] = std::log(real(j + 1));
  const double centre = mean_of(logs);
  for (double& value : logs) value -= centre;
  const auto weighted = [&](double d, bool by_log) {
    double sum = 0;
    for (Index j = 0; j < bandwidth; ++j)
      sum += powers[j] * std::exp(2 * d * logs[j]) * (by_log ? logs[j] : 1);
    return sum;
  };
  if (!(weighted(0, false) > 1e-20 * real(values.size()))) return {kNaN, kNaN, kNaN, kNaN, kNaN};
  // The criterion is convex, so bisection on its slope finds the minimum.
  const double d = turning_point(kLowestD, kHighestD, [&](double at) { return weighted(at, true) > 0; });
  const double least = weighted(d, false);
  const auto statistic = [&](double at) {
    return std::copysign(
        std::sqrt(std::max(2 * real(bandwidth) * std::log(weighted(at, false) / least), 0.0)), d - at);
  };
  const auto limit = [&](double chance) {
    return turning_point(kLowestD, kHighestD,
                         [&](double at) { return statistic(at) < normal_quantile(chance); });
  };
  return {d, 1 / (2 * std::sqrt(dot(logs, logs))), statistic(0), limit(0.975), limit(0.025)};
}

}  // namespace bj
