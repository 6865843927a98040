// Forecasts at estimated coefficients, with what the estimation adds to their error.
#pragma once

#include "filter.h"

namespace bj {

struct Forecast {
  Vector mean;      // NaN where nothing can be predicted
  Vector variance;  // at known coefficients, in units of the innovation variance
  // By the delta method from the covariance of the coefficients, or zeros without one:
  Vector regression_variance;    // the sampling variance of `mean` at known ARMA coefficients
  Vector arma_variance;          // what estimating those adds to it
  Vector log_variance_variance;  // the sampling variance of the log of the forecast's variance
  // How far that log falls short because fitting a mean or regression makes the errors look less persistent
  // than they are: its change over one Newton step towards the restricted (REML) estimate.
  Vector log_variance_bias;
};

// `covariance` may be empty. Its rows that are not finite count as known coefficients.
//
// `loadings` gets a row for each lead and a column for each independent error of the estimates: what one
// standard deviation of that error does to the forecast. Its rows' sums of squares are the two variances
// above, and their products are the covariances between leads.
Forecast forecast(const Spec& spec, Span coefs, const Matrix& covariance, const Data& data, Start start,
                  Index horizon, Monitor& monitor, Matrix* loadings = nullptr);

// What forecasts need of any linear process. It has the first so many `coefficients`, and the regression the
// rest.
struct Dynamics {
  Index coefficients;
  std::function<bool(Span coefs)> allows;
  std::function<Vector(Span coefs, const Mask& observed, Matrix& table)> filter;  // as filter_table()
};
Forecast forecast(const Dynamics& dynamics, Span coefs, const Matrix& covariance, const Data& data,
                  Index horizon, Matrix* loadings = nullptr);

}  // namespace bj
