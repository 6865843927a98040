// Sample correlations between two series, with NaN for missing values.
#pragma once

#include "../base/monitor.h"

namespace bj {

struct CrossCorrelations {
  Vector correlations;     // of x[t] with y[t + lag], for lags -last_lag..last_lag; NaN if either is constant
  Vector pairs;            // how many products each lag has
  double deviation_ratio;  // of y to x
};

// The sum at lag k is divided by its pairs plus |k|, which is n for complete series.
CrossCorrelations cross_correlations(Span x, Span y, Index last_lag, Monitor& monitor);

}  // namespace bj
