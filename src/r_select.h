// What the bindings of automatic modelling share. A `selection` is as R/select-selection.R describes it.
#pragma once

#include "core/select/comparison.h"
#include "r_bridge.h"

namespace bridge {

std::optional<bj::Index> optional_count(SEXP value);

bj::OrderRules order_rules(SEXP selection, bool costly);
bj::CandidateOptions candidate_options(SEXP selection);

}  // namespace bridge
