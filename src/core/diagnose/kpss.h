// The test of Kwiatkowski, Phillips, Schmidt and Shin (1992), whose null is stationarity about a level.
#pragma once

#include "../base/monitor.h"

namespace bj {

// With a Bartlett window of `lags`. Missing values are left out, and a constant series gives 0.
double kpss_statistic(Span x, Index lags, Monitor& monitor);

}  // namespace bj
