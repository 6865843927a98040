// An average's zeros, and the values that its series can take.
#include "core/average/find_zeros.h"
#include "core/average/support.h"
#include "r_select.h"
#include "r_views.h"

using bridge::each;
using bridge::Result;
using bridge::span;

namespace {

Result position_or_null(const std::optional<bj::Index>& time) {
  return time ? Result(bridge::position(*time)) : Result();
}

Result closed_result(const std::optional<bj::ClosedPhases>& closed) {
  if (!closed) return {};
  Result result = Result::record()
                      .add("period", bj::real(closed->period))
                      .add("phases", bridge::as_integers(closed->phases));
  if (!closed->absent.empty()) result.add("absent", bridge::as_integers(closed->absent));
  return result;
}

}  // namespace

// `launch`, `exit` and `closed` as R/model-zeros.R describes them; the `columns` of the drivers that shut the
// series, with the values at which they leave it `open`; and the longest `period`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_find_zeros(SEXP y, SEXP periods, SEXP marks, SEXP drivers, SEXP seeks, SEXP tuning) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Vector cycles = bridge::numbers(periods);
    const bj::FoundZeros found = bj::find_zeros(
        {span(y), cycles, bridge::matrix(marks), bridge::matrix(drivers), bridge::flag(seeks, "zeros"),
         bridge::flag(seeks, "exit"), bridge::flag(seeks, "absent")},
        bridge::tuning(tuning));
    using Driver = bj::ShuttingDriver;
    return Result::record()
        .add("launch", position_or_null(found.launch))
        .add("exit", position_or_null(found.exit))
        .add("closed", closed_result(found.closed))
        .add("columns", each(found.shutting, [](const Driver& one) { return bridge::position(one.column); }))
        .add("open", each(found.shutting, [](const Driver& one) { return one.open; }))
        .add("period", bj::real(found.longest_period));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_without_zeros(SEXP y, SEXP zeros) {
  return bridge::run([&](bj::Monitor& monitor) {
    return Result(bj::without_zeros(span(y).copy(), bridge::zeros(zeros), monitor)).like(y);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_open_values(SEXP y, SEXP closed) {
  return bridge::run([&](bj::Monitor&) {
    bj::Zeros zeros;
    zeros.closed = bridge::flags(closed);
    return bj::open_values(span(y).copy(), zeros);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_are_counts(SEXP y) {
  return bridge::run([&](bj::Monitor&) { return bj::are_counts(span(y)); });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_choose_support(SEXP y, SEXP zeros, bool seeks_counts, SEXP tuning) {
  return bridge::run([&](bj::Monitor&) {
    return bridge::support_name(
        bj::choose_support(span(y), bridge::zeros(zeros), seeks_counts, bridge::tuning(tuning)));
  });
}
