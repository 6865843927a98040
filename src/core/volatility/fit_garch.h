// The joint maximum likelihood of an ARIMA model, its regression and its GARCH errors.
#pragma once

#include "../estimate/fit.h"
#include "garch.h"

namespace bj {

struct GarchFit {
  Fit fit;  // its coefficients end with those of the variance
  Matrix robust_covariance;
};

// `init` has a starting value, or NaN, for each coefficient of the variance.
GarchFit fit_garch(const Spec& spec, const GarchOrders& orders, const Data& data, const FitOptions& options,
                   Span init, Monitor& monitor);

}  // namespace bj
