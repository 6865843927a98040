// Forecasts with no model: the latest values at the same point of a cycle, and their quantiles.
#pragma once

#include "../base/monitor.h"

namespace bj {

// A row for each of the `targets`, which like the `origins` count from 1. It has in increasing order the last
// `count` values of `series` that lie a multiple of `period` before the target and no later than its origin,
// and then NaN where there are fewer. `cycles` gets how many periods back the latest of them lies.
Matrix latest_values(Span series, Index period, Index count, const Indices& origins, const Indices& targets,
                     Vector& cycles, Monitor& monitor);

// The quantiles of each row of such `samples` at the normal scores in the same row of `scores`. The i-th of k
// values stands at the score of i / (k + 1), which is the chance that a new value falls below it. Between
// those the quantile is linear in the score, and beyond them it goes on with the sample's standard deviation.
Matrix sample_quantiles(const Matrix& samples, Matrix scores, Monitor& monitor);

}  // namespace bj
