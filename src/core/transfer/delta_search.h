// The search for the best deltas, which takes turns with the search for the best ARMA coefficients.
#pragma once

#include "profile.h"

namespace bj {

struct TransferStart {
  Vector arma;   // NaN takes the ordinary starting value
  Vector point;  // of the denominators; empty leaves it to a scan
};

struct TransferOptimum {
  ProfilePoint profile;
  Fit fit;  // of the regression at the profile's deltas, taken as known
};

// `starts` counts as in SearchOptions. The regression is left at the deltas that were found.
TransferOptimum search_deltas(const TransferProblem& problem, std::vector<TransferStart> given, Index starts);

// The regression and its noise at the deltas that the regression has now.
Fit fit_at_deltas(const TransferProblem& problem, SearchOptions search);

}  // namespace bj
