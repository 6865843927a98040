// The weights of views at each lead, from a backtest.
//
// They are those with which the pool itself would have scored best, which is called stacking, held towards
// their prior values. The loss is the continuous ranked probability score, which for a mixture is a quadratic
// form in the weights. With N independent cases, the weights minimise N log(loss) plus their Kullback-Leibler
// divergence from the prior ones. A little of a useless view hardly harms that score, but it does blur the
// forecast and widen the limits. So a share of the loss is the weighted mean of the views' own scores, which
// is linear in the weights.
#pragma once

#include "../select/tuning.h"
#include "pool.h"

namespace bj {

// For each case its `actual` value, its `worth` as a share of an independent case, and its place among the
// `leads`.
struct Evidence {
  Span actual, worth;
  Indices lead_of_case;
  Span leads;
};

struct Weighing {
  Matrix weights;          // a row for each lead and a column for each view
  Matrix losses, medians;  // a row for each case, and a column for each view and then for their pool
};

Weighing weigh_views(const Views& views, Span priors, const Evidence& evidence, const Tuning& tuning,
                     Monitor& monitor);

}  // namespace bj
