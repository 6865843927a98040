// The view of a long seasonal series by a regression on its own lags, for each point of its shortest cycle.
// Mornings and evenings can then depend on the past in different ways, which no ARIMA model allows.
#include "../base/statistics.h"
#include "../model/cycles.h"
#include "view_kinds.h"

namespace bj {

void propose_lags(const Context& context, std::vector<View>& views) {
  const Tuning& tuning = *context.selection.tuning;
  const DayAndWeek cycles(context.cycles);
  const Index history = nearest_whole(std::min(tuning.lags_cycles * real(cycles.day), tuning.lags_values));
  const Span whole = context.selection.whole;
  const Index first = std::max<Index>(whole.size() - history, 0),
              seen = count_present(whole.slice(first, whole.size() - first));
  if (cycles.day == 1 || real(seen) < tuning.fewest_cycles_for_lags * real(cycles.day) ||
      !context.allows_simple_views())
    return;
  const Vector coefs = context.shared_coefficients();
  const Vector values = less_regression(context.open, context.family.regressors, coefs);
  const LagsView kind{fit_lags(values, {cycles.day, cycles.week, 0, history}, *context.selection.monitor),
                      coefs};
  views.push_back(context.new_view(kind, tuning.lags_prior));
}

Moments moments_of(const LagsView& kind, const View& /*view*/, const Sight& sight) {
  const Vector values = less_regression(sight.open, sight.family.regressors, kind.coefs);
  const bool held_out = sight.question.purpose == Question::Purpose::kHeldOut;
  return with_regression(lag_forecasts(kind.model, values, sight.question.cases, held_out, sight.monitor),
                         sight, kind.coefs);
}

}  // namespace bj
