// The textbook estimators that need no optimiser, and the steps that they share.
// Each is for a complete series and a model with no seasonal ARMA part and no fixed ARMA coefficient.
// It works on the series less its least-squares regression.
#pragma once

#include <functional>

#include "../likelihood/kernel.h"
#include "estimate.h"

namespace bj {

Estimate yule_walker(const Problem& problem);
Estimate burg(const Problem& problem);
Estimate ar_least_squares(const Problem& problem);  // a constant, the only regressor, is fitted jointly
Estimate innovations_estimate(const Problem& problem);
Estimate hannan_rissanen(const Problem& problem);
Estimate inverse_function(const Problem& problem);

// The design's standardised series.
Vector series_of(const Problem& problem);

// About zero, with divisor n, for lags 0..last_lag.
Vector sample_autocovariances(const Problem& problem, Span series, Index last_lag);

// Throws unless the series has more than `needed` values.
void require_length(Span series, Index needed);

struct LinearFit {
  LinearFit(const std::vector<Span>& columns, Span response, Monitor& monitor);

  Vector coefs;
  Matrix covariance;
  double variance;  // the residual sum of squares over the number of rows
};

// Lags 1..count of `values`, for the rows from `first` on.
std::vector<Span> lagged(Span values, Index count, Index first);

// The covariance of AR estimates, variance Gamma^-1 / n.
Matrix autoregression_covariance(Span acvf, Index order, double variance, Index observations);

// The covariance of map(x), by numerical derivatives.
Matrix delta_method(const std::function<Vector(Span)>& map, Vector x, const Matrix& covariance);

// Adds the least-squares regression, with the covariance that it has in large samples under the ARMA model.
// `variance` is in standardised units, or NaN to leave it to the filter.
Estimate with_regression(const Problem& problem, const Vector& arma, const Matrix& covariance,
                         double variance);

}  // namespace bj
