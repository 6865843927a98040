// What the regression on the drivers adds to forecasts.
#pragma once

#include "fit.h"

namespace bj {

// A row of `parts` for each case, with a column for each driver, and the variance that comes of the drivers
// which are `unknown` there.
struct DriverEffects {
  Matrix parts;
  Vector unknown;
};

// `known` has the parts at every time, as if all the drivers were known. That of a past driver is known for
// as far ahead as its least lag. From there on it is forecast as a series of its own.
DriverEffects driver_effects(const DriverRegression& fit, const Regression& regression, const Matrix& known,
                             const Cases& cases, Monitor& monitor);

// Allows for drivers that are known only within these `deviations`, which have a row for each lead after the
// one origin of the cases.
void add_unknown_drivers(DriverEffects& effects, const Regression& regression, const Drivers& drivers,
                         const Matrix& deviations, const Cases& cases);

// What the errors of the coefficients add to the variance at each time of the `drivers` after the `series`.
Vector estimation_variances(const DriverRegression& fit, Matrix drivers, Span series, Monitor& monitor);

}  // namespace bj
