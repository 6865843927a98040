// Simple statistics of values that have NaN where they are missing.
#pragma once

#include <cmath>
#include <numeric>

#include "types.h"

namespace bj {

// The times from 0 to `size` - 1 at which a condition `holds`.
template <class Test>
Indices times_where(Index size, const Test& holds) {
  Indices times;
  times.reserve(size);
  for (Index t = 0; t < size; ++t) {
    if (holds(t)) times.push_back(t);
  }
  return times;
}

// The values that are not missing, and their positions.
Vector present(Span values);
Indices present_times(Span values);

inline Index count_present(Span values) {
  return std::count_if(values.begin(), values.end(), [](double value) { return !std::isnan(value); });
}

// Infinite, and in the wrong order, if no value is present.
struct Range {
  explicit Range(Span values) {
    for (const double value : values) low = std::min(low, value), high = std::max(high, value);
  }

  double low = kInfinity, high = -kInfinity;
};

inline double sum_of(Span values) { return std::accumulate(values.begin(), values.end(), 0.0); }

// These are NaN if too few values are present. The variance divides by one less than their number.
double mean_of(Span values);
double variance_of(Span values);
double median_of(Span values);

// The median of the `width` present values around each, where `width` is odd. Near the ends it is constant.
Vector running_median(Span values, Index width);

// The normal quantiles of the ranks, so that a few wild values can neither make a case nor spoil it.
Vector normal_scores(Span values);

}  // namespace bj
