// How wide a view's errors are, learnt from its one-step errors. A model takes its noise to be normal and
// always of one size. Real noise grows with the level, changes over the years, and has a shape of its own.
#pragma once

#include "../base/types.h"
#include "../select/tuning.h"

namespace bj {

// A view's one-step predictions of a series, which is NaN wherever an error is not to count.
struct OneStep {
  Span values, means, variances;
};

// The view's own variance is multiplied by two factors. One is linear in the forecast: 1 - slope at 0, and 1
// at the usual `level`. The other is the discounted mean of the squared errors up to the origin, which starts
// at their `overall` mean.
struct Spread {
  double overall, slope, level;
  Vector shape;  // see marginal.h
  // As Tuning had them, so that a saved average goes on as it was.
  double half_life, largest_error, overall_worth, log_reach, growth_share;
};

Index count_errors(const OneStep& steps);

// The slope is 0 unless the noise may go `by_level`.
Spread learn_spread(const OneStep& steps, const Tuning& tuning, bool by_level);

// The product of the two factors, for forecasts with these `means` from the first so many values.
Vector spread_factors(const Spread& spread, const OneStep& steps, const Indices& origins, Span means);

}  // namespace bj
