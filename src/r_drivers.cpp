// The regression of a series on its drivers, and the models of the drivers themselves.
#include "core/drivers/choice.h"
#include "r_bridge.h"

using bj::Index;
using bridge::count_of;
using bridge::counts;
using bridge::field;
using bridge::number;
using bridge::Result;
using bridge::span;

namespace {

// `regression` has the fields that R/model-regression.R describes.
bj::Drivers drivers_of(SEXP regression, SEXP values) {
  const bridge::Integers past = bridge::integers(field(regression, "past"));
  bj::Drivers drivers{bridge::matrix(values),        span(field(regression, "usual")).copy(),
                      {past.begin(), past.end()},    count_of(regression, "day"),
                      count_of(regression, "shift"), span(field(regression, "profile")).copy()};
  bj::require(bj::length(drivers.usual) == drivers.values.cols() &&
                  drivers.past.size() == drivers.usual.size() && drivers.day > 0 && !drivers.profile.empty(),
              "argument", "Each driver needs its usual value.");
  return drivers;
}

std::vector<bj::Term> terms_of(SEXP regression, const bj::Drivers& drivers) {
  const bj::Matrix table = bridge::matrix(field(regression, "terms"));
  std::vector<bj::Term> terms;
  for (Index k = 0; k < table.rows(); ++k) {
    bj::require(table.cols() == 5 && table(k, 0) >= 1 && table(k, 0) <= bj::real(drivers.values.cols()) &&
                    table(k, 1) >= 1 && table(k, 1) <= 5 &&
                    std::abs(table(k, 2)) < bj::real(bridge::kLargestCount),
                "model", "The terms of the drivers are damaged. Fit the model again.");
    terms.push_back({static_cast<Index>(table(k, 0)) - 1, static_cast<bj::Shape>(table(k, 1) - 1),
                     static_cast<Index>(table(k, 2)), table(k, 3), table(k, 4)});
  }
  return terms;
}

bj::Matrix table_of(const std::vector<bj::Term>& terms) {
  bj::Matrix table(bj::length(terms), 5);
  for (Index k = 0; k < table.rows(); ++k) {
    const bj::Term& term = terms[k];
    const bj::Vector row{bj::real(term.driver + 1), bj::real(static_cast<Index>(term.shape) + 1),
                         bj::real(term.lag), term.decay, term.knot};
    std::copy(row.begin(), row.end(), table.row(k));
  }
  return table;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP cpp_weekly_profile(SEXP y, int day, int week) {
  return bridge::run([&](bj::Monitor&) {
    bj::require(day > 0 && week > 0, "argument", "A cycle needs its length.");
    return bj::weekly_profile(span(y), day, week);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_choose_drivers(SEXP y, SEXP values, SEXP beside, SEXP regression, SEXP rules, SEXP ends) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Drivers drivers = drivers_of(regression, values);
    const bj::DriverProblem problem{span(y),
                                    drivers,
                                    bj::length(drivers.profile),
                                    number(regression, "year"),
                                    bridge::matrix(beside),
                                    Rf_asLogical(field(regression, "logs")) == TRUE};
    const bj::DriverRules driver_rules{number(rules, "cost_of_driver"), number(rules, "cost_of_form"),
                                       number(rules, "cost_of_surprise"), number(rules, "largest_error"),
                                       count_of(rules, "longest_delay")};
    bj::DriverChoice choice = bj::choose_drivers(problem, driver_rules, counts(ends), monitor);
    return Result::record()
        .add("terms", table_of(choice.regression.terms))
        .add("coefs", std::move(choice.regression.coefs))
        .add("earlier", bridge::each(choice.earlier, [](const bj::Matrix& coefs) { return Result(coefs); }))
        .add("covariances", std::move(choice.covariances))
        .add("gains", std::move(choice.gains))
        .add("by_hour", std::move(choice.by_hour))
        .add("noise_orders", bridge::orders_frame(choice.noise.spec.factors))
        .add("noise_coef", std::move(choice.noise.coefs))
        .add("deviation", choice.deviation);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_driver_parts(SEXP regression, SEXP values) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Drivers drivers = drivers_of(regression, values);
    return bj::driver_parts({terms_of(regression, drivers), bridge::matrix(field(regression, "coefs"))},
                            drivers);
  });
}

// `values` go on past the end of `y`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_driver_errors(SEXP regression, SEXP values, SEXP y) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Drivers drivers = drivers_of(regression, values);
    return bj::estimation_variances(
        terms_of(regression, drivers), bridge::matrix(field(regression, "covariances")), drivers,
        bridge::model(field(regression, "noise_orders"), field(regression, "noise_coef")),
        bj::Data(span(y), {}, 0, bj::Constant::kNone).observed(), monitor);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_pilot_forecasts(SEXP y, int season, SEXP origins, SEXP leads) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bridge::moments(bj::pilot_forecasts(span(y), season, {counts(origins), counts(leads)}, monitor));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_pilot_filling(SEXP y, int season) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::Smoothed filled = bj::pilot_filling(span(y), season, monitor);
    return bridge::moments({std::move(filled.mean), std::move(filled.variance)});
  });
}
