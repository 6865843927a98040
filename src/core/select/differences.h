// How many ordinary differences a series needs. Its values are in units of the largest, with NaN where
// missing.
#pragma once

#include "../base/monitor.h"

namespace bj {

struct Differencing {
  double kpss;     // of the series as it is
  Index d;         // after which that test no longer rejects stationarity
  Indices rivals;  // other numbers, which the likelihood may prefer
};

// `count` values were observed before any `seasonal` difference was taken.
Differencing choose_differences(Vector values, Index most, Index count, bool seasonal, Monitor& monitor);

Vector differenced(Span values, Index lag);

// An exact line is too short for the test to reject, and leaves other methods only rounding errors.
bool is_line(Span values);

}  // namespace bj
