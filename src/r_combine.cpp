// What an average needs to test its views and to combine them.
#include "core/combine/backtest.h"
#include "core/combine/latest.h"
#include "core/combine/trimmed_mean.h"
#include "r_bridge.h"

using bj::Index;
using bridge::counts;
using bridge::field;
using bridge::Result;

// [[Rcpp::export(rng = false)]]
SEXP cpp_trimmed_means(SEXP values, SEXP weights, double share) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::trimmed_means(bridge::span(values), bridge::matrix(weights), share, monitor);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_latest_values(SEXP y, int period, int count, SEXP origins, SEXP targets) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::Vector cycles;
    bj::Matrix values = bj::latest_values(bridge::span(y), period, bridge::count(count, 10000),
                                          counts(origins), counts(targets), cycles, monitor);
    return Result::record().add("values", std::move(values)).add("cycles", std::move(cycles));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_sample_quantiles(SEXP samples, SEXP scores) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::sample_quantiles(bridge::matrix(samples), bridge::matrix(scores), monitor);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_backtest(SEXP y, SEXP xreg, SEXP member, SEXP origins, int horizon, int window) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::Backtest tested =
        bj::backtest(bridge::spec(field(member, "orders")), bridge::span(field(member, "coef")),
                     bridge::data(y, xreg, bridge::text(field(member, "constant"))), counts(origins),
                     bridge::count(horizon, 100000), bridge::count(window, bridge::kLargestCount), monitor);
    return Result::record().add("mean", std::move(tested.means)).add("variance", std::move(tested.variances));
  });
}
