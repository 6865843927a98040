// The view that borrows the seasonal pattern of similar series. A forecast uses their indices only up to its
// origin, so the backtest is a true one.
#include "../base/statistics.h"
#include "../sharing/patterns.h"
#include "view_kinds.h"

namespace bj {
namespace {

// A time when the donors sell nothing still has a log and a variance.
constexpr double kLeastIndex = 0.02;

Vector sizes_of(Vector values, const Scale& scale) {
  for (double& value : values) value = scale ? scale->inverse(value) : value;
  return values;
}

// The mean of the latest indices at the same point of the cycle, for each case.
Vector indices_ahead(const PatternView& kind, Cases cases, Monitor& monitor) {
  Vector indices(std::max<Index>(-kind.shift, 0), kNaN);
  indices.insert(indices.end(), kind.indices.begin(), kind.indices.end());
  for (Index& origin : cases.origins) origin += std::max<Index>(kind.shift, 0);
  Vector means = latest_means(indices, kind.lookback, cases, monitor).predictions;
  for (double& mean : means) mean = std::max(mean, kLeastIndex);
  return means;
}

// A discounted sum of the values over that of their indices, and its variance in units of that of one value.
struct Level {
  double mean = kNaN, variance = kNaN;
};

// After 0, 1, 2, ... values. In the donors' first cycle each time has only its own index.
std::vector<Level> levels_of(Span sizes, const PatternView& kind, Monitor& monitor) {
  Vector indices = indices_ahead(kind, about_past(0, sizes.size(), 1).cases, monitor);
  std::vector<Level> levels(1);
  const double discount = 1 - kind.rate;
  double sum = 0, weights = 0, squares = 0;
  for (Index t = 0; t < sizes.size(); ++t) {
    if (const Index at = t + kind.shift; std::isnan(indices[t]) && at >= 0 && at < length(kind.indices))
      indices[t] = std::max(kind.indices[at], kLeastIndex);
    if (!std::isnan(sizes[t] + indices[t])) {
      sum = discount * sum + sizes[t], weights = discount * weights + indices[t];
      squares = square(discount) * squares + square(indices[t]);
    }
    levels.push_back({sum / weights, squares / square(weights)});
  }
  return levels;
}

}  // namespace

void propose_pattern(const Context& context, std::vector<View>& views) {
  const Tuning& tuning = *context.selection.tuning;
  const Pattern& pattern = context.borrowed->pattern;
  const double seen = real(count_present(pattern.indices)) / pattern.period,
               count = real(context.selection.count);
  if (seen < 1 || !context.allows_simple_views()) return;
  const Vector coefs = context.shared_coefficients();
  const Scale& scale = context.family.regression ? context.family.regression->scale : context.family.scale;
  if (!has_ratios(sizes_of(less_regression(context.open, context.family.regressors, coefs), scale), tuning))
    return;
  const double unseen = std::clamp(2 - count / pattern.period, 0.0, 1.0);
  const double prior =
      tuning.pattern_prior * std::pow(context.borrowed->pattern_gain, tuning.pattern_evidence * unseen);
  const double rate = 2 / real(context.lookback(1, count).count + 1);
  views.push_back(context.new_view(
      PatternView{pattern.indices, pattern.shift, context.lookback(pattern.period, seen), rate, coefs},
      prior));
}

// The noise is in proportion to the index, or for counts and amounts to its root.
Moments moments_of(const PatternView& kind, const View& view, const Sight& sight) {
  const Cases& cases = sight.question.cases;
  const Vector sizes = sizes_of(less_regression(sight.open, sight.family.regressors, kind.coefs), view.scale);
  const std::vector<Level> levels = levels_of(sizes, kind, sight.monitor);
  const double power = view.scale ? 2 * view.scale->lambda : sight.average.support == Support::kReals ? 2 : 1;
  Steps steps{indices_ahead(kind, cases, sight.monitor), Vector(cases.size())};
  for (Index i = 0; i < cases.size(); ++i) {
    const Level& level = levels[cases.origins[i]];
    const double index = steps.predictions[i], mean = level.mean * index;
    steps.predictions[i] = view.scale ? (*view.scale)(mean) : mean;
    steps.variances[i] =
        std::pow(index, power) * (1 + level.variance) * (1 + square(kind.rate) * real(cases.leads[i] - 1));
  }
  return with_regression(std::move(steps), sight, kind.coefs);
}

}  // namespace bj
