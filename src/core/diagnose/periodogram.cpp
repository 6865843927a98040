#include "periodogram.h"

#include <cmath>

#include "../base/linalg.h"

namespace bj {
namespace {

// Between the frequencies of a transform that is padded so many times, a peak loses at most 5% of its power.
constexpr Index kPadding = 4;

// At a frequency in cycles for each value, by Goertzel's recursion.
double power_at(Span values, double frequency) {
  const double pull = 2 * std::cos(2 * kPi * frequency);
  double last = 0, before = 0;
  for (const double value : values) {
    const double next = value - before + pull * last;
    before = last, last = next;
  }
  return square(last) + square(before) - pull * last * before;
}

}  // namespace

Peak highest_peak(Span values, double fewest_cycles, double precision, Monitor& monitor) {
  const Index count = values.size();
  Index size = 4;
  while (size < kPadding * count) size *= 2;
  Vector padded(size);
  for (Index t = 0; t < count; ++t) padded[t] = std::isnan(values[t]) ? 0 : values[t];
  const std::vector<Complex> sums = fourier_transform(padded);
  const double slowest = std::min(fewest_cycles / real(count), 0.5);
  const auto is_lower = [](const Complex& a, const Complex& b) { return std::norm(a) < std::norm(b); };
  const auto first = sums.begin() + static_cast<Index>(std::ceil(slowest * real(size)));
  const double rough = real(std::max_element(first, sums.end(), is_lower) - sums.begin()) / real(size);
  const double step = 1 / (precision * real(count));
  const Index reach = std::lround(0.5 / real(size) / step);
  Peak best{kNaN, -1};
  for (Index k = -reach; k <= reach; ++k, monitor.check()) {
    const double frequency = std::clamp(rough + real(k) * step, slowest, 0.5);
    const double power = power_at(Span(padded).slice(0, count), frequency);
    if (power > best.power) best = {1 / frequency, power};
  }
  return best;
}

}  // namespace bj
