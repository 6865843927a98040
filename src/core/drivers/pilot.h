// A small ARIMA model that suits most series: (1,1,1), with a drift or a seasonal difference where that
// helps. It stands for the noise beside drivers, and for a driver whose values are not all known.
#pragma once

#include "../predict/backtest.h"
#include "../predict/smoother.h"

namespace bj {

struct Pilot {
  Spec spec;
  Constant constant;
  Vector coefs;
};

// `season` is 1 for none. A series that is too short for any of those models gets a random walk.
Pilot fit_pilot(Span series, Index season, Monitor& monitor);

// These two fit a pilot to the series, and give variances in its units. Cases may lie past its end.
Steps pilot_forecasts(Span series, Index season, const Cases& cases, Monitor& monitor);
Smoothed pilot_filling(Span series, Index season, Monitor& monitor);

}  // namespace bj
