// How strong a seasonal pattern is, by the measure of Wang, Smith and Hyndman (2006).
#pragma once

#include "../base/monitor.h"

namespace bj {

// The share of the detrended series' variance that the seasonal part explains. The parts are those of STL
// (Cleveland et al. 1990), without its robust loop, and the pattern may change over about `window` cycles.
// Gaps are filled along lines. The values must span more than two cycles.
double seasonal_strength(Span values, Index period, Index window, Monitor& monitor);

}  // namespace bj
