// How strongly the errors of many series move together, at a cost in proportion to their number.
#pragma once

#include "../base/monitor.h"

namespace bj {

struct MeanCorrelation {
  double correlation;
  Index times;  // at which at least two series have an error
};

// The mean over all pairs of series, each pair counted by the product of its `deviations`. That is the one
// correlation which gives the sum of the series its variance. The errors of all the series end at the same
// time, and may have NaN. The square of their sum at each time has the products of all the pairs in it.
MeanCorrelation mean_correlation(const std::vector<Span>& errors, Span deviations, Monitor& monitor);

}  // namespace bj
