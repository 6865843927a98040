// The regression of a series on its drivers: which values it learns from, its cycles and its scale.
#pragma once

#include "../model/box_cox.h"
#include "../select/regressors.h"
#include "../select/tuning.h"
#include "choice.h"

namespace bj {

struct DriverRegression {
  Index week() const { return length(layout.profile); }

  // The drivers at other times, from the start of the series on.
  Drivers with(Matrix values) const;

  Scale scale;     // under which it sees the series
  Drivers layout;  // without values
  double year;     // the longest cycle, for which harmonics compete with the drivers
  DriverChoice choice;
  Indices ends;  // the choice has the coefficients that the first so many values would have given
};

// What a unit of a driver adds to the logs of other series of the same kind.
struct SharedEffect {
  Index driver;
  double size, variance;  // the mean over those series, and how it varies between them
  double departure;       // of the driver from its usual value, on average
  double gain;            // in the log-likelihood of one of them
};

// `series` has NaN at the times that are not to count. `drivers` have no gaps, and some are `past`. The
// series may follow the regressors `beside` too. It gets the likeliest of the `scales`, and is estimated
// again at a few of the `origins`, which must not decrease. The regression starts from any `shared` effects,
// and departs from them only where the series shows that it should.
struct DriverData {
  Span series;
  const Matrix& drivers;
  Mask past;
  Regressors beside;
  Vector cycles;
  std::vector<Scale> scales;
  Indices origins;
  std::vector<SharedEffect> shared{};
};

DriverRegression choose_regression(const DriverData& data, const Tuning& tuning, Monitor& monitor);

// The lower median, which is a value that the driver takes.
double usual_value(Span driver);

}  // namespace bj
