#include "strength.h"

#include "../base/statistics.h"

namespace bj {
namespace {

Index odd_from(Index count) { return std::max<Index>(3, count) | 1; }

double cube(double value) { return value * value * value; }

// The local mean, or the local line if it may be `sloped`, at a position that may lie one beyond either end.
// The `window` nearest values have tricube weights.
double loess_at(Span values, Index at, Index window, bool sloped) {
  const Index size = values.size(), count = std::min(window, size);
  const Index first = std::clamp<Index>(at - window / 2, 0, size - count);
  const double reach =
      real(std::max(at - first, first + count - 1 - at) + std::max<Index>(window - size, 0) / 2);
  double weights = 0, x = 0, y = 0, xx = 0, xy = 0;
  for (Index t = first; t < first + count; ++t) {
    const double distance = real(t - at), weight = cube(1 - cube(std::abs(distance) / reach));
    weights += weight, x += weight * distance, y += weight * values[t];
    xx += weight * square(distance), xy += weight * distance * values[t];
  }
  const double centre = x / weights, spread = xx / weights - square(centre);
  const double slope = sloped && spread > 1e-9 ? (xy - centre * y) / weights / spread : 0;
  return y / weights - slope * centre;
}

// Loess is computed at steps of a tenth of its window, and is a line between those.
Vector loess(Span values, Index window, bool sloped, Monitor& monitor) {
  const Index last = values.size() - 1, step = (window + 9) / 10;
  Vector smooth(values.size(), loess_at(values, 0, window, sloped));
  Pacer pacer(monitor, 10 * window);
  for (Index from = 0; from < last; from += step, pacer.step()) {
    const Index to = std::min(from + step, last);
    const double rise = (loess_at(values, to, window, sloped) - smooth[from]) / real(to - from);
    for (Index t = from + 1; t <= to; ++t) smooth[t] = smooth[from] + rise * real(t - from);
  }
  return smooth;
}

// The values at each point of the cycle, smoothed, and with one more cycle at either end.
Vector smoothed_by_season(Span values, Index period, Index window, Monitor& monitor) {
  Vector all(values.size() + 2 * period), own;
  for (Index point = 0; point < period; ++point) {
    own.clear();
    for (Index t = point; t < values.size(); t += period) own.push_back(values[t]);
    const Vector smooth = loess(own, window, false, monitor);
    all[point] = loess_at(own, -1, window, false);
    for (Index i = 0; i < length(own); ++i) all[point + (i + 1) * period] = smooth[i];
    all[point + (length(own) + 1) * period] = loess_at(own, length(own), window, false);
  }
  return all;
}

Vector moving_means(Span values, Index width) {
  Vector means;
  double sum = 0;
  for (Index t = 0; t < values.size(); ++t) {
    sum += values[t] - (t >= width ? values[t - width] : 0);
    if (t + 1 >= width) means.push_back(sum / real(width));
  }
  return means;
}

Vector less(Span values, Span others) {
  Vector rest = values.copy();
  for (Index t = 0; t < length(rest); ++t) rest[t] -= others[t];
  return rest;
}

Vector filled_along_lines(Span values) {
  const Indices times = present_times(values);
  Vector filled;
  for (Index i = 0; i + 1 < length(times); ++i) {
    const double rise = (values[times[i + 1]] - values[times[i]]) / real(times[i + 1] - times[i]);
    for (Index t = times[i]; t < times[i + 1]; ++t)
      filled.push_back(values[times[i]] + rise * real(t - times[i]));
  }
  filled.push_back(values[times.back()]);
  return filled;
}

}  // namespace

double seasonal_strength(Span values, Index period, Index window, Monitor& monitor) {
  require(period > 1 && count_present(values) > 2 * period, "argument",
          "A pattern needs more than two cycles.");
  window = odd_from(window);
  const Index trend_window =
      odd_from(static_cast<Index>(std::ceil(1.5 * real(period) / (1 - 1.5 / real(window)))));
  const Vector series = filled_along_lines(values);
  Vector detrended = series, seasonal;
  for (int round = 0; round < 2; ++round) {
    const Vector raw = smoothed_by_season(detrended, period, window, monitor);
    const Vector level = moving_means(moving_means(moving_means(raw, period), period), 3);
    seasonal = less(Span(raw).slice(period, length(series)), loess(level, odd_from(period), true, monitor));
    detrended = less(series, loess(less(series, seasonal), trend_window, true, monitor));
  }
  return 1 - variance_of(less(detrended, seasonal)) / variance_of(detrended);
}

}  // namespace bj
