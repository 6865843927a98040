// For a pure autoregression the innovations after the first p are linear in the coefficients, so their
// products depend on the data only through the moments of the lagged columns. One pass finds those, and a few
// rows with the same moments then stand for the rest of the series.
#pragma once

#include "design.h"

namespace bj {

// Each row has the design's columns at lag 0 and then at each of spec.ar_lags. Together they stand for the
// design's rows from p on. Empty if that would not save time or would lose accuracy.
Matrix condense_rows(const Spec& spec, const Design& design, Monitor& monitor);

}  // namespace bj
