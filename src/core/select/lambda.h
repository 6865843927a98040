// The choice of a Box-Cox parameter, for a series that is positive.
#pragma once

#include "fitted.h"
#include "tuning.h"

namespace bj {

struct LambdaRange {
  double lowest, highest;
};

inline constexpr LambdaRange kUsualLambdas{-1, 2};

// The lambda with the highest likelihood on the data's own scale, to two decimals.
double likeliest_lambda(Span series, const Regressors& regressors, const Factors& factors, Constant constant,
                        FitOptions options, LambdaRange range, Monitor& monitor);

// The most likely lambda before any model is chosen, for a series with this `period`.
double pilot_lambda(Span series, const Regressors& regressors, double period, const FitOptions& options,
                    LambdaRange range, const Tuning& tuning, Monitor& monitor);

// The log-likelihood of the data, from a fit to their Box-Cox transformation.
double loglik_of_data(const Fitted& fit, Span series, double lambda);

}  // namespace bj
