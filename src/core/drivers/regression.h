// What drivers add to a series, once its forms have been chosen and shrunk.
#pragma once

#include "pilot.h"
#include "terms.h"

namespace bj {

// `coefs` has a column for each term, and a row for each hour: an equal part of the day, which is the whole
// day unless the data are finer than days.
struct Regression {
  std::vector<Term> terms;
  Matrix coefs;
};

inline Index hour_of(Index t, const Drivers& drivers, Index hours) {
  return (t + drivers.shift) % drivers.day * hours / drivers.day;
}

// What each driver adds at each time, in a column for each.
Matrix driver_parts(const Regression& regression, const Drivers& drivers);

// Replaces each row of a table by its error of prediction from the observed rows at the same time of earlier
// days, and returns the variances, as filter_table() does. A day ahead, the errors still hold what a driver
// does slowly. An hour ahead they would hold only its jumps.
Vector filter_by_day(const Model& noise, Index day, const Mask& observed, Matrix& table, Monitor& monitor);

// The variance that the coefficients' errors add to the forecast of each time after the `observed` ones.
// `covariances` has a row for each hour, which holds that of its coefficients.
Vector estimation_variances(const std::vector<Term>& terms, const Matrix& covariances, const Drivers& drivers,
                            const Model& noise, Mask observed, Monitor& monitor);

}  // namespace bj
