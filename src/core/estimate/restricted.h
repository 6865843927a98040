// Restricted maximum likelihood (Patterson and Thompson 1971): the likelihood of what the regression leaves.
// Maximum likelihood takes the fitted regression for the true one, so in a short series it finds errors that
// are too small and too little correlated.
#pragma once

#include "../search/search.h"
#include "estimate.h"

namespace bj {

// For a `restricted` problem. The estimate has the degrees of freedom of each regression term.
Estimate maximise_restricted_likelihood(const Problem& problem, const Data& data,
                                        const SearchOptions& options);

}  // namespace bj
