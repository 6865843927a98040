// Starts that aim at the maxima which ordinary starts miss. Most of those are a smaller model times an MA
// root on the unit circle, or times AR and MA roots that nearly cancel and so put a narrow peak or notch into
// the spectrum. Each frequency gives its own local maximum, so the frequencies are scanned.
#pragma once

#include "climb.h"

namespace bj {

std::vector<Vector> root_starts(const Problem& problem);

// Only those that put roots into this factor.
std::vector<Vector> root_starts(const Problem& problem, Index factor);

}  // namespace bj
