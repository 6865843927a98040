#include "selection.h"

#include <utility>

#include "../base/statistics.h"
#include "lambda.h"

namespace bj {
namespace {

// Outside this range of an automatic lambda, forecasts can explode.
constexpr LambdaRange kSafeLambdas{0, 1};

void choose_scale(Selection& selection) {
  if (!selection.options.seeks_lambda) return;
  selection.lambda =
      pilot_lambda(selection.series(), selection.used_regressors(), real(selection.first_period()),
                   selection.fit_options(), kSafeLambdas, *selection.tuning, *selection.monitor);
}

}  // namespace

Selection::Selection(Span whole_series, Index from, const Given& given_terms, const Calendar& dates,
                     AutomaticOptions asked, const Tuning& constants, Monitor& watcher)
    : whole(whole_series),
      first(from),
      count(count_present(series())),
      given(&given_terms),
      calendar(&dates),
      options(std::move(asked)),
      tuning(&constants),
      monitor(&watcher),
      regressors(given_terms.regressors),
      lambda(options.lambda) {
  require(regressors.columns() == 0 || regressors.rows == whole.size(), "regressor",
          "The regressors must have a row for each value.");
  regressors.rows = whole.size();
}

Indices Selection::used_columns() const {
  Indices columns;
  for (Index j = 0; j < regressors.columns(); ++j) {
    if (j >= length(status) || status[j] <= TermStatus::kFixed) columns.push_back(j);
  }
  return columns;
}

Indices Selection::left_out() const {
  Indices columns;
  for (Index j = 0; j < length(status); ++j) {
    if (status[j] > TermStatus::kFixed) columns.push_back(j);
  }
  return columns;
}

Vector Selection::modelled_cycles() const {
  Vector cycles(periods.begin(), periods.end());
  cycles.insert(cycles.end(), given->cycles.begin(), given->cycles.end());
  for (const Harmonics& cycle : found.harmonics) cycles.push_back(cycle.period);
  return cycles;
}

bool Selection::tries_logs() const {
  if (!options.logs || options.lambda || options.seeks_lambda) return false;
  const Range range(series());
  return range.low > 0 && range.high > tuning->least_ratio_for_logs * range.low;
}

FitOptions Selection::fit_options(Index starts) const {
  FitOptions how;
  how.search.starts = starts;
  how.portable = options.portable;
  return how;
}

FitOptions Selection::pilot_options() const {
  FitOptions how = fit_options(1);
  how.rough = regressors.responses.empty() ? tuning->ranking_tolerance : 0;
  return how;
}

Vector Selection::values_for(const Factors& factors, Constant constant) const {
  const bool level_free = count_differences(factors) > 0 || constant == Constant::kMean;
  return transformed(series(), scale_for(series(), lambda, level_free));
}

Fitted Selection::fit(const Regressors& beside, const Factors& factors, Constant constant,
                      const FitOptions& how) const {
  return fit_model(values_for(factors, constant), beside, factors, constant, how, *monitor);
}

void select_models(Selection& selection) {
  choose_special_dates(selection);
  fill_short_gaps(selection);
  choose_cycles(selection);
  choose_scale(selection);
  choose_holiday_weights(selection);
  choose_effects(selection);
  if (selection.orders.comparisons.empty()) choose_orders(selection);  // the search for effects may have
  if (selection.options.averaging) leave_out_redundant_regressors(selection);
}

}  // namespace bj
