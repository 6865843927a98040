// What the bindings of automatic modelling share. A `plan` is as R/select-plan.R describes it.
#pragma once

#include "core/select/contest.h"
#include "r_bridge.h"

namespace bridge {

std::optional<bj::Index> optional_count(SEXP value);

bj::OrderRules order_rules(SEXP plan, bool costly);
bj::CandidateOptions candidate_options(SEXP plan);

}  // namespace bridge
