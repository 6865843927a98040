// Members, their scales and their regressors, between R and the core.
#pragma once

#include "core/model/box_cox.h"
#include "core/select/fitted.h"
#include "r_bridge.h"

namespace bridge {

// These read a member as R/model-protocol.R describes it. Its estimates are the free coefficients and the
// starting values of its responses. The full covariance has zeros for the other coefficients.
bj::Indices free_coefficients(SEXP member);
double count_estimates(SEXP member);
bj::Matrix full_covariance(SEXP member);
bj::Member member(SEXP member);

Result member_result(const bj::Member& member, const bj::Scale& scale);

// The factors that a model reports: only the ordinary one, if all the seasonal ones are empty.
Result shown_orders(bj::Factors factors);

// A `transform` is NULL, or has `lambda` and `origin`.
bj::Scale scale(SEXP transform);
Result scale_result(const bj::Scale& scale);

// A response as R/effect-protocol.R describes it, with this input.
bj::Response response(SEXP response, bj::Span input);

// The columns of a matrix, or of NULL, which has so many `rows`.
bj::Regressors columns(SEXP xreg, bj::Index rows, bj::Source source = bj::Source::kGiven);

// `terms` are those of `core_terms()` in R/model-responses.R. The result owns all that it needs.
bj::Regressors regressors(SEXP terms, bj::Index rows);

}  // namespace bridge
