// What an average borrows from the other series of its collection, which are called donors.
#pragma once

#include "../drivers/fit.h"

namespace bj {

// The donors' seasonal indices at the times of a series and before them. An index is a value over the mean of
// the cycle around it.
struct Pattern {
  Vector indices;
  Index shift = 0;  // the position in them of the series' first time
  double period = 1;
};

// Each part may be empty.
struct Borrowed {
  Pattern pattern;
  double pattern_gain = 1;            // the donors' squared errors without the pattern, over those with it
  Vector dynamics;                    // the AR coefficients of the changes
  std::vector<SharedEffect> effects;  // of some of the series' drivers
  Vector tilts;                       // for each slot of a view, the log of a factor on its prior weight
  bool on_trial = false;              // the series is fitted only for the evidence of its backtest
};

}  // namespace bj
