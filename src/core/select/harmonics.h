// Which harmonics of a cycle the data support.
#pragma once

#include "selection.h"

namespace bj {

// `gain` is what they take off the AIC of a pilot model of the noise. It is NaN if that was not found.
struct HarmonicChoice {
  Indices harmonics;
  double gain = kNaN;
};

// A cycle that is not `declared` must first show as a whole.
HarmonicChoice choose_harmonics(const Selection& selection, double period, bool declared);

void add_harmonics(Regressors& regressors, double period, const Indices& harmonics);

}  // namespace bj
