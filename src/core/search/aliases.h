// What regular or heavy gaps do to the likelihood. If values a lag apart are seldom both seen, it is flat
// around a coefficient of 0, and it may not tell a coefficient from its negative.
#pragma once

#include "objective.h"

namespace bj {

// Whether the gaps leave few pairs of values at this lag, and at the lag of some coefficient.
bool is_hidden_lag(const Mask& observed, Index lag);
bool has_hidden_lag(const Problem& problem);

// The best of rough runs from the most likely of some scattered starts. The moments and a smaller model both
// suggest 0 at a hidden lag, which may be a maximum of its own.
Vector screened_start(const Problem& problem, Objective& objective);

// Tries each coordinate over its whole range, and the mirror images. Returns the best point with a value
// below `ceiling`, or an empty one.
Vector off_plateau(const Problem& problem, Objective& objective, const Vector& point, double ceiling);

// The coefficients with -B^period for B^period, in each combination of the factors.
std::vector<Vector> mirror_images(const Problem& problem, const Vector& coefs);

// `coefs` and those of its mirror images that are just as likely. Positive coefficients come first.
std::vector<Vector> twins(const Problem& problem, Objective& objective, const Vector& coefs);

}  // namespace bj
