// When long lags make the exact pass dear, the cascade of likelihood/cascade_pass.h does the exploring.
#pragma once

#include "climb.h"

namespace bj {

bool has_stand_in(const Problem& problem);

// It has the problem's coordinates, so its Hessians serve there too.
Problem stand_in(const Problem& problem);

// Gives the points the values that `objective` has there, and puts the best first.
void rank(Objective& objective, std::vector<Optimum>& points);

// Whether the likelihood rises all along the straight line from `start` to `top`, as far as one pass can see.
bool lies_on_slope(Objective& objective, const Optimum& start, const Optimum& top);

// Starts that differ from `best` in one factor: its root starts, and where they lead on the stand-in.
std::vector<Optimum> rival_starts(const Problem& problem, const Vector& best);

}  // namespace bj
