#include "trials.h"

#include <map>

#include "../base/statistics.h"
#include "../model/cycles.h"
#include "answers.h"

namespace bj {
namespace {

// Each origin with the gap to the next of its sort. Those at the same point of the cycle as the end of the
// series tell most about the season that lies ahead, so each counts as much as a whole cycle.
std::map<Index, double> origins_of(Index last, Index span, Index size, double cycle, const Tuning& tuning) {
  const double oldest = std::floor(tuning.tested_share * real(span));
  std::map<Index, double> origins;
  for (Index k = 1; cycle > 1 && real(k) <= std::min(oldest / cycle, tuning.alike_origins); ++k)
    origins.emplace(size - nearest_whole(cycle * real(k)), cycle);
  const double count = std::ceil(tuning.most_origins);
  for (Index k = 1, younger = 0; real(k) <= count; ++k) {
    const Index age =
        nearest_whole(tuning.dense_ages * (std::pow(1 + oldest / tuning.dense_ages, real(k) / count) - 1));
    if (age > younger) origins.emplace(last - age, real(age - younger));
    younger = age;
  }
  return origins;
}

// Evenly spaced in the log, by at most the `step`.
Vector leads_up_to(double longest, double step) {
  const double count = std::ceil(std::log(std::max(longest, 1.0)) / std::log(step));
  Vector leads{1};
  for (Index k = 1; real(k) <= count; ++k) {
    const double lead = std::round(std::pow(longest, real(k) / count));
    if (lead > leads.back()) leads.push_back(lead);
  }
  return leads;
}

class Tester {
 public:
  Tester(Average& average, const Trials& trials, const Tuning& tuning, Monitor& monitor)
      : average_(average), trials_(trials), tuning_(tuning), monitor_(monitor) {
    Answers answers(average, tuning, monitor);
    Inquiry inquiry(average, {Question::Purpose::kHeldOut, trials.cases, true}, monitor);
    for (View& view : average.views) {
      const Record record = answers.record_of(view);
      answers.learn_spread(view, record);
      answers_.push_back(answers.answer(view, record, inquiry));
    }
    // Forecasts from nearby origins share their errors for as long as shocks last: the whole lead in a random
    // walk, and not at all in white noise. The first view's `fade` measures that.
    for (Index i = 0; i < trials.cases.size(); ++i)
      worth_.push_back(
          std::min(trials.gaps[i] * std::max(answers_[0].fade[i], 1 / real(trials.cases.leads[i])), 1.0));
  }

  Weighing weigh(const Mask& included) const {
    Views views{{}, average_.support};
    Vector priors;
    for (Index v = 0; v < length(included); ++v) {
      if (included[v])
        views.forecasts.push_back(answers_[v].forecasts()), priors.push_back(average_.views[v].weights[0]);
    }
    return weigh_views(views, priors, {trials_.actual, worth_, trials_.lead_of_case, trials_.leads}, tuning_,
                       monitor_);
  }

 private:
  const Average& average_;
  const Trials& trials_;
  const Tuning& tuning_;
  Monitor& monitor_;
  std::vector<Answer> answers_;
  Vector worth_;  // of each case, as a share of an independent one
};

// The sums of two columns of losses, over the cases that both have, and the number of those.
struct Totals {
  Totals(const Matrix& first_losses, Index first_column, const Matrix& second_losses, Index second_column) {
    for (Index i = 0; i < first_losses.rows(); ++i) {
      if (std::isnan(first_losses(i, first_column) + second_losses(i, second_column))) continue;
      first += first_losses(i, first_column), second += second_losses(i, second_column), ++count;
    }
  }

  double first = 0, second = 0;
  Index count = 0;
};

Score score_of(const Weighing& weighing, Index column, Index yardstick, Span actual) {
  Vector misses = weighing.medians.column(column, actual.size());
  for (Index i = 0; i < actual.size(); ++i) misses[i] = std::abs(actual[i] - misses[i]);
  const Totals totals(weighing.losses, column, weighing.losses, yardstick);
  // Exact forecasts have a loss of 0, or of rounding errors, and are all alike.
  const Range range(actual);
  const double rounding = 1e-9 * std::max({range.high, -range.low, 0.0}) + std::numeric_limits<double>::min();
  return {count_present(misses), mean_of(misses),
          totals.count > 0 ? (totals.first + rounding) / (totals.second + rounding) : kNaN};
}

// After gaps, a view that knows no season may be the only one with an answer.
bool is_needed_after_gaps(const View& view, const Average& average) {
  const auto* latest = std::get_if<LatestView>(&view.kind);
  return latest != nullptr && latest->lookback.period == 1 && latest->lookback.count > 1 &&
         count_present(average.values) < average.size();
}

// Returns whether each view is kept.
Mask give_weights(Average& average, const Matrix& weights, const Tuning& tuning) {
  Mask kept;
  Vector totals(weights.rows());
  for (Index v = 0; v < weights.cols(); ++v) {
    View& view = average.views[v];
    view.weights = weights.column(v, weights.rows());
    kept.push_back(v == 0 || Range(view.weights).high >= tuning.least_view_weight ||
                           is_needed_after_gaps(view, average)
                       ? 1
                       : 0);
    for (Index k = 0; k < weights.rows(); ++k) totals[k] += view.weights[k] *= kept[v];
  }
  for (View& view : average.views) {
    for (Index k = 0; k < weights.rows(); ++k) view.weights[k] /= totals[k];
  }
  return kept;
}

}  // namespace

Trials plan_trials(Span open, double memory, double cycle, const Tuning& tuning) {
  const Indices seen = present_times(open);
  require(!seen.empty(), "data", "The series has no value at the times when it is open.");
  const Index last = seen.back() + 1;
  const Index span = last - std::max(seen[0], static_cast<Index>(std::max(real(open.size()) - memory, 0.0)));
  Trials trials;
  trials.leads = leads_up_to(std::min(std::floor(tuning.lead_share * real(span)), tuning.longest_lead),
                             1 + tuning.lead_growth);
  for (const auto& [origin, gap] : origins_of(last, span, open.size(), cycle, tuning)) {
    for (Index k = 0; k < length(trials.leads); ++k) {
      const Index lead = nearest_whole(trials.leads[k]), target = origin + lead - 1;
      if (target >= open.size() || std::isnan(open[target])) continue;
      trials.cases.add(origin, lead);
      trials.actual.push_back(open[target]), trials.gaps.push_back(gap), trials.lead_of_case.push_back(k);
    }
  }
  return trials;
}

Tested test_views(Average& average, const Trials& trials, Index yardstick, const Mask& blind,
                  const Tuning& tuning, Monitor& monitor) {
  const Tester tester(average, trials, tuning, monitor);
  const Index count = length(average.views), blind_count = std::count(blind.begin(), blind.end(), 1);
  const Weighing weighing = tester.weigh(Mask(count, 1));
  Tested tested;
  tested.overall = weighing.overall;
  for (Index column = 0; column <= count; ++column)
    tested.scores.push_back(score_of(weighing, column, yardstick, trials.actual));
  if (blind_count > 0 && blind_count < count) {
    const Totals totals(weighing.losses, count, tester.weigh(blind).losses, blind_count);
    if (totals.second > 0) tested.gain = 1 - totals.first / totals.second;
  }
  tested.kept = give_weights(average, weighing.weights, tuning);
  average.tested_leads = trials.leads;
  return tested;
}

}  // namespace bj
