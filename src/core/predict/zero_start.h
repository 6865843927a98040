// The textbook's recursion, which needs neither stationarity nor invertibility.
#pragma once

#include "../base/monitor.h"
#include "../model/model.h"

namespace bj {

// As filter_table(). It starts after the first p + d + s(P + D) observed values in a row, and a missing
// value is replaced by its prediction. The variances are this recursion's own, given its start.
// Past the limit on lags with gaps they count only the shocks since the last observation.
void filter_from_zero(const Model& model, const Mask& observed, Matrix& table, Vector& variances,
                      Monitor& monitor);

}  // namespace bj
