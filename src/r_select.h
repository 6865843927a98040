// What the bindings of automatic modelling share. `rules` are those of `core_rules()` in
// R/select-candidates.R.
#pragma once

#include "core/select/selection.h"
#include "r_bridge.h"

namespace bridge {

bj::DifferenceRules difference_rules(SEXP rules);
bj::OrderRules order_rules(SEXP rules);
bj::CandidateOptions candidate_options(SEXP rules);

}  // namespace bridge
