// The last step of the pipeline: the data on which candidates are compared, the seasonal differences, and the
// comparison itself.
#include <numeric>

#include "../base/linalg.h"
#include "../base/statistics.h"
#include "../decompose/strength.h"
#include "../model/cycles.h"
#include "differences.h"
#include "stretch.h"

namespace bj {
namespace {

Index total_of(const Indices& values) { return std::accumulate(values.begin(), values.end(), Index{0}); }

bool is_pattern(Source source) { return source == Source::kDate || source == Source::kHarmonic; }

// Replaces the responses by their tangents in a pilot model.
void linearise(Compared& compared, const Selection& selection) {
  const Factors factors =
      selection.periods.empty() ? Factors{{1, 1, 1, 1}} : airline_factors(selection.periods[0]);
  const Member pilot = fit_model(compared.values, compared.regressors, factors, Constant::kNone,
                                 selection.fit_options(), *selection.monitor)
                           .model;
  Index next = Spec(factors).coefficients + compared.regressors.columns();
  for (const Response& response : compared.regressors.responses) {
    next += response.omegas();
    for (Index j = 0; j < response.deltas(); ++j) compared.deltas.push_back(pilot.coefs[next++]);
  }
  const Linear linear(compared.values, compared.regressors, pilot.coefs, pilot.transients,
                      *selection.monitor);
  Regressors tangents = linear.regressors();
  // The tangents get numbers that no column of the selection has.
  std::fill(tangents.numbers.begin() + compared.regressors.columns(), tangents.numbers.end(), -1);
  compared.values = linear.series().copy();
  compared.regressors = std::move(tangents);
}

// Takes the harmonics and the dates out of the series, at their estimates under a pilot model of the noise.
void fix_patterns(Compared& compared, const Selection& selection) {
  const Regressors& regressors = compared.regressors;
  const std::optional<Fitted> pilot = noise_pilot(selection, compared.values, regressors);
  if (!pilot) return;
  FitOptions how = selection.pilot_options();
  how.fixed = pilot->arma().copy();
  const std::optional<Fitted> fit = attempt([&] {
    return fit_model(compared.values, regressors, pilot->model.factors, pilot->model.constant, how,
                     *selection.monitor);
  });
  Indices fixed;
  for (Index j = 0; fit && j < regressors.columns(); ++j) {
    if (!is_pattern(regressors.sources[j]) || !fit->has(j)) continue;
    add_multiple(compared.values.data(), -fit->model.coefs[fit->model.place_of(j)], regressors.column(j));
    fixed.push_back(regressors.numbers[j]);
  }
  compared.fixed_patterns = length(fixed);
  compared.regressors = regressors.part(0, fixed);
}

// The nearest of the allowed numbers of seasonal differences.
Index nearest_allowed(Index differences, const AllowedModels& allowed) {
  const auto is_nearer = [&](const Candidate& a, const Candidate& b) {
    return std::abs(a.factors[1].d - differences) < std::abs(b.factors[1].d - differences);
  };
  return std::min_element(allowed.models.begin(), allowed.models.end(), is_nearer)->factors[1].d;
}

// `noise` is the series less its regression.
void choose_seasonal_differences(Selection& selection, Span noise) {
  const AutomaticOptions& options = selection.options;
  const Tuning& tuning = *selection.tuning;
  Indices& chosen = selection.seasonal_differences = options.seasonal_differences;
  if (chosen.empty() && !selection.periods.empty() && options.has_room_for_seasonal_difference()) {
    const Index period = selection.periods[0];
    double strength = 1;
    if (!selection.sharp) {
      const bool measurable = count_present(noise) > 2 * period && !is_line(noise);
      strength = measurable ? seasonal_strength(noise, period, nearest_whole(tuning.seasonal_window),
                                                *selection.monitor)
                            : 0;
      selection.strength = strength;
    }
    chosen = {strength > tuning.least_strength_to_difference ? 1 : 0};
  }
  chosen.resize(selection.periods.size());
  if (!chosen.empty() && options.allowed) chosen[0] = nearest_allowed(chosen[0], *options.allowed);
}

// The allowed models that have the selection's seasonal factor and its differences.
std::vector<Candidate> allowed_candidates(const Selection& selection, const AllowedModels& allowed) {
  std::vector<Candidate> kept;
  for (Candidate model : allowed.models) {
    Factor& seasonal = model.factors[1];
    if (selection.periods.empty() ? seasonal.p + seasonal.d + seasonal.q > 0
                                  : seasonal.d != selection.seasonal_differences[0])
      continue;
    seasonal.period = selection.first_period();
    model.factors.resize(1 + selection.periods.size());
    if (model.constant != Constant::kNone)
      model.constant = count_differences(model.factors) == 0 ? Constant::kMean : Constant::kDrift;
    kept.push_back(std::move(model));
  }
  require(!kept.empty(), "argument",
          "No model within the formula's orders meets `order_constraint`. Loosen one of them.");
  return kept;
}

DifferenceRules difference_rules(const Selection& selection) {
  const AutomaticOptions& options = selection.options;
  DifferenceRules rules{options.d,
                        {},
                        selection.seasonal_differences,
                        !options.seasonal_differences.empty(),
                        selection.tuning->margin_for_fewer_differences};
  if (!options.allowed) return rules;
  for (const Candidate& model : allowed_candidates(selection, *options.allowed))
    rules.allowed_d.push_back(model.factors[0].d);
  return rules;
}

// The differences that the tests chose, with white noise.
Factors tested_factors(const Selection& selection) {
  return Spec(selection.orders.comparisons[0].candidates[0].factors).without_arma().factors;
}

}  // namespace

Compared compared_data(const Selection& selection, std::optional<double> lambda) {
  const AutomaticOptions& options = selection.options;
  const bool level_free =
      options.constant.value_or(true) || options.d.value_or(0) + total_of(options.seasonal_differences) > 0;
  const Scale scale = scale_for(selection.series(), lambda, level_free);
  Compared compared{scale, transformed(selection.series(), scale), selection.used_regressors(), {}};
  if (!compared.regressors.responses.empty()) linearise(compared, selection);
  const std::vector<Source>& sources = compared.regressors.sources;
  if (real(std::count_if(sources.begin(), sources.end(), is_pattern)) >
      selection.tuning->most_pattern_columns)
    fix_patterns(compared, selection);
  return compared;
}

OrderRules order_rules(const Selection& selection) {
  const AutomaticOptions& options = selection.options;
  OrderRules rules{{1}, selection.count,   options.max_order, options.max_seasonal, options.constant,
                   {},  !options.averaging};
  rules.general = selection.is_long_average(), rules.promising = selection.promising;
  rules.periods.insert(rules.periods.end(), selection.periods.begin(), selection.periods.end());
  if (options.allowed && options.allowed->restricted)
    rules.allowed = allowed_candidates(selection, *options.allowed);
  return rules;
}

CandidateOptions candidate_options(const Selection& selection, const Compared& compared) {
  const AutomaticOptions& options = selection.options;
  const Tuning& tuning = *selection.tuning;
  CandidateOptions how{options.criterion, options.portable, compared.fixed_patterns, kInfinity,
                       tuning.ranking_tolerance};
  if (!options.averaging) return how;
  how.pattern_handicap = tuning.margin_for_fewer_differences, how.margin = tuning.margin_for_growth;
  how.tolerance = std::max(how.tolerance, tuning.tolerance_for_value * real(selection.count));
  return how;
}

void choose_orders(Selection& selection) {
  const Compared& compared = selection.compared = compared_data(selection, selection.lambda);
  Vector noise = least_squares_residuals(compared.values, compared.regressors, false);
  choose_seasonal_differences(selection, noise);
  selection.orders =
      select_orders(compared.regressors.with(compared.values), std::move(noise), difference_rules(selection),
                    order_rules(selection), candidate_options(selection, compared), *selection.monitor);
}

void leave_out_redundant_regressors(Selection& selection) {
  const Regressors used = selection.used_regressors();
  if (used.columns() == 0) return;
  const Factors factors = tested_factors(selection);
  const Fitted fit = selection.fit(used, factors, constant_for(factors, selection.options.constant),
                                   selection.pilot_options());
  selection.status.resize(selection.regressors.columns(), TermStatus::kKept);
  for (Index j = 0; j < used.columns(); ++j) selection.status[used.numbers[j]] = fit.status_of(j);
  Compared& compared = selection.compared;
  const Index before = compared.regressors.columns();
  compared.regressors = compared.regressors.part(0, selection.left_out());
  if (compared.regressors.columns() == before) return;
  for (Comparison& comparison : selection.orders.comparisons) {
    comparison = compare_candidates(order_rules(selection), differences_of(comparison.candidates[0].factors),
                                    compared.regressors.with(compared.values),
                                    candidate_options(selection, compared), *selection.monitor);
  }
  selection.orders.criteria = comparable_criteria(selection.orders.comparisons);
}

Vector start_with_deltas(const Factors& factors, Vector coefs, const Compared& compared) {
  coefs.resize(Spec(factors).coefficients);
  coefs.insert(coefs.end(), compared.deltas.begin(), compared.deltas.end());
  return coefs;
}

Candidate last_resort(const Selection& selection) {
  const Factors factors = tested_factors(selection);
  Vector seen = present(selection.compared.values);
  if (length(seen) == 1 && selection.compared.regressors.columns() == 0 && count_differences(factors) == 0)
    return {factors, Constant::kMean, 0, std::move(seen)};
  return {factors, constant_for(factors, selection.options.constant)};
}

}  // namespace bj
