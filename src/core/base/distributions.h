// The tails and quantiles of the standard distributions that tests need. They are safe on any thread.
#pragma once

#include <cmath>

#include "types.h"

namespace bj {

inline double normal_cdf(double score) { return std::erfc(-score / std::sqrt(2.0)) / 2; }

// For a positive x.
double log_gamma(double x);

// Good to about ten digits.
double normal_quantile(double probability);

// The log of the probability that an F variable is above `ratio`.
double log_f_tail(double ratio, double df, double residual_df);

double chi_squared_tail(double statistic, Index df);

}  // namespace bj
