#include "fit_average.h"

#include <numeric>
#include <utility>

#include "../base/statistics.h"
#include "../model/cycles.h"
#include "families.h"
#include "tilts.h"

namespace bj {
namespace {

Index count_changes(Span column) {
  Index changes = 0;
  for (Index t = 1; t < column.size(); ++t) changes += std::abs(column[t] - column[t - 1]) > 0 ? 1 : 0;
  return changes;
}

// The first time that the pipeline uses. Effects and calendars need the whole series, and so may a regressor.
Index first_used(Span series, const Given& given, const Calendar& calendar, const AutomaticOptions& options,
                 const Tuning& tuning) {
  double longest = 0;
  for (const double period : options.periods) {
    if (options.periods_given || period <= tuning.longest_kept_cycle) longest = period;
  }
  const Indices seen = present_times(series);
  const double surplus =
      real(length(seen)) - std::max(tuning.history_values, tuning.history_cycles * longest);
  if (surplus < 1 || given.has_effects || !calendar.effects.empty() || options.outliers.value_or(false))
    return 0;
  const Index first = seen[static_cast<Index>(surplus)];
  for (Index j = 0; j < given.regressors.columns(); ++j) {
    if (real(count_changes(given.regressors.column(j).slice(first, series.size() - first))) <
        tuning.fewest_changes)
      return 0;
  }
  return first;
}

Vector distinct_cycles(const Selection& selection) {
  Vector all = selection.modelled_cycles(), cycles;
  all.insert(all.end(), selection.options.periods.begin(), selection.options.periods.end());
  std::sort(all.begin(), all.end());
  for (Index i = 0; i < length(all); ++i) {
    if (i == 0 || all[i] - all[i - 1] > kPeriodTolerance * all[i]) cycles.push_back(all[i]);
  }
  return cycles;
}

// The regression has tried a difference over its week, which may be a year. If that did not help and the
// pipeline has no use for the cycle either, the drivers have left none.
void forget_explained_cycle(Context& context, const DriverRegression& regression) {
  const auto is_week = [&](double cycle) { return nearest_whole(cycle) == regression.week(); };
  const Vector modelled = context.selection.modelled_cycles();
  if (regression.layout.day > 1 || length(regression.choice.noise.spec.factors) > 1 ||
      std::any_of(modelled.begin(), modelled.end(), is_week))
    return;
  context.cycles.erase(std::remove_if(context.cycles.begin(), context.cycles.end(), is_week),
                       context.cycles.end());
}

class AverageFitter {
 public:
  AverageFitter(const AverageInput& input, const Tuning& tuning, Monitor& monitor)
      : input_(input), tuning_(tuning), monitor_(monitor) {}

  FittedAverage run() {
    Average& average = made_.average;
    average.values = input_.values, average.zeros = input_.zeros, average.support = input_.support;
    add_family(input_.values, input_.given, input_.options, FamilyRole::kOnly);
    const Mask past = take_drivers();
    if (past.empty() || made_.contexts[0].is_exact() || input_.zeros.exit) {
      trials_ = trials_for(made_.contexts[0]);
      add_views(0, 1);
    } else {
      add_families(past);
    }
    find_lost_cycles();
    for (const Context& context : made_.contexts) average.families.push_back(context.family);
    Mask blind;
    for (const View& view : average.views) {
      blind.push_back(made_.roles[view.family] == FamilyRole::kWithout ? 1 : 0);
      made_.priors.push_back(view.weights[0]);
    }
    const auto is_naive = [](const View& view) { return std::holds_alternative<LatestView>(view.kind); };
    const Index yardstick =
        std::find_if(average.views.begin(), average.views.end(), is_naive) - average.views.begin();
    Tuning weighing = tuning_;
    if (!input_.borrowed.tilts.empty()) weighing.trust *= tuning_.trust_beside_tilts;
    made_.tested = test_views(average, trials_, yardstick, blind, weighing, monitor_);
    return std::move(made_);
  }

 private:
  void add_family(Span values, const Given& given, AutomaticOptions options, FamilyRole role) {
    const Index first = first_used(values, given, input_.calendar, options, tuning_);
    options.logs = options.logs && Range(values).low > 0;  // the members will run over the whole series
    Selection selection(values, first, given, input_.calendar, std::move(options), tuning_, monitor_);
    select_models(selection);
    Averaged averaged = average_models(selection);
    const Members& members = averaged.scales[0].members;
    Family family{selection.regressors.part(0, selection.left_out()), members.scale, members.heaviest(), {}};
    std::iota(family.regressors.numbers.begin(), family.regressors.numbers.end(), 0);
    Vector open = open_values(transformed(values, members.scale), input_.zeros),
           cycles = distinct_cycles(selection);
    made_.contexts.push_back({std::move(selection), std::move(averaged), std::move(family), std::move(open),
                              std::move(cycles), input_.zeros.exit, &input_.borrowed});
    made_.roles.push_back(role);
  }

