// A quick filling of gaps, for work that can do with a stand-in for the series.
#pragma once

#include "../base/monitor.h"
#include "../model/model.h"

namespace bj {

// Moves the rows of `table` that are not observed, which must be finite, to their most likely values given
// the stretch around them. The model must be stationary.
void fill_gaps(const Model& model, const Mask& observed, Matrix& table, Monitor& monitor);

}  // namespace bj
