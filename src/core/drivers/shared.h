// The effects that a regression takes from other series, as lines in its drivers.
#pragma once

#include "fit.h"

namespace bj {

// The effects on the scale of a series that has this `level`. There are none unless that is positive.
std::vector<SharedEffect> on_scale(std::vector<SharedEffect> effects, double level, const Scale& scale);

Vector less_shared(Vector values, const std::vector<SharedEffect>& effects, const Drivers& drivers);

// Adds the effects to what was chosen for the series less them.
void add_shared(DriverChoice& choice, const std::vector<SharedEffect>& effects, const Drivers& drivers);

}  // namespace bj
