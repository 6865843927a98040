// The statistics of the tests for a unit root.
#pragma once

#include "../base/monitor.h"

namespace bj {

enum class UnitRootTest { kDickeyFuller, kKpss, kPhillipsPerron };

// What a series may vary about if it is stationary: zero, a level, or a straight line.
enum class Deterministic { kNone, kLevel, kTrend };

struct UnitRootStatistic {
  double value;  // NaN if the series follows the test's regression exactly
  Index lags;
  Index rows;  // of that regression
};

// The null distributions are known from this many rows on.
inline constexpr Index kLeastUnitRootRows = 10;

// The most lags that a test can take with `size` values. Negative if the series is too short for any.
Index most_unit_root_lags(UnitRootTest test, Deterministic terms, Index size);

// `x` has no gaps. Negative `lags` leave them to AICc for Dickey-Fuller, and else give the short window of
// Kwiatkowski, Phillips, Schmidt and Shin (1992).
UnitRootStatistic unit_root_statistic(Span x, UnitRootTest test, Deterministic terms, Index lags,
                                      Monitor& monitor);

// KPSS about a level with the short window, for automatic modelling, which must decide on any series. Missing
// values are left out. A constant series gives 0, as does one of under five values, where the statistic says
// more about the window than the data.
double kpss_statistic(Span x, Monitor& monitor);

}  // namespace bj
