// The regression of a series on its drivers, and the models of the drivers themselves.
#include "r_drivers.h"

#include "r_select.h"

using bj::Index;
using bridge::Result;
using bridge::span;

namespace {

std::vector<bj::Term> terms_of(const bj::Matrix& table, Index drivers) {
  std::vector<bj::Term> terms;
  for (Index k = 0; k < table.rows(); ++k) {
    bj::require(table.cols() == 5 && table(k, 0) >= 1 && table(k, 0) <= bj::real(drivers) &&
                    table(k, 1) >= 1 && table(k, 1) <= 5 &&
                    std::abs(table(k, 2)) < bj::real(bridge::kLargestCount),
                "model", "The terms of the drivers are damaged. Fit the model again.");
    terms.push_back({static_cast<Index>(table(k, 0)) - 1, static_cast<bj::Shape>(table(k, 1) - 1),
                     static_cast<Index>(table(k, 2)), table(k, 3), table(k, 4)});
  }
  return terms;
}

Result table_of(const std::vector<bj::Term>& terms) {
  bj::Matrix table(bj::length(terms), 5);
  for (Index k = 0; k < table.rows(); ++k) {
    const bj::Term& term = terms[k];
    const bj::Vector row{bj::real(term.driver + 1), bj::real(static_cast<Index>(term.shape) + 1),
                         bj::real(term.lag), term.decay, term.knot};
    std::copy(row.begin(), row.end(), table.row(k));
  }
  return Result(std::move(table))
      .with("dimnames", Result::List{{}, bridge::Strings{"driver", "shape", "lag", "decay", "knot"}});
}

}  // namespace

namespace bridge {

bj::DriverRegression driver_regression(SEXP regression) {
  bj::Drivers layout{{},
                     span(field(regression, "usual")).copy(),
                     flags(field(regression, "past")),
                     count_of(regression, "day"),
                     count_of(regression, "shift"),
                     span(field(regression, "profile")).copy()};
  bj::require(layout.past.size() == layout.usual.size() && layout.day > 0 && !layout.profile.empty(),
              "argument", "Each driver needs its usual value.");
  bj::DriverChoice choice{{terms_of(matrix(field(regression, "terms")), bj::length(layout.usual)),
                           matrix(field(regression, "coefs"))},
                          each(items(field(regression, "earlier")), matrix),
                          matrix(field(regression, "covariances")),
                          {},
                          {},
                          {spec(field(regression, "noise_orders")), bj::Constant::kNone,
                           span(field(regression, "noise_coef")).copy()},
                          number(regression, "deviation")};
  bj::Indices ends = counts(field(regression, "ends"));
  bj::require(ends.size() == choice.earlier.size(), "argument", "Each refit needs its coefficients.");
  return {scale(field(regression, "scale")), std::move(layout), number(regression, "year"), std::move(choice),
          std::move(ends)};
}

Result regression_result(const bj::DriverRegression& regression) {
  const bj::Drivers& layout = regression.layout;
  const bj::DriverChoice& choice = regression.choice;
  return Result::record(20)
      .add("scale", scale_result(regression.scale))
      .add("logs", regression.scale && regression.scale->lambda == 0)
      .add("usual", layout.usual)
      .add("past", layout.past)
      .add("day", static_cast<int>(layout.day))
      .add("week", static_cast<int>(regression.week()))
      .add("year", regression.year)
      .add("shift", static_cast<int>(layout.shift))
      .add("profile", layout.profile)
      .add("terms", table_of(choice.regression.terms))
      .add("coefs", choice.regression.coefs)
      .add("covariances", choice.covariances)
      .add("gains", choice.gains)
      .add("by_hour", choice.by_hour)
      .add("noise_orders", orders_frame(choice.noise.spec.factors))
      .add("noise_coef", choice.noise.coefs)
      .add("deviation", choice.deviation);
}

}  // namespace bridge

// On one scale. It also has the `earlier` coefficients, from the values up to each of its `ends`, which are a
// few of the `origins`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_choose_regression(SEXP y, SEXP drivers, SEXP past, SEXP cycles, SEXP transform, SEXP origins,
                           SEXP tuning) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::DriverRegression regression = bj::choose_regression({span(y),
                                                                   bridge::matrix(drivers),
                                                                   bridge::flags(past),
                                                                   {},
                                                                   bridge::numbers(cycles),
                                                                   {bridge::scale(transform)},
                                                                   bridge::counts(origins)},
                                                                  bridge::tuning(tuning), monitor);
    return bridge::regression_result(regression)
        .add("ends", bridge::as_integers(regression.ends))
        .add("earlier", Result::List(regression.choice.earlier.begin(), regression.choice.earlier.end()));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_driver_parts(SEXP regression, SEXP drivers) {
  return bridge::run([&](bj::Monitor&) {
    const bj::DriverRegression fit = bridge::driver_regression(regression);
    return bj::driver_parts(fit.choice.regression, fit.with(bridge::matrix(drivers)));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_usual_value(SEXP driver) {
  return bridge::run([&](bj::Monitor&) { return bj::usual_value(span(driver)); });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_pilot_filling(SEXP y, int season) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::Smoothed filled = bj::pilot_filling(span(y), season, monitor);
    return bridge::moments({std::move(filled.mean), std::move(filled.variance)});
  });
}
