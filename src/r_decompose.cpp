// The canonical decomposition of a member's noise.
#include "core/decompose/cycle_means.h"
#include "core/decompose/extract.h"
#include "r_bridge.h"

using bj::Index;
using bridge::Result;

namespace {

Result parts_result(const std::vector<bj::Part>& parts) {
  return bridge::each(parts, [](const bj::Part& part) {
    return Result::record()
        .add("differences", part.differences)
        .add("ar", part.ar)
        .add("autocovariances", part.autocovariances);
  });
}

}  // namespace

// `terms` is a matrix of the regressors that were estimated, and `owners` says of each whether it belongs to
// the trend (0), the seasonal (1) or neither (2). `parts` has the trend and then the seasonal of each of the
// `periods`, and `models` their processes and the irregular's.
// [[Rcpp::export(rng = false)]]
SEXP cpp_decompose(SEXP noise, SEXP orders, SEXP coefs, SEXP periods, SEXP terms, SEXP owners) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Span values = bridge::span(noise), columns = bridge::span(terms);
    const bridge::Integers kinds = bridge::integers(owners);
    bj::require(columns.size() == values.size() * bj::length(kinds), "argument",
                "Each term needs its owner.");
    std::vector<bj::Regressor> estimated;
    for (Index j = 0; j < bj::length(kinds); ++j) {
      estimated.push_back({columns.slice(j * values.size(), values.size()),
                           static_cast<bj::Owner>(bridge::count(kinds[j], 2))});
    }
    const bj::Indices cycles = bridge::each(bridge::integers(periods), [](int period) {
      bj::require(period > 1, "argument", "A period must be at least 2.");
      return bridge::count(period, 100000);
    });
    const bj::Canonical canonical = bj::decompose(bridge::model(orders, coefs), cycles, monitor);
    bj::Extraction made = bj::extract(canonical.parts, values, estimated, monitor);
    return Result::record()
        .add("parts", bridge::each(made.parts, [](const bj::Vector& part) { return Result(part); }))
        .add("trend_variance", std::move(made.variances[0]))
        .add("seasonal_variance", std::move(made.variances[1]))
        .add("determined", made.determined)
        .add("rough", made.rough)
        .add("added_noise", canonical.added_noise)
        .add("models", parts_result(canonical.parts));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_cycle_means(SEXP y, double period) {
  return bridge::run([&](bj::Monitor&) { return bj::cycle_means(bridge::span(y), period); });
}
