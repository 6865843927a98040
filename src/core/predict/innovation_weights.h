// What each observation adds to the predictions of the values after it. Taking that away again gives the
// predictions from an earlier origin, without filtering the series a second time.
#pragma once

#include <functional>

#include "filter.h"

namespace bj {

// The innovation at `time`, which has this `variance`, adds weights[j] times itself to the prediction of the
// value j steps later. An observation that fixes a starting value has a variance of NaN. Without it, the
// values whose weights are not 0 cannot be predicted.
using TakeWeights = std::function<void(Index time, const Vector& weights, double variance)>;

// Calls `take` with `reach` weights for each observation from time `from` on, in order. `variances` are those
// of filter_table().
// Unless it `integrates`, the weights of the exact start's innovations are those on the series times its AR
// polynomial and differences, and may end where the rest are 0.
void for_each_innovation(const Model& model, Start start, const Mask& observed, Span variances, Index from,
                         Index reach, const TakeWeights& take, Monitor& monitor, bool integrates = true);

// The earliest time from which to predict: the last one before the first innovation, or that one itself if
// the start uses up none.
Index first_origin(const Spec& spec, Start start, const Mask& observed, Span variances);

}  // namespace bj
