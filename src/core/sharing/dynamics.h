// One autoregression for the changes of all the donors. Together they can afford far more lags than any one.
#pragma once

#include "../base/monitor.h"
#include "../select/tuning.h"

namespace bj {

// By Burg's method over the pairs of all the series, each in units of its own changes, so the model is
// stationary. `period` is their shortest whole cycle, or 1. It is empty if they have too few values.
Vector common_autoregression(const std::vector<Span>& donors, Index period, const Tuning& tuning,
                             Monitor& monitor);

}  // namespace bj
