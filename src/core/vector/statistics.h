// Sample statistics and tests of several series.
#pragma once

#include "varma.h"

namespace bj {

// For lags 0 to `last`: entry (i, j) is the covariance of series i with series j so many periods earlier. A
// missing value counts as its series' mean, and each sum is scaled for the pairs that it lacks.
std::vector<Matrix> cross_covariances(const VectorData& data, Index last, Monitor& monitor);

// Hosking's (1980) portmanteau statistic up to each lag from 1 to `last`, over the complete rows.
Vector portmanteau(VectorData residuals, Index last, Monitor& monitor);

// Wald's statistic that the estimates are 0, and the rank of their covariance.
struct Wald {
  double statistic;
  Index rank;
};
Wald wald_test(Span estimates, const Matrix& covariance);

// How far a model with both parts is from one that other coefficients describe as well. It is 0 if the parts
// have a common left factor, or their last matrices together lack rank (Hannan 1969). Its units are those of
// a correlation.
double distance_from_redundancy(const Varma& model);

}  // namespace bj
