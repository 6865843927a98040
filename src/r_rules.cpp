// Rules of the core that R needs by themselves.
#include "core/model/cycles.h"
#include "core/select/lambda.h"
#include "r_estimate.h"
#include "r_select.h"

using bridge::each;
using bridge::Result;
using bridge::span;

// For each period whether it is `whole`. Also the `shortest` that a seasonal factor could have, and that as a
// `season` if it is short; or 1.
// [[Rcpp::export(rng = false)]]
SEXP cpp_cycle_facts(SEXP periods) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Vector all = bridge::numbers(periods);
    return Result::record()
        .add("whole",
             each(all, [](double period) -> std::uint8_t { return bj::is_whole_period(period) ? 1 : 0; }))
        .add("shortest", static_cast<int>(bj::shortest_period(all)))
        .add("season", static_cast<int>(bj::shortest_period(all, bj::kLongestShortPeriod)));
  });
}

// The `transform`, and the `resolution` of the plain one.
// [[Rcpp::export(rng = false)]]
SEXP cpp_scale_for(SEXP values, double lambda, bool level_free) {
  return bridge::run([&](bj::Monitor&) {
    return Result::record()
        .add("transform", bridge::scale_result(bj::scale_for(span(values), lambda, level_free)))
        .add("resolution", bj::resolution(span(values), lambda));
  });
}

// It does not check the values, and may overflow.
// [[Rcpp::export(rng = false)]]
SEXP cpp_box_cox(SEXP values, SEXP transform) {
  return bridge::run([&](bj::Monitor&) {
    return each(span(values).copy(), bridge::scale(transform).value_or(bj::BoxCox{1}));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_likeliest_lambda(SEXP y, SEXP terms, const std::string& constant, SEXP orders,
                          const std::string& method, SEXP fixed, SEXP given) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::likeliest_lambda(span(y), bridge::regressors(terms, span(y).size()), bridge::factors(orders),
                                bridge::constant(constant), bridge::fit_options(method, fixed, 0, given, 1),
                                bj::kUsualLambdas, monitor);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_pilot_lambda(SEXP y, SEXP terms, double period) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::FitOptions options;
    options.portable = bridge::wants_portable_kernel();
    return bj::pilot_lambda(span(y), bridge::regressors(terms, span(y).size()), period, options,
                            bj::kUsualLambdas, {}, monitor);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_outlier_threshold(double alpha, int observations, int kinds) {
  return bridge::run([&](bj::Monitor&) { return bj::outlier_threshold(alpha, observations, kinds); });
}
