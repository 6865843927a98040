// The weights of views at each lead, from a backtest.
//
// They are those with which the pool itself would have scored best, which is called stacking, held towards
// their prior values. The loss is the continuous ranked probability score, which for a mixture is a quadratic
// form in the weights. With N independent cases, the weights minimise N log(loss) plus their Kullback-Leibler
// divergence from the prior ones. A little of a useless view hardly harms that score, but it does blur the
// forecast and widen the limits. So a share of the loss is the weighted mean of the views' own scores, which
// is linear in the weights.
#pragma once

#include <map>

#include "../select/tuning.h"
#include "losses.h"

namespace bj {

// For each case its `actual` value, its `worth` as a share of an independent case, and its place among the
// `leads`.
struct Evidence {
  Span actual, worth;
  Indices lead_of_case;
  Span leads;
};

// The loss of some cases, by the views that are present in them. It is 1 at the prior weights.
struct Losses {
  // As value_of() for one loss.
  double at(Span weights, Vector* slopes = nullptr, Matrix* curvature = nullptr) const;

  std::map<Mask, Loss> groups;
  double worth;  // against the prior weights
};

struct Weighing {
  Matrix weights;          // a row for each lead and a column for each view
  Matrix losses, medians;  // a row for each case, and a column for each view and then for their pool
  Losses overall;          // at all the leads together
};

Weighing weigh_views(const Views& views, Span priors, const Evidence& evidence, const Tuning& tuning,
                     Monitor& monitor);

}  // namespace bj
