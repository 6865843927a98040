// Estimates that maximise the exact or the conditional likelihood, with observed-information covariances.
#pragma once

#include "../search/search.h"
#include "estimate.h"

namespace bj {

Estimate maximise_likelihood(const Problem& problem, const SearchOptions& options);

// The estimate at a maximum that has been found already, after one Newton step if that gains.
Estimate estimate_at(const Problem& problem, Objective& objective, const Vector& coefs);

// The estimate for a member of an average, whose maximum may have been found with the gaps filled in. It is
// then finished on the exact likelihood, and the ARMA coefficients keep the curvature of the filled series.
Estimate estimate_near(const Problem& problem, Objective& objective, const Vector& coefs);

// The estimate of the regression, with the ARMA coefficients taken as known.
Estimate estimate_regression(const Problem& problem, Objective& objective, const Vector& coefs);

// The maximum that one start leads to, to within a `tolerance` in the log-likelihood.
Optimum climb_from(const Problem& problem, Objective& objective, Vector start, double tolerance);

// For a pilot model: such a maximum, with its ARMA coefficients taken as known.
Estimate rough_estimate(const Problem& problem, double tolerance);

// For a series that its regression fits exactly, so that there is nothing for the ARMA part to explain.
Estimate exact_fit(const Problem& problem);

}  // namespace bj
