// Forecasts with no model: the mean of the latest values at the same point of a cycle.
#pragma once

#include "../predict/backtest.h"

namespace bj {

// The same point lies a multiple of `period` back, rounded to a multiple of `step`. So a year of days with a
// step of 7 keeps the day of the week.
struct Lookback {
  double period;
  Index step, count;
};

// For each case, the mean of the last `count` such values up to its origin, or NaN if there is none. The
// variances are in units of that of the noise. They grow with the cycles ahead as those of exponential
// smoothing do, at the rate that gives the values the same mean age.
Steps latest_means(Span series, const Lookback& lookback, const Cases& cases, Monitor& monitor);

}  // namespace bj
