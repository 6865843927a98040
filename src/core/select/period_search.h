// The search for cycles that a series neither declares nor implies by its dates.
//
// What a small model leaves is tested for a mean that repeats at each whole period, and for a sinusoid at any
// period. A stochastic cycle, such as that of an AR(2), leaves neither. Each search gives up to two periods,
// shortest first.
#pragma once

#include "selection.h"

namespace bj {

// In a series of which no cycle is known.
Vector find_periods(const Selection& selection);

// In what the selection's cycles so far have left. Only the lags at which those residuals correlate are
// tried, which spares nearly all the work.
Vector hidden_periods(const Selection& selection);

}  // namespace bj
