// The test of Kwiatkowski, Phillips, Schmidt and Shin (1992), whose null is stationarity about a level.
#pragma once

#include "../base/monitor.h"

namespace bj {

// With its authors' short Bartlett window. Missing values are left out. A constant series gives 0, as does
// one of under five values, where the statistic says more about the window than the data.
double kpss_statistic(Span x, Monitor& monitor);

}  // namespace bj
