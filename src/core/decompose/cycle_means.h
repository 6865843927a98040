// The classical trend: a centred moving average over one cycle.
#pragma once

#include "../base/types.h"

namespace bj {

// The `period` need not be whole: the values at both ends of a window count in part. Missing values are left
// out. Within half a cycle of an end the means go on along the line of the next cycle. A series that is
// shorter than a cycle gets its mean.
Vector cycle_means(Span series, double period);

}  // namespace bj
