// Dates that stand out each time they come, in a daily series: a day of the month, or a date or holiday of
// the year. And how much a holiday does to each day of the week.
#include "../base/distributions.h"
#include "../base/statistics.h"
#include "selection.h"

namespace bj {
namespace {

constexpr Index kWeek = 7;

// The median of chi-squared on one degree of freedom.
constexpr double kMedianSquare = 0.454936423119572;

Index odd_width(double width) { return static_cast<Index>(width) | 1; }

// How far each day is from what the weeks and the days around it suggest.
Vector daily_departures(Vector values, const Index* weekdays, const Tuning& tuning) {
  for (Index day = 0; day < kWeek; ++day) {
    Vector own = values;
    for (Index t = 0; t < length(own); ++t) own[t] = weekdays[t] == day ? own[t] : kNaN;
    const Vector usual = running_median(own, odd_width(tuning.baseline_weeks));
    for (const Index t : present_times(own)) values[t] -= usual[t];
  }
  const Vector level = running_median(values, odd_width(tuning.baseline_days));
  for (Index t = 0; t < length(values); ++t) values[t] -= level[t];
  return values;
}

// The distinct keys of a family in increasing order, and the place of each day's among them, or -1.
struct Keys {
  explicit Keys(Span keys) : distinct(present(keys)), places(keys.size(), -1) {
    std::sort(distinct.begin(), distinct.end());
    distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
    for (const Index t : present_times(keys))
      places[t] = std::lower_bound(distinct.begin(), distinct.end(), keys[t]) - distinct.begin();
  }

  // The z statistic of each key. Scores count for less if they scatter more than usual, or if the squares
  // `around` them are large, since a volatile time of year is no special date.
  Vector statistics(Span scores, Span around) const {
    Vector counts(distinct.size()), sums = counts, squares = counts, volatility = counts;
    for (Index t = 0; t < scores.size(); ++t) {
      const Index k = places[t];
      if (k < 0 || std::isnan(scores[t])) continue;
      counts[k] += 1, sums[k] += scores[t], squares[k] += square(scores[t]),
          volatility[k] += around[t] / kMedianSquare;
    }
    for (Index k = 0; k < length(sums); ++k) {
      if (counts[k] > 0)
        sums[k] = std::abs(sums[k]) /
                  std::sqrt(std::max({counts[k], squares[k] - square(sums[k]) / counts[k], volatility[k]}));
    }
    return sums;
  }

  Vector distinct;
  Indices places;
};

// For the `special` days, if they are quiet, how much of their effect each day of the week gets. A holiday
// takes a day down to the level of holidays, so it does little to a Sunday that is near that level already.
Vector weekday_weights(Span values, const Index* weekdays, const Mask& special, const Tuning& tuning) {
  const Vector level = running_median(values, odd_width(tuning.baseline_days));
  const bool positive = Range(level).low > 0;
  std::vector<Vector> relative(kWeek + 1);  // the special days come last
  for (Index t = 0; t < values.size(); ++t)
    relative[special[t] ? kWeek : weekdays[t]].push_back(positive ? values[t] / level[t]
                                                                  : values[t] - level[t]);
  Vector drops(kWeek);
  for (Index day = 0; day < kWeek; ++day) drops[day] = median_of(relative[day]) - median_of(relative[kWeek]);
  const double full = median_of(drops);
  for (double& drop : drops) drop = !(full > 0) ? 1 : drop > 0 ? std::min(drop / full, 1.0) : 0;
  return drops;
}

class DateSearch {
 public:
  explicit DateSearch(const Selection& selection)
      : selection_(selection),
        tuning_(*selection.tuning),
        weekdays_(&selection.calendar->weekdays[selection.first]),
        departures_(
            daily_departures(least_squares_residuals(selection.series(), selection.used_regressors(), false),
                             weekdays_, tuning_)) {
    const std::vector<DateFamily>& families = selection.calendar->families;
    double tried[2] = {0, 0};  // monthly and yearly rules share the false alarms equally
    for (const DateFamily& family : families) {
      keys_.emplace_back(Span(family.keys).slice(selection.first, length(departures_)));
      tried[family.yearly ? 1 : 0] += real(length(keys_.back().distinct));
    }
    for (const DateFamily& family : families)
      critical_.push_back(-normal_quantile(tuning_.false_date_rate / (4 * tried[family.yearly ? 1 : 0])));
  }

