// Views with no model: the naive forecast, the mean of the latest values, and that at the same point of each
// cycle.
#include "../model/cycles.h"
#include "view_kinds.h"

namespace bj {
namespace {

View latest_view(double period, bool naive, double prior, const Context& context) {
  const Lookback lookback = context.lookback(period, naive ? 1 : real(context.selection.count) / period);
  return context.new_view(LatestView{lookback, context.shared_coefficients()}, prior);
}

// Takes from each forecast what it owes to coefficients that have seen the values after its origin.
void remove_hindsight(Vector& means, const LatestView& kind, const View& view, const Sight& sight,
                      Span values) {
  const Cases& cases = sight.question.cases;
  for (Index j = 0; j < length(kind.coefs); ++j) {
    if (kind.coefs[j] == 0) continue;
    const Matrix& earlier = earlier_coefficients(view, sight);
    const Span column = sight.family.regressors.column(j);
    Vector seen(values.size());
    for (Index t = 0; t < values.size(); ++t) seen[t] = column[t] + 0 * values[t];
    const Vector usual = latest_means(seen, kind.lookback, cases, sight.monitor).predictions;
    for (Index i = 0; i < cases.size(); ++i)
      means[i] -= (kind.coefs[j] - earlier(i, j)) * (column[cases.target(i)] - usual[i]);
  }
}

}  // namespace

// The naive view comes first, and is always there as the yardstick.
void propose_latest(const Context& context, std::vector<View>& views) {
  const Tuning& tuning = *context.selection.tuning;
  const double count = real(context.selection.count);
  Vector cycles = context.cycles;
  while (!cycles.empty() && cycles.back() + 2 > count) cycles.pop_back();
  const double shortest = real(shortest_period(cycles));
  const bool allowed = context.allows_simple_views() && count >= tuning.fewest_for_latest;
  views.push_back(latest_view(shortest, true, allowed ? tuning.naive_prior : 0, context));
  if (!allowed) return;
  views.push_back(latest_view(1, false, tuning.level_prior, context));
  for (const double cycle : cycles) {
    const bool repeats_naive = cycle <= shortest + 1 && 2 * cycle > count;
    if (!repeats_naive) views.push_back(latest_view(cycle, false, tuning.cycle_prior, context));
  }
}

Moments moments_of(const LatestView& kind, const View& view, const Sight& sight) {
  const Vector values = less_regression(sight.open, sight.family.regressors, kind.coefs);
  Moments moments = with_regression(latest_means(values, kind.lookback, sight.question.cases, sight.monitor),
                                    sight, kind.coefs);
  if (sight.question.purpose == Question::Purpose::kHeldOut)
    remove_hindsight(moments.means, kind, view, sight, values);
  return moments;
}

}  // namespace bj
