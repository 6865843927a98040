// A complete series that stands in for one with gaps, for a search that the exact likelihood will finish.
#pragma once

#include "../base/monitor.h"
#include "../model/model.h"

namespace bj {

// The times at which a series is open. A closed one is a point of its shortest cycle that is never observed,
// such as an hour of the night. Without those times the series has shorter periods, and nearly the same
// model.
struct OpenTimes {
  OpenTimes(const Spec& whole, const Mask& all_observed);

  // The open rows of a table with a row for each time.
  Matrix rows_of(const Matrix& table) const;

  Spec spec;
  Indices times;
  Mask observed;
};

// Moves the rows of `table` that are not observed, which must be finite, to their most likely values given
// the stretch around them. The model must be stationary.
void fill_gaps(const Model& model, const Mask& observed, Matrix& table, Monitor& monitor);

}  // namespace bj