  // The strongest rule that is left, whose days are then set aside. The departures are ranked, so that a date
  // must stand out every time and no single shock can make it.
  std::optional<DateRule> next_rule() {
    selection_.monitor->check();
    const Vector scores = normal_scores(departures_);
    Vector squares = scores;
    for (double& score : squares) score *= score;
    const Vector around = running_median(squares, odd_width(2 * tuning_.baseline_days));
    Index family = -1, place = 0;
    double strongest = 0;
    for (Index f = 0; f < length(keys_); ++f) {
      const Vector statistics = keys_[f].statistics(scores, around);
      for (Index k = 0; k < length(statistics); ++k) {
        if (statistics[k] > std::max(strongest, critical_[f]))
          strongest = statistics[k], family = f, place = k;
      }
    }
    if (family < 0) return {};
    Mask special(departures_.size());
    for (const Index t : present_times(departures_)) {
      if (keys_[family].places[t] == place) special[t] = 1, departures_[t] = kNaN;
    }
    return DateRule{family, keys_[family].distinct[place],
                    weekday_weights(selection_.series(), weekdays_, special, tuning_)};
  }

 private:
  const Selection& selection_;
  const Tuning& tuning_;
  const Index* weekdays_;
  Vector departures_, critical_;
  std::vector<Keys> keys_;
};

// A day that follows two rules belongs to the first, as it did when they were found.
void add_date_columns(Selection& selection) {
  const Calendar& calendar = *selection.calendar;
  Mask taken(calendar.weekdays.size());
  for (const DateRule& rule : selection.found.dates) {
    Vector column(taken.size());
    for (Index t = 0; t < length(column); ++t) {
      if (taken[t] || calendar.families[rule.family].keys[t] != rule.key) continue;
      column[t] = rule.weekday_weights[calendar.weekdays[t]];
      taken[t] = 1;
    }
    selection.regressors.add(column, Source::kDate);
  }
}

double pilot_loglik(const Selection& selection, const Regressors& regressors) {
  const Factors factors = airline_factors(selection.first_period());
  const auto loglik = [&] {
    return selection
        .fit(regressors.part(selection.first), factors, Constant::kNone, selection.pilot_options())
        .loglik;
  };
  return attempt(loglik).value_or(kNaN);
}

}  // namespace

void choose_special_dates(Selection& selection) {
  if (selection.calendar->families.empty() ||
      real(selection.count) < 2 * kWeek * selection.tuning->baseline_weeks)
    return;
  DateSearch search(selection);
  while (real(length(selection.found.dates)) < selection.tuning->most_special_dates) {
    std::optional<DateRule> rule = search.next_rule();
    if (!rule) break;
    selection.found.dates.push_back(std::move(*rule));
  }
  add_date_columns(selection);
}

// The user's holidays get weights too, unless a pilot model is likelier without them. Where no holiday has
// fallen on a quiet day yet the two are alike, and the weights are the safer guess.
void choose_holiday_weights(Selection& selection) {
  const Indices& weekdays = selection.calendar->weekdays;
  if (weekdays.empty()) return;
  for (const Index column : selection.given->holidays) {
    Regressors weighted = selection.regressors;
    double* holidays = &weighted.values[column * weighted.rows];
    Mask special(weighted.rows);
    for (Index t = 0; t < weighted.rows; ++t) special[t] = holidays[t] > 0 ? 1 : 0;
    const Vector weights = weekday_weights(selection.whole, weekdays.data(), special, *selection.tuning);
    for (Index t = 0; t < weighted.rows; ++t) holidays[t] *= weights[weekdays[t]];
    const bool kept = pilot_loglik(selection, weighted) > pilot_loglik(selection, selection.regressors) -
                                                              selection.tuning->holiday_weights_margin;
    selection.found.holiday_weights.push_back(kept ? weights : Vector());
    if (kept) selection.regressors = std::move(weighted);
  }
}

}  // namespace bj
