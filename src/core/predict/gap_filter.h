// The exact filter and smoother of an undifferenced series with gaps, on the columns of band_factor.h.
#pragma once

#include "../model/model.h"
#include "diffuse.h"

namespace bj {

// `rows` has a row of `columns` values for each time of the plan, with any finite value in a gap.
struct GappyRows {
  const DiffusePlan& plan;
  double* rows;
  Index columns;
};

// Replaces the rows after the first d + sD by their errors of prediction, and sets the `variances` of the
// times that are kObserved or kMissing. Returns the model's amplification of rounding errors.
double filter_through_gaps(const Model& model, GappyRows data, double* variances, bool portable,
                           Monitor& monitor);

// Replaces each row after the first d + sD that was not seen by its most likely value. That of a
// kUndetermined time is only the likeliest at the starting values as they are given. `variances` may be null,
// and otherwise gets those of the kMissing times.
void smooth_through_gaps(const Model& model, GappyRows data, double* variances, Monitor& monitor);

}  // namespace bj