  // The drivers as the first models have left them, which may have weighted or dropped a column. Returns
  // whether each is past.
  Mask take_drivers() {
    const Selection& selection = made_.contexts[0].selection;
    const Indices used = selection.used_columns();
    Average& average = made_.average;
    average.drivers = input_.drivers;
    Indices kept;
    Mask past;
    for (Index j = 0; j < average.drivers.cols(); ++j) {
      const Index column = input_.driver_columns[j],
                  place = std::find(used.begin(), used.end(), column) - used.begin();
      if (column >= 0 && place == length(used)) continue;
      for (Index t = 0; column >= 0 && t < average.size(); ++t)
        average.drivers(t, j) = selection.regressors.column(column)[t];
      for (SharedEffect effect : input_.borrowed.effects) {
        if (std::exchange(effect.driver, length(kept)) == j) shared_.push_back(effect);
      }
      kept.push_back(j), past.push_back(input_.past[j]),
          average.driver_columns.push_back(column < 0 ? -1 : place);
    }
    average.drivers.keep_columns(kept);
    return past;
  }

  Trials trials_for(const Context& context) const {
    double longest = 1;
    for (const double cycle : context.cycles)
      longest = cycle < real(context.selection.count) ? cycle : longest;
    return plan_trials(context.open, context.memory(), longest, tuning_);
  }

  // The priors of the family's views are multiplied by its own.
  void add_views(Index family, double prior) {
    const Context& context = made_.contexts[family];
    std::vector<View> views;
    propose_chosen_models(context, views);
    if (made_.roles[family] != FamilyRole::kAsGiven) {
      for (const auto propose :
           {propose_other_models, propose_lags, propose_latest, propose_pattern, propose_stopped})
        propose(context, views);
    }
    for (View& view : views) {
      const Index slot = made_.slots.emplace_back(slot_of(view, static_cast<Index>(made_.roles[family])));
      const Vector& tilts = input_.borrowed.tilts;
      view.family = family, view.weights[0] *= prior * (slot < length(tilts) ? std::exp(tilts[slot]) : 1);
      if (context.family.regression) view.scale = context.family.regression->scale;
      made_.average.views.push_back(std::move(view));
    }
  }

  // It may take any scale that the models without the drivers have, and sees the effects that the user gave
  // them.
  DriverRegression regression_beside(const Context& blind, const Mask& past) const {
    const Regressors& regressors = blind.family.regressors;
    Indices found;
    for (Index j = 0; j < regressors.columns(); ++j) {
      if (regressors.sources[j] != Source::kGiven) found.push_back(j);
    }
    std::vector<Scale> scales{made_.contexts[0].family.scale};
    if (blind.selection.tries_logs()) scales.push_back(scale_for(input_.values, 0, true));
    const Vector open = open_values(input_.values, input_.zeros);
    return choose_regression({open, made_.average.drivers, past, regressors.part(0, found), blind.cycles,
                              scales, trials_.cases.origins, shared_},
                             tuning_, monitor_);
  }

  void add_families(const Mask& past) {
    AutomaticOptions options = input_.options;
    options.lambda = made_.contexts[0].selection.lambda, options.seeks_lambda = false;
    const Indices& columns = made_.average.driver_columns;
    const bool as_given =
        std::any_of(columns.begin(), columns.end(), [](Index column) { return column >= 0; });
    made_.roles[0] = as_given ? FamilyRole::kAsGiven : FamilyRole::kWithout;
    if (as_given) add_family(input_.values, input_.bare, options, FamilyRole::kWithout);
    trials_ = trials_for(made_.contexts.back());
    DriverRegression regression = regression_beside(made_.contexts.back(), past);
    const double gain = sum_of(regression.choice.gains);
    const double doubt = std::max(std::exp(-gain / tuning_.family_evidence), tuning_.without_prior);
    if (as_given) add_views(0, std::max(tuning_.as_given_prior * (1 - doubt), tuning_.doubted_prior));
    add_views(length(made_.contexts) - 1, doubt);
    if (!(gain > 0)) return;
    const Matrix parts = driver_parts(regression.choice.regression, regression.with(made_.average.drivers));
    made_.rest = less_drivers(input_.values, input_.zeros, regression.scale, parts, monitor_);
    options.lambda.reset(), options.logs = false;
    add_family(made_.rest, input_.bare, options, FamilyRole::kWith);
    forget_explained_cycle(made_.contexts.back(), regression);
    made_.contexts.back().family.regression = std::move(regression);
    add_views(length(made_.contexts) - 1, 1);
  }

  void find_lost_cycles() {
    for (const double period : input_.options.periods) {
      const double needed = tuning_.cycles_for_harmonics * period;
      if (real(made_.contexts[0].selection.count) < needed && real(count_present(input_.values)) >= needed)
        made_.left_out.push_back(period);
    }
  }

  const AverageInput& input_;
  const Tuning& tuning_;
  Monitor& monitor_;
  FittedAverage made_;
  Trials trials_;
  std::vector<SharedEffect> shared_;  // of the drivers that are kept
};

}  // namespace

FittedAverage fit_average(const AverageInput& input, const Tuning& tuning, Monitor& monitor) {
  const Index count = input.drivers.cols();
  const auto is_column = [&](Index column) { return column < input.given.regressors.columns(); };
  require(length(input.past) == count && length(input.driver_columns) == count &&
              (count == 0 || input.drivers.rows() == length(input.values)) &&
              std::all_of(input.driver_columns.begin(), input.driver_columns.end(), is_column),
          "argument", "The drivers do not match the series.");
  return AverageFitter(input, tuning, monitor).run();
}

}  // namespace bj
