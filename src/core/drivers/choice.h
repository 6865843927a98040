// Which forms of its drivers a series follows, and how strongly.
//
// The series and every form are filtered by a pilot model of the noise, so that a driver must explain what
// the series' own past does not. The pilot is then fitted again to what the regression leaves, as Cochrane
// and Orcutt (1949) do. In data finer than days, a second regression lets a form differ by the hour.
#pragma once

#include "regression.h"

namespace bj {

// select/tuning.h gives the reason for each.
struct DriverRules {
  double cost_of_driver, cost_of_form, cost_of_surprise, largest_error;
  Index longest_delay;
};

// `week` is a whole cycle that is a multiple of the drivers' day, or 1. `year` is a longer one, or 1.
// `beside` has other regressors that the series may follow.
struct DriverProblem {
  Span series;
  const Drivers& drivers;
  Index week;
  double year;
  Matrix beside;
  bool logs;
};

struct DriverChoice {
  Regression regression;
  std::vector<Matrix> earlier;  // the coefficients that the values up to each of the `ends` would have given
  Matrix covariances;           // as estimation_variances() takes them
  Vector gains;                 // for each driver, the log of the odds that it matters
  Mask by_hour;                 // for each term, whether it differs by the hour
  Pilot noise;
  double deviation;  // of the errors a day ahead
};

// The `ends` must increase.
DriverChoice choose_drivers(const DriverProblem& problem, const DriverRules& rules, const Indices& ends,
                            Monitor& monitor);

}  // namespace bj
