// A series without noise drives roots to the unit circle, where the optimiser can profit from rounding
// errors.
#pragma once

#include <optional>

#include "../likelihood/kernel.h"
#include "estimate.h"

namespace bj {

// Where rounding could matter, pulls the roots back until the kernel and the plain filter, which round
// differently, give the same likelihood. Other estimates are left as they are, at no cost.
// Returns the series filtered by the estimate, if it had to make that.
std::optional<Filtered> keep_likelihood_exact(const Problem& problem, const Data& data, Estimate& estimate);

}  // namespace bj
