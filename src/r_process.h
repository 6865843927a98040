// What the bindings of GARCH and fractional models share.
#pragma once

#include "r_estimate.h"
#include "r_member.h"

namespace bridge {

// A member with a `process`, as R/model-process.R describes it, on its data.
struct ProcessMember {
  ProcessMember(SEXP member, SEXP y, SEXP xreg)
      : process(field(member, "process")),
        spec(bridge::spec(field(member, "orders"))),
        coefs(span(field(member, "coef"))),
        own(span(field(process, "coef"))),
        data(bridge::data(y, xreg, text(field(member, "constant")))),
        variance(number(member, "sigma2")) {
    bj::require(coefs.size() == spec.coefficients + data.terms() && own.size() > 0, "argument",
                "The coefficients do not match the model.");
  }

  // The covariance of the member's coefficients, followed by the process's own.
  bj::Matrix covariance() const {
    bj::Matrix whole = full_covariance(field(process, "whole"));
    const bj::Index size = coefs.size() + own.size();
    bj::require(whole.rows() == 0 || whole.rows() == size, "argument", "The covariance does not match.");
    return whole.rows() == 0 ? bj::Matrix(size, size) : whole;
  }

  SEXP process;
  bj::Spec spec;
  bj::Span coefs, own;
  bj::Data data;
  double variance;
};

}  // namespace bridge
