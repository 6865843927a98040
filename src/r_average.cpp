// What an average needs to test its views and to combine them.
#include "core/average/latest.h"
#include "core/average/spread.h"
#include "core/average/weights.h"
#include "r_bridge.h"

using bj::Index;
using bridge::counts;
using bridge::field;
using bridge::Result;
using bridge::span;

namespace {

double number(SEXP list, const char* name) { return Rf_asReal(field(list, name)); }

// `pool` has the `parts` and the `support` that R/distribution-pool.R describes.
bj::Views views_of(SEXP pool) {
  bj::Views views{
      {}, bridge::choice<bj::Support>(bridge::text(field(pool, "support")), {"reals", "amounts", "counts"})};
  SEXP parts = field(pool, "parts");
  bj::require(TYPEOF(parts) == VECSXP && Rf_xlength(parts) > 0, "argument",
              "A pool needs at least one view.");
  for (R_xlen_t i = 0; i < Rf_xlength(parts); ++i) {
    SEXP part = VECTOR_ELT(parts, i);
    const auto figures = [&](const char* name) {
      const bj::Span values = span(field(part, name));
      bj::require(values.size() == Rf_xlength(field(VECTOR_ELT(parts, 0), "mean")), "argument",
                  "Each view needs its figures for each case.");
      return values;
    };
    views.forecasts.push_back({figures("mean"), figures("deviation"), figures("df"),
                               span(field(part, "shape")), figures("fade"),
                               Rf_asLogical(field(part, "logs")) == TRUE, number(part, "log_reach")});
  }
  return views;
}

bj::OneStep one_step(SEXP steps) {
  return {span(field(steps, "values")), span(field(steps, "mean")), span(field(steps, "variance"))};
}

bj::SpreadRules spread_rules(SEXP rules) {
  return {number(rules, "half_life"), number(rules, "largest_error"), number(rules, "overall_worth"),
          number(rules, "errors_for_shape")};
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP cpp_latest_means(SEXP y, double period, int step, int count, SEXP origins, SEXP leads) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::Steps steps =
        bj::latest_means(span(y), {period, step, count}, {counts(origins), counts(leads)}, monitor);
    return Result::record()
        .add("mean", std::move(steps.predictions))
        .add("variance", std::move(steps.variances));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_learn_spread(SEXP steps, SEXP rules, bool by_level) {
  return bridge::run([&](bj::Monitor&) {
    bj::Spread spread = bj::learn_spread(one_step(steps), spread_rules(rules), by_level);
    return Result::record()
        .add("overall", spread.overall)
        .add("slope", spread.slope)
        .add("level", spread.level)
        .add("shape", std::move(spread.shape));
  });
}

// `spread` has what cpp_learn_spread() gave, and the rules that it was given.
// [[Rcpp::export(rng = false)]]
SEXP cpp_spread_factors(SEXP spread, SEXP steps, SEXP origins, SEXP means) {
  return bridge::run([&](bj::Monitor&) {
    return bj::spread_factors(
        {number(spread, "overall"), number(spread, "slope"), number(spread, "level"), {}}, one_step(steps),
        spread_rules(spread), counts(origins), span(means));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_weigh_views(SEXP pool, SEXP priors, SEXP cases, SEXP rules) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Evidence evidence{span(field(cases, "actual")), span(field(cases, "worth")),
                                counts(field(cases, "lead_number")), span(field(cases, "tested_leads"))};
    const bj::WeightRules weight_rules{number(rules, "trust"), number(rules, "cases_for_trust"),
                                       number(rules, "own_share"), number(rules, "lead_width")};
    bj::Weighing weighing = bj::weigh_views(views_of(pool), span(priors), evidence, weight_rules, monitor);
    return Result::record()
        .add("weights", std::move(weighing.weights))
        .add("losses", std::move(weighing.losses))
        .add("medians", std::move(weighing.medians));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_pool_quantiles(SEXP pool, SEXP scores) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::pool_quantiles(views_of(pool), bridge::matrix(field(pool, "weights")), bridge::matrix(scores),
                              monitor);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_pool_cdf(SEXP pool, SEXP values) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::pool_cdf(views_of(pool), bridge::matrix(field(pool, "weights")), span(values), monitor);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_chosen_quantiles(SEXP pool, SEXP chosen, SEXP scores) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::chosen_quantiles(views_of(pool), bridge::matrix(chosen), bridge::matrix(scores), monitor);
  });
}
