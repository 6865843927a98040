// Engle's (1982) test of whether the size of a deviation depends on the sizes of those before it.
#pragma once

#include "../base/monitor.h"

namespace bj {

struct ArchStatistic {
  double value;  // rows times R^2; NaN if the squares are constant, or their lags collinear
  Index rows;    // the times that are observed with all their lags
};

// Regresses the squared deviations from the mean on `lags` of their own. NaN marks a missing value.
ArchStatistic arch_statistic(Span x, Index lags, Monitor& monitor);

}  // namespace bj
