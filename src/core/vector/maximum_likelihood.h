// The search for the maximum of a vector model's exact likelihood, and the errors of its estimates.
#pragma once

#include "regression.h"

namespace bj {

// `shape` has the orders, and NaN for the coefficients that are free.
VectorFit fit_maximum_likelihood(const Varma& shape, const VectorData& data, Index starts, Monitor& monitor);

// The maximum nearest to a `start`, roughly, as a bootstrap needs it.
Varma refit_maximum_likelihood(const Varma& shape, const Varma& start, const VectorData& data,
                               Monitor& monitor);

}  // namespace bj
