// The part of a series on which cycles are tested, and a small model of its noise.
#pragma once

#include "selection.h"

namespace bj {

// The orders of a pilot for the noise. It has one difference, since two would leave nothing of a slow cycle.
Factors noise_factors(Index period);

// A model of what a line and the columns leave of these values, with the selection's first seasonal factor.
std::optional<Fitted> noise_pilot(const Selection& selection, Span values, const Regressors& beside);

struct Stretch {
  // The last `most` observed values of a selection, on its scale so far, with its columns so far.
  explicit Stretch(const Selection& source, double most = kInfinity);

  // The residuals of its pilot model, as normal scores. None if that fails or is exact.
  Vector pilot_scores() const;

  const Selection& selection;
  Vector values;
  Regressors regressors;
};

// The stretch that is long enough to test a cycle of this period.
Stretch recent_stretch(const Selection& selection, double period);

}  // namespace bj
