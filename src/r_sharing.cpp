#include "r_sharing.h"

#include "core/average/surprises.h"
#include "core/diagnose/mean_correlation.h"
#include "core/sharing/dynamics.h"
#include "core/sharing/effects.h"
#include "core/sharing/patterns.h"
#include "r_select.h"

using bj::Index;
using bridge::each;
using bridge::field;
using bridge::items;
using bridge::number;
using bridge::Result;
using bridge::signed_count;
using bridge::span;

namespace {

bj::Trial trial_of(SEXP given) {
  bj::Trial trial{bridge::positions(field(given, "slots"), bj::kSlots),
                  span(field(given, "priors")).copy(),
                  {{}, number(given, "worth")}};
  const Index count = bj::length(trial.slots);
  bool whole = bj::length(trial.priors) == count;
  for (SEXP group : items(field(given, "groups"))) {
    const bj::Loss loss{bridge::flags(field(group, "present")), bridge::matrix(field(group, "form"))};
    whole =
        whole && bj::length(loss.present) == count && loss.form.rows() == count && loss.form.cols() == count;
    trial.losses.groups.emplace(loss.present, loss);
  }
  bj::require(whole, "argument", "Each view of a trial needs its slot, its prior weight and its losses.");
  return trial;
}

Result effect_result(const bj::SharedEffect& effect) {
  return Result::record()
      .add("driver", bridge::position(effect.driver))
      .add("size", effect.size)
      .add("variance", effect.variance)
      .add("departure", effect.departure)
      .add("gain", effect.gain);
}

}  // namespace

namespace bridge {

bj::Borrowed borrowed(SEXP borrowed, Index drivers) {
  bj::Borrowed result;
  if (Rf_isNull(borrowed)) return result;
  if (SEXP pattern = field(borrowed, "pattern"); !Rf_isNull(pattern)) {
    result.pattern = {span(field(pattern, "indices")).copy(), signed_count(number(pattern, "shift")),
                      number(pattern, "period")};
    result.pattern_gain = number(pattern, "gain");
    bj::require(result.pattern.period >= 2, "argument", "A pattern needs its period.");
  }
  for (SEXP effect : items(field(borrowed, "effects"))) {
    result.effects.push_back({positions(field(effect, "driver"), drivers).at(0), number(effect, "size"),
                              number(effect, "variance"), number(effect, "departure"),
                              number(effect, "gain")});
  }
  result.dynamics = span(field(borrowed, "dynamics")).copy();
  result.tilts = span(field(borrowed, "tilts")).copy();
  result.on_trial = flag(borrowed, "on_trial");
  return result;
}

Result trial_result(const bj::Trial& trial) {
  Result::List groups;
  for (const auto& group : trial.losses.groups)
    groups.push_back(Result::record(2).add("present", group.second.present).add("form", group.second.form));
  return Result::record()
      .add("slots", each(trial.slots, position))
      .add("priors", trial.priors)
      .add("worth", trial.losses.worth)
      .add("groups", std::move(groups));
}

}  // namespace bridge

// [[Rcpp::export(rng = false)]]
SEXP cpp_seasonal_indices(SEXP y, double period, SEXP tuning) {
  return bridge::run(
      [&](bj::Monitor&) { return bj::seasonal_indices(span(y), period, bridge::tuning(tuning)); });
}

// NULL, or the pattern of `y`. `firsts` are the positions in it, from 0, at which the donors' `indices`
// start.
// [[Rcpp::export(rng = false)]]
SEXP cpp_borrow_pattern(SEXP y, SEXP indices, SEXP firsts, double period, SEXP tuning) {
  return bridge::run([&](bj::Monitor& monitor) {
    const std::vector<SEXP> each_indices = items(indices);
    const bj::Span starts = span(firsts);
    bj::require(starts.size() == bj::length(each_indices), "argument", "Each donor needs its position.");
    std::vector<bj::PlacedIndices> donors;
    for (Index i = 0; i < starts.size(); ++i)
      donors.push_back({span(each_indices[i]), signed_count(starts[i])});
    bj::Borrowed borrowed = bj::borrow_pattern(span(y), donors, period, bridge::tuning(tuning), monitor);
    if (borrowed.pattern.indices.empty()) return Result();
    return Result::record()
        .add("indices", std::move(borrowed.pattern.indices))
        .add("shift", bj::real(borrowed.pattern.shift))
        .add("period", period)
        .add("gain", borrowed.pattern_gain);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_common_autoregression(SEXP donors, int period, SEXP tuning) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::common_autoregression(each(items(donors), span),
                                     std::max<Index>(bridge::count(period, 1000), 1), bridge::tuning(tuning),
                                     monitor);
  });
}

// Each of the `donors` has its `values` and its `drivers`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_common_effects(SEXP donors, int period, SEXP tuning) {
  return bridge::run([&](bj::Monitor& monitor) {
    const auto donor_of = [](SEXP donor) {
      return bj::DriverDonor{span(field(donor, "values")), bridge::matrix(field(donor, "drivers"))};
    };
    const Index lag = std::max<Index>(bridge::count(period, bridge::kLargestCount), 1);
    return each(bj::common_effects(each(items(donors), donor_of), lag, bridge::tuning(tuning), monitor),
                effect_result);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_common_tilts(SEXP trials, SEXP tuning) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::common_tilts(each(items(trials), trial_of), bridge::tuning(tuning), monitor);
  });
}

// NULL, or the `first` and `last` positions of a surprise and whether it is `upward`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_find_surprise(SEXP scores, int fitted, SEXP tuning) {
  return bridge::run([&](bj::Monitor& monitor) {
    const std::optional<bj::Surprise> found = bj::find_surprise(
        span(scores), bridge::count(fitted, bridge::kLargestCount), bridge::tuning(tuning), monitor);
    if (!found) return Result();
    return Result::record()
        .add("first", bridge::position(found->first))
        .add("last", bridge::position(found->last))
        .add("upward", found->upward);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_mean_correlation(SEXP errors, SEXP deviations) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::MeanCorrelation found =
        bj::mean_correlation(each(items(errors), span), span(deviations), monitor);
    return bj::Vector{found.correlation, bj::real(found.times)};
  });
}
