// What series learn from each other, between R's lists and the core.
#pragma once

#include "core/average/tilts.h"
#include "r_bridge.h"

namespace bridge {

// `borrowed` is NULL, or what `core_borrowed()` in R/average-borrowed.R makes.
bj::Borrowed borrowed(SEXP borrowed, bj::Index drivers);

Result trial_result(const bj::Trial& trial);

}  // namespace bridge
