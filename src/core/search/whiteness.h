// Whether a fit has left anything in the data for another maximum to explain.
#pragma once

#include "objective.h"

namespace bj {

// A portmanteau test on all the data, at the first lags and the first multiples of each period. It costs
// about as much as a few passes.
bool leaves_white_noise(const Problem& problem, Objective& objective, Span coefs);

}  // namespace bj
