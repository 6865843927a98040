// The t distribution of each future value, from a forecast and the estimate of the innovation variance.
#pragma once

#include "forecast.h"

namespace bj {

// Below this many degrees of freedom, Satterthwaite's approximation itself is what makes the tails heavy.
inline constexpr double kFewestDf = 4;

struct Noise {
  double variance;          // of the innovations
  double df;                // on which that was estimated; infinite to take it as known
  double free;              // the coefficients estimated with it, for which it is not corrected yet
  bool restricted = false;  // the estimates are REML's, so the regression has not biased them
};

// The square of the scale is `innovation` plus `estimation`.
struct Predictive {
  Vector mean;
  Vector plugin;      // the variance if the estimates were the true values
  Vector innovation;  // that, corrected for the bias of the estimates
  Vector estimation;  // what their errors add
  Vector df;
};

Predictive predictive(Forecast forecast, const Noise& noise);

}  // namespace bj
