// A survey of one response's deltas with the noise model and the other deltas held. That is least squares on
// whitened columns, so a whole grid costs about as much as a few points of the profile.
#pragma once

#include "profile.h"

namespace bj {

// The response's parts of the grid points that beat their neighbours, best first, less the hopeless ones.
std::vector<Vector> scan_deltas(const TransferProblem& problem, const ProfilePoint& at, Index response);

}  // namespace bj
