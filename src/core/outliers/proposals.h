// Where outliers may be. Proposals are generous, since each is then tested exactly.
#pragma once

#include "model.h"

namespace bj {

// The longest patch that is looked for as a whole.
inline constexpr Index kLongestPatch = 8;

// The outliers of `fitted`, then additive ones at the times of `suspects`, then what a scan of the residuals
// suggests, with at most `most` single values among those.
Outliers propose_outliers(const OutlierModel& model, const OutlierFit& fitted, const Indices& suspects,
                          Index most);

}  // namespace bj
