// The prediction of each value of a series from the observations at least `lead` steps before it.
#pragma once

#include "filter.h"

namespace bj {

struct Steps {
  Vector predictions;  // NaN where the past does not determine one, or a regressor is missing
  Vector variances;    // in units of the innovation variance
};

// Takes from each one-step prediction what the last lead - 1 innovations added to it, in O(n lead).
Steps predict_steps(const Spec& spec, Span coefs, const Data& data, Start start, Index lead,
                    Monitor& monitor);

}  // namespace bj
