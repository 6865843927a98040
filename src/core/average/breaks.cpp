#include "breaks.h"

#include "../base/statistics.h"
#include "answers.h"

namespace bj {
namespace {

// 1 for a value that is far above its forecast, -1 for one far below, and otherwise 0.
int far_side(const Marginal& forecast, double actual, const Tuning& tuning) {
  const double rounding = 1e-8 * std::abs(actual);
  if (actual > forecast.quantile(tuning.break_size) + rounding) return 1;
  return actual < forecast.quantile(-tuning.break_size) - rounding ? -1 : 0;
}

// Each of these times, from the origin before each one that is not later.
Cases cases_among(const Indices& times) {
  Cases cases;
  for (Index first = 0; first < length(times); ++first) {
    for (Index i = first; i < length(times); ++i) cases.add(times[first], times[i] - times[first] + 1);
  }
  return cases;
}

}  // namespace

std::optional<Break> find_break(Average average, bool undecided, const Tuning& tuning, Monitor& monitor) {
  View& view = average.views[0];
  Answers answers(average, tuning, monitor);
  const Record record = answers.record_of(view);
  Indices latest = present_times(record.values);
  if (length(latest) < 2) return {};
  latest.erase(latest.begin(),
               latest.end() - std::min(length(latest) - 1, static_cast<Index>(tuning.longest_break)));
  Vector squares = record.values;
  for (Index t = 0; t < length(squares); ++t) squares[t] = square(squares[t] - record.moments.means[t]);
  const bool last_counts =
      undecided || squares[latest.back()] > std::max(Range(Span(squares).slice(0, latest.back())).high, 0.0);
  const double usual_square = mean_of(squares);
  for (Index& t : latest) t += record.first;
  answers.learn_spread(view, record);
  view.spread.shape.clear();
  const Cases cases = cases_among(latest);
  Inquiry inquiry(average, {Question::Purpose::kHeldOut, cases, true}, monitor);
  const Answer answer = answers.answer(view, record, inquiry);
  const ViewForecasts forecasts = answer.forecasts();
  const Vector actual = transformed(average.values, average.scale());
  for (Index first = 0, i = 0; first < length(latest) - (last_counts ? 0 : 1); ++first) {
    Index sides = 0;
    for (Index k = first; k < length(latest); ++k, ++i) {
      // After a quiet spell a trifle can be many standard errors, so a miss must also be above the usual one.
      if (square(record.values[latest[k] - record.first] - answer.means[i]) > usual_square &&
          std::isfinite(answer.deviations[i]))
        sides += far_side(Marginal(forecasts, i, average.support), actual[latest[k]], tuning);
    }
    if (std::abs(sides) == length(latest) - first) return Break{latest[first], sides > 0};
  }
  return {};
}

}  // namespace bj
