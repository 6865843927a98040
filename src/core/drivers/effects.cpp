#include "effects.h"

#include "../base/linalg.h"
#include "../base/statistics.h"

namespace bj {
namespace {

// The least lag of the driver's terms that have a coefficient; the largest index if there is none.
Index least_lag(const Regression& regression, Index driver) {
  Index least = std::numeric_limits<Index>::max();
  for (Index k = 0; k < length(regression.terms); ++k) {
    const Vector coefs = regression.coefs.column(k, regression.coefs.rows());
    if (regression.terms[k].driver == driver && dot(coefs, coefs) > 0)
      least = std::min(least, regression.terms[k].lag);
  }
  return least;
}

// The drivers moved by so many deviations, but not out of their range, beyond which nothing is known of a
// form.
Drivers moved(Drivers drivers, const Matrix& deviations, Index origin, double score) {
  Matrix& values = drivers.values;
  for (Index j = 0; j < values.cols(); ++j) {
    const Range range(values.column(j, values.rows()));
    for (Index k = 0; k < deviations.rows(); ++k)
      values(origin + k, j) =
          std::clamp(values(origin + k, j) + score * deviations(k, j), range.low, range.high);
  }
  return drivers;
}

}  // namespace

DriverEffects driver_effects(const DriverRegression& fit, const Regression& regression, const Matrix& known,
                             const Cases& cases, Monitor& monitor) {
  DriverEffects effects{Matrix(cases.size(), known.cols()), Vector(cases.size())};
  for (Index i = 0; i < cases.size(); ++i)
    std::copy_n(known.row(cases.target(i)), known.cols(), effects.parts.row(i));
  for (Index driver = 0; driver < known.cols(); ++driver) {
    const Index delay = least_lag(regression, driver);
    Cases later;
    Indices places;
    for (Index i = 0; fit.layout.past[driver] && i < cases.size(); ++i) {
      if (cases.leads[i] > delay)
        later.add(cases.origins[i] + delay, cases.leads[i] - delay), places.push_back(i);
    }
    if (places.empty()) continue;
    const Index season = fit.layout.day > 1 ? fit.layout.day : fit.week();
    const Steps ahead = pilot_forecasts(known.column(driver, later.origins.back()), season, later, monitor);
    for (Index k = 0; k < later.size(); ++k) {
      effects.parts(places[k], driver) = ahead.predictions[k];
      effects.unknown[places[k]] += ahead.variances[k];
    }
  }
  return effects;
}

// Three points of each driver's normal distribution give the mean and the variance of its part, however that
// is curved (Gauss-Hermite quadrature).
void add_unknown_drivers(DriverEffects& effects, const Regression& regression, const Drivers& drivers,
                         const Matrix& deviations, const Cases& cases) {
  const Index origin = cases.origins[0];
  require(deviations.cols() == drivers.values.cols() && origin + deviations.rows() <= drivers.values.rows(),
          "argument", "The deviations do not match the drivers.");
  const Matrix low = driver_parts(regression, moved(drivers, deviations, origin, -std::sqrt(3.0)));
  const Matrix high = driver_parts(regression, moved(drivers, deviations, origin, std::sqrt(3.0)));
  for (Index i = 0; i < cases.size(); ++i) {
    for (Index j = 0; j < low.cols(); ++j) {
      if (drivers.past[j]) continue;
      const double fall = low(cases.target(i), j) - effects.parts(i, j),
                   rise = high(cases.target(i), j) - effects.parts(i, j);
      const double mean = (fall + rise) / 6;
      effects.parts(i, j) += mean;
      effects.unknown[i] += (square(fall) + square(rise)) / 6 - square(mean);
    }
  }
}

Vector estimation_variances(const DriverRegression& fit, Matrix drivers, Span series, Monitor& monitor) {
  const DriverChoice& choice = fit.choice;
  return estimation_variances(choice.regression.terms, choice.covariances, fit.with(std::move(drivers)),
                              Model(choice.noise.spec, choice.noise.coefs),
                              Regressors().with(series).observed(), monitor);
}

}  // namespace bj
