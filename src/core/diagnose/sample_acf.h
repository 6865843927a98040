// Sample autocovariances and the Ljung-Box statistic, with NaN for missing values.
#pragma once

#include "../base/monitor.h"

namespace bj {

struct SampleAcf {
  Vector correlations;  // for lags 0, 1, ...; NaN for a constant series or a lag with no pair
  Vector pairs;         // how many products each lag has
  double variance;      // with divisor n
};

// The sum at lag k is divided by its pairs plus k, which is n for a complete series.
SampleAcf sample_acf(Span x, Index last_lag, bool demean, Monitor& monitor);

// Bartlett's (1946) standard error at each lag, if the true correlations are zero from that lag on.
Vector bartlett_errors(const SampleAcf& acf);

// Missing values stay missing, and a constant series becomes exactly zero.
Vector deviations_from_mean(Span x);

// The statistic over lags 1..k, for each k. With gaps each lag is weighted by the pairs it has.
Vector ljung_box(const SampleAcf& acf);

}  // namespace bj
