// The exact maximum likelihood of a fractional model with its regression.
#pragma once

#include "../estimate/fit.h"

namespace bj {

// The last coefficient is d. `init` is a starting value for it, or NaN.
Fit fit_fractional(const Spec& spec, const Data& data, const FitOptions& options, double init,
                   Monitor& monitor);

}  // namespace bj
