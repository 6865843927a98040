// The mean of the middle part of weighted values, which no light outsider can carry away.
#pragma once

#include "../base/monitor.h"

namespace bj {

// `values` has those of one source after another, and the result has one for each of their positions. At
// each, the sources are put in order of value, and the mean is taken over the central `share` of their
// weight. A source that is NaN there is left out. The result rises with every value, so quantiles stay in
// order.
// `weights` has a column for each source, and its rows serve the positions in turn, over and over.
Vector trimmed_means(Span values, const Matrix& weights, double share, Monitor& monitor);

}  // namespace bj
