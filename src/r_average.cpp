// What an average needs to test its views and to combine them.
#include "core/average/lags.h"
#include "core/average/latest.h"
#include "core/average/spread.h"
#include "core/average/weights.h"
#include "r_bridge.h"

using bj::Index;
using bridge::count_of;
using bridge::counts;
using bridge::field;
using bridge::number;
using bridge::Result;
using bridge::span;

namespace {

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

bj::LagCycles lag_cycles(SEXP cycles) {
  return {count_of(cycles, "day"), count_of(cycles, "week"), count_of(cycles, "shift"),
          count_of(cycles, "history")};
}

// `model` has what cpp_fit_lags() gave, and the cycles that it was given.
bj::LagModel lag_model(SEXP model) {
  return {lag_cycles(model),
          number(model, "centre"),
          number(model, "unit"),
          number(model, "penalty"),
          bridge::matrix(field(model, "coefs")),
          span(field(model, "variances")).copy()};
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP cpp_latest_means(SEXP y, double period, int step, int count, SEXP origins, SEXP leads) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bridge::moments(
        bj::latest_means(span(y), {period, step, count}, {counts(origins), counts(leads)}, monitor));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_fit_lags(SEXP y, SEXP cycles) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::LagModel model = bj::fit_lags(span(y), lag_cycles(cycles), monitor);
    return Result::record()
        .add("centre", model.centre)
        .add("unit", model.unit)
        .add("penalty", model.penalty)
        .add("coefs", std::move(model.coefs))
        .add("variances", std::move(model.variances));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_lag_forecasts(SEXP model, SEXP y, SEXP origins, SEXP leads, bool held_out) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bridge::moments(
        bj::lag_forecasts(lag_model(model), span(y), {counts(origins), counts(leads)}, held_out, monitor));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_lag_scores(SEXP model, int origin, SEXP shocks) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::Matrix scores = bridge::matrix(shocks);
    bj::lag_scores(lag_model(model), bridge::count(origin, bridge::kLargestCount), scores, monitor);
    return scores;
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
