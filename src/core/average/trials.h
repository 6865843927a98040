// The backtest: what each view would have forecast from earlier origins, and the weights that follow.
#pragma once

#include "average.h"
#include "weights.h"

namespace bj {

// The cases that are tested, in the order of their origins.
struct Trials {
  Cases cases;
  Vector actual;
  Vector gaps;  // from the origin of each to the next of its sort
  Indices lead_of_case;
  Vector leads;  // that are tested
};

// `open` has NaN at the times that are not to be tested. The origins lie among the last `memory` values.
// `cycle` is the longest that the series has, or 1.
Trials plan_trials(Span open, double memory, double cycle, const Tuning& tuning);

// How a view, or the whole average, did in the cases that it forecast.
struct Score {
  Index forecasts;
  double mean_error;     // of its medians, without their signs
  double relative_loss;  // over that of the yardstick, in the cases that both forecast
};

struct Tested {
  std::vector<Score> scores;  // of each view, and then of the average
  Mask kept;                  // of each view; the others have been left without weight
  double gain = kNaN;         // the share of the loss that the other views save those which are `blind`
  Losses overall;
};

// Gives the views their spreads, and their weights at each of the leads.
Tested test_views(Average& average, const Trials& trials, Index yardstick, const Mask& blind,
                  const Tuning& tuning, Monitor& monitor);

}  // namespace bj
