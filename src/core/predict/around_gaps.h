// The exact filter of a series with a few gaps, in O(q) a step for each, where the Kalman filter takes
// O(r^2). Each gap has a dummy, which is filtered with the data as if they were complete. Recursive least
// squares on the dummies' innovations then removes what the filter took from the missing values.
#pragma once

#include "filter.h"

namespace bj {

// Whether this route applies and is the cheaper one.
bool has_cheap_gaps(const Spec& spec, const Mask& observed, const Extent& extent, Index columns);

// As filter_table(), from the exact start.
Vector filter_around_gaps(const Model& model, const Mask& observed, Matrix& table, Monitor& monitor);

}  // namespace bj
