// Which cycles a series has, and whether seasonal factors or harmonics carry them.
#include "../model/cycles.h"

#include <numeric>

#include "harmonics.h"
#include "period_search.h"
#include "stretch.h"

namespace bj {
namespace {

constexpr Index kMostFactors = 3;

void add_factor(Selection& selection, Index period, CycleOutcome why, Vector evidence = {}) {
  selection.periods.push_back(period);
  selection.notes.push_back({real(period), why, std::move(evidence)});
}

// Adds a factor if there is room for it, and the residuals of the model so far correlate at its lag.
bool try_lag(Selection& selection, Index lag) {
  const Tuning& tuning = *selection.tuning;
  const Indices& periods = selection.periods;
  if (length(periods) >= kMostFactors ||
      real(std::accumulate(periods.begin(), periods.end(), lag)) > tuning.longest_factors_together)
    return false;
  const Vector scores = Stretch(selection).pilot_scores();
  double products = 0, pairs = 0, squares = 0, count = 0;
  for (Index t = 0; t < length(scores); ++t) {
    if (std::isnan(scores[t])) continue;
    squares += square(scores[t]), count += 1;
    if (t >= lag && !std::isnan(scores[t - lag])) products += scores[t] * scores[t - lag], pairs += 1;
  }
  const double correlation = products / pairs / (squares / count), score = correlation * std::sqrt(pairs);
  const bool shows = pairs > 3 && score > tuning.least_lag_score;
  if (shows) add_factor(selection, lag, CycleOutcome::kLag, {correlation, score});
  return shows;
}

// Harmonics first. A cycle too sharp for them is differenced instead, and one that they leave a trace of gets
// a factor as well.
void try_as_harmonics(Selection& selection, double period, bool declared, bool factor_too) {
  const Tuning& tuning = *selection.tuning;
  // Dates a week apart do not declare a year as months do, and it would have many harmonics to find by
  // chance.
  const HarmonicChoice chosen = choose_harmonics(selection, period, declared && !is_yearly(period));
  const Index whole = nearest_whole(period);
  const double count = real(length(chosen.harmonics));
  const bool lagged = factor_too && real(selection.count) >= tuning.cycles_beside_harmonics * real(whole) &&
                      std::abs(period - real(whole)) < kPeriodTolerance * period &&
                      whole <= kLongestShortPeriod;
  if (lagged && count > std::max(tuning.sharp_count, tuning.sharp_share * period / 2) &&
      selection.periods.empty() && selection.options.seasonal_differences.empty()) {
    selection.sharp = true;
    add_factor(selection, whole, CycleOutcome::kSharp, {count});
    return;
  }
  if (count > 0) {
    add_harmonics(selection.regressors, period, chosen.harmonics);
    selection.found.harmonics.push_back({period, chosen.harmonics});
    selection.notes.push_back({period, CycleOutcome::kHarmonics, {count, chosen.gain}});
  }
  if (!(lagged && try_lag(selection, whole)) && count == 0)
    selection.notes.push_back({period, CycleOutcome::kAbsent});
}

// A short declared period is left to the comparison of orders. Any other must show in the residuals of the
// model so far, at its lag or else as harmonics.
void try_as_factor(Selection& selection, Index period, bool declared) {
  if (declared && selection.periods.empty() && period <= kLongestShortPeriod) {
    add_factor(selection, period, CycleOutcome::kDeclared);
  } else if (!try_lag(selection, period)) {
    try_as_harmonics(selection, real(period), declared, false);
  }
}

void try_cycle(Selection& selection, double period, bool declared) {
  const Tuning& tuning = *selection.tuning;
  const Indices& given = selection.options.seasonal_differences;
  const Index asked = length(given) == 1 ? std::min<Index>(given[0], declared ? 1 : 0) : length(given);
  const double seen = real(selection.count) / period;
  if (length(selection.periods) < asked) {
    add_factor(selection, nearest_whole(period), CycleOutcome::kAsked, {period});
  } else if (seen < tuning.cycles_for_harmonics) {
    const bool spanned = real(selection.series().size()) >= tuning.cycles_for_harmonics * period;
    selection.notes.push_back(
        {period, spanned ? CycleOutcome::kPatchy : CycleOutcome::kShort, declared ? Vector{seen} : Vector()});
  } else if (seen >= tuning.cycles_for_factor && keeps_places(period)) {
    try_as_factor(selection, nearest_whole(period), declared);
  } else {
    try_as_harmonics(selection, period, declared, true);
  }
}

// A cycle that a search has found is reported only if the usual tests keep it too.
void try_hidden_cycle(Selection& selection, double period) {
  try_cycle(selection, period, false);
  selection.notes.back().hidden = true;
  if (selection.notes.back().outcome == CycleOutcome::kAbsent) selection.notes.pop_back();
}

}  // namespace

void choose_cycles(Selection& selection) {
  const AutomaticOptions& options = selection.options;
  Vector periods = options.periods, declared = selection.calendar->declared;
  selection.searched = periods.empty() && options.seeks_periods;
  if (selection.searched) {
    declared = periods = find_periods(selection);
    declared.resize(std::min<Index>(length(periods), 1));
  }
  for (const double period : periods)
    try_cycle(selection, period, std::count(declared.begin(), declared.end(), period) > 0);
  if (selection.calendar->fine && !options.periods_given) {
    for (const double period : hidden_periods(selection)) try_hidden_cycle(selection, period);
  }
  if (!options.allowed) return;
  // A fable formula has one seasonal factor.
  if (selection.periods.empty() && options.allowed->period > 1) selection.periods = {options.allowed->period};
  selection.periods.resize(std::min<Index>(length(selection.periods), 1));
}

}  // namespace bj
