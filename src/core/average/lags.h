// A periodic autoregression: a ridge regression on the series' own lags for each point of its shortest cycle.
//
// Lago et al. (2021) fit one such regression for each hour of the next day. Here each predicts one step and
// is iterated, so that it serves every origin and lead. Like theirs it runs on the asinh scale, which tames
// spikes.
#pragma once

#include "../predict/backtest.h"

namespace bj {

// `week` is a multiple of `day`, and each of its points has an intercept. Position 0 is point `shift` of it.
// Only the last `history` values before an origin are learnt from.
struct LagCycles {
  Index day, week, shift, history;
};

// The model sees asinh((value - centre) / unit). `coefs` has a row for each point of the day.
struct LagModel {
  LagCycles cycles;
  double centre, unit, penalty;
  Matrix coefs;
  Vector variances;
};

// One penalty serves all the points of the day, and is chosen by their marginal likelihood.
LagModel fit_lags(Span series, const LagCycles& cycles, Monitor& monitor);

// The forecast of each case, whose origins must not decrease. If they are `held_out`, the coefficients are
// estimated again from the values up to each origin.
Steps lag_forecasts(LagModel model, Span series, const Cases& cases, bool held_out, Monitor& monitor);

// Turns independent standard normal shocks, a row for each lead after `origin` and a column for each path,
// into the standardised errors of those forecasts.
void lag_scores(const LagModel& model, Index origin, Matrix& shocks, Monitor& monitor);

}  // namespace bj
