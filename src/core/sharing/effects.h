// What each driver does to the donors on the whole: a regression for each, and then the random-effects mean
// of DerSimonian and Laird (1986).
#pragma once

#include "../drivers/fit.h"

namespace bj {

// All the donors have the same columns of `drivers`, with NaN for those that they lack.
struct DriverDonor {
  Span values;
  Matrix drivers;
};

// The effects of the drivers that clearly matter. The regressions are of the changes over a `period`, where a
// donor has seen that twice, so that no driver stands in for the season.
std::vector<SharedEffect> common_effects(const std::vector<DriverDonor>& donors, Index period,
                                         const Tuning& tuning, Monitor& monitor);

}  // namespace bj
