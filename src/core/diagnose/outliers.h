// The scan for outliers of Chen and Liu (1993).
#pragma once

#include "../predict/filter.h"

namespace bj {

// For each time, the estimated size over its standard error of an effect that starts there and decays by
// each of `decays` a step: 0 is an additive outlier and 1 a level shift. The ARMA coefficients count as
// known, the regression as estimated, and the innovation deviation as 1. A row for each time, a column for
// each decay.
Matrix outlier_scores(const Spec& spec, Span coefs, const Data& data, Span decays, Monitor& monitor);

}  // namespace bj
