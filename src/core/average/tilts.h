// The prior weights of views, learnt from the backtests of many series. One series' losses rank its views
// poorly, but a collection's show which kinds of view suit it.
#pragma once

#include "average.h"
#include "weights.h"

namespace bj {

// Views of different series have the same slot if they forecast in the same way, within families of one role.
inline constexpr Index kSlotsOfRole = 13, kSlots = 4 * kSlotsOfRole;
Index slot_of(const View& view, Index role);

// The backtest of one series, with a slot and a prior weight for each of its views.
struct Trial {
  Indices slots;
  Vector priors;
  Losses losses;
};

// For each slot, the log of the factor on its prior weight with which the series would have scored best. A
// normal prior holds these towards 0.
Vector common_tilts(const std::vector<Trial>& trials, const Tuning& tuning, Monitor& monitor);

}  // namespace bj
