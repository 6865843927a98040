// Each gap makes every exact pass over a long series many times as dear. So an average chooses and estimates
// its models with the short gaps filled in. Its views then run over the series as it is, and learn their
// widths from that.
#include "../base/statistics.h"
#include "../model/cycles.h"
#include "../predict/smoother.h"
#include "stretch.h"

namespace bj {
namespace {

// The times of the gaps that are no longer than `longest`.
Indices short_gaps(Span series, double longest) {
  const Indices seen = present_times(series);
  Indices times;
  for (Index i = 1; i < length(seen); ++i) {
    for (Index t = seen[i - 1] + 1; t < seen[i] && real(seen[i] - seen[i - 1] - 1) <= longest; ++t)
      times.push_back(t);
  }
  return times;
}

}  // namespace

void fill_short_gaps(Selection& selection) {
  if (!selection.is_long_average() || !selection.regressors.responses.empty()) return;
  const Tuning& tuning = *selection.tuning;
  const Span series = selection.series();
  const Indices times = short_gaps(series, tuning.longest_filled_gap);
  if (times.empty() || real(length(times)) > tuning.most_filled_share * real(selection.count)) return;
  const Index season = shortest_period(selection.options.periods, kLongestShortPeriod);
  const Factors factors = noise_factors(season);
  const Regressors regressors = selection.used_regressors();
  const std::optional<Smoothed> smoothed = attempt([&] {
    const Member pilot =
        fit_model(series, regressors, factors, Constant::kNone, selection.pilot_options(), *selection.monitor)
            .model;
    return smooth(Spec(factors), pilot.coefs, regressors.with(series), *selection.monitor);
  });
  if (!smoothed) return;
  Vector filled = selection.whole.copy();
  const Range range(series);  // so that the logs stay possible
  for (const Index t : times)
    filled[selection.first + t] = std::clamp(smoothed->mean[t], range.low, range.high);
  selection.filled = std::make_shared<const Vector>(std::move(filled));
  selection.whole = *selection.filled;
}

}  // namespace bj
