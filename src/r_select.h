// What automatic modelling is given, and what it has found. R/select-problem.R makes the one, and
// R/select-findings.R reads the other.
#pragma once

#include "core/select/members.h"
#include "r_member.h"

namespace bridge {

bj::AutomaticOptions automatic_options(SEXP problem);
bj::Calendar calendar(SEXP problem, bj::Index rows);
bj::Given given(SEXP terms, bj::Index rows);

// `values` are NULL, or replace all the constants in their order.
bj::Tuning tuning(SEXP values);

// What the searches have added to the regressors.
Result findings_result(const bj::Selection& selection);

// Why the selection settled what it did. The `shares` are those of its differences, and all the candidates
// that were tried are in the `comparisons`.
Result evidence_result(const bj::Selection& selection, const bj::Vector& shares,
                       const std::vector<const bj::Comparison*>& comparisons);

// A data frame whose first columns, which R names, have p, d and q for at least two factors.
Result candidates_result(const std::vector<const bj::Comparison*>& comparisons);

}  // namespace bridge
