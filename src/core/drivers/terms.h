// The forms in which a driver can act on a series, and the regressors that stand for them.
#pragma once

#include "../base/types.h"

namespace bj {

// Drivers without gaps, a row for each time. Those that are `past` are known only up to an origin. A `day` is
// 1 unless the data are finer than days. `profile` has the usual value at each point of the week, less that
// of the quietest day at the same hour. Row 0 is point `shift` of both cycles.
struct Drivers {
  Matrix values;
  Vector usual;
  Mask past;
  Index day, shift;
  Vector profile;
};

// The driver is smoothed exponentially, with the factor `decay`, and moved by `lag`, which is negative for
// the times before an event. It is then taken as it is, as its log, as its excess above or below the `knot`,
// or times the profile. Each term is 0 while its driver stays at its usual value.
enum class Shape : std::uint8_t { kLine, kLog, kAbove, kBelow, kByDay };
struct Term {
  Index driver;
  Shape shape;
  Index lag;
  double decay, knot;
};

Vector column_of(const Term& term, const Drivers& drivers);

// The terms of a form enter a regression together. One that is `plain` is the driver as it was given.
struct Form {
  std::vector<Term> terms;
  bool plain;
};

// The forms to try for a driver of a series that is seen `rows` times at each point of its day, and is on the
// log scale if `logs`.
std::vector<Form> prompt_forms(Index driver, const Drivers& drivers, Index rows, bool logs);

// The forms of a driver around a `delay` of at least 1.
std::vector<Form> delayed_forms(Index driver, const Drivers& drivers, Index rows, Index delay);

// The `profile` of a series with this `week`, which may be 1. It is 0 if the series has few weeks.
Vector weekly_profile(Span series, Index day, Index week);

}  // namespace bj
