// The best linear estimates of a decomposition's parts from a finite series, whose starting values are
// unknown.
#pragma once

#include <array>

#include "parts.h"

namespace bj {

// Where a regression term counts.
enum class Owner { kTrend, kSeasonal, kOther };

struct Regressor {
  Span values;
  Owner owner;
};

struct Extraction {
  std::vector<Vector> parts;  // all but the irregular
  std::array<Vector, 2>
      variances;  // of the errors in the trend and in the seasonals' sum, at unit innovation variance
  bool determined = true;  // otherwise gaps hide a starting value, and the split is one of many
  bool rough = false;      // rounding has left the parts good only to about 1% of the series' range
};

// `noise` is the series less its regression, with NaN where it is missing. The variances are those of the
// parts together with their regressors, and count the errors of those `estimated`.
Extraction extract(const std::vector<Part>& parts, Span noise, const std::vector<Regressor>& estimated,
                   Monitor& monitor);

}  // namespace bj
