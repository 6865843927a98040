#include "answers.h"

#include <utility>

#include "../base/statistics.h"

namespace bj {
namespace {

// Once forecast `logs` pass the record by a share of the range that has been `seen`, the values go on along a
// line.
void prevent_explosion(Vector& logs, Span seen, double share) {
  const Range range(seen);
  for (double& log : logs) {
    const double excess = log - range.high - share * (range.high - range.low);
    if (excess > 0) log += std::log1p(excess) - excess;
  }
}

// An error far ahead is the sum of many shocks, and so is nearer to normal than one of them.
Vector shares_of_shape(const Vector& variances, Span one_step) {
  const double least = Range(one_step).low;
  Vector shares = variances;
  for (double& share : shares) share = least / share >= 0 ? std::min(least / share, 1.0) : 0;
  return shares;
}

// Weights are linear in the log of the lead between those that were tested.
double weight_at(Index lead, const Vector& tested, const Vector& weights) {
  const Index right = std::upper_bound(tested.begin(), tested.end(), real(lead)) - tested.begin();
  if (right == 0 || right == length(tested) || tested[right - 1] == real(lead))
    return weights[std::max<Index>(right - 1, 0)];
  const double share = std::log(real(lead) / tested[right - 1]) / std::log(tested[right] / tested[right - 1]);
  return (1 - share) * weights[right - 1] + share * weights[right];
}

}  // namespace

Bounds::Bounds(Span open, const Tuning& tuning) : largest_(Range(open).high), variance_(variance_of(open)) {
  const double discount = std::pow(0.5, 1 / tuning.half_life);
  double total = 0, events = 0, count = 0, recent_events = 0, recent_count = 0;
  for (const double value : present(open)) {
    const double event = value > 0 ? 1 : 0;
    total += event * value, events += event, count += 1;
    recent_events = discount * (recent_events + event), recent_count = discount * (recent_count + 1);
  }
  // Half an event in the whole series is Jeffreys' estimate of a rate when none has been seen.
  least_mean_ = events > 0 ? 0.5 * total / events / count : 0;
  active_ = (recent_events + 0.5) / (recent_count + 1);
}

double Bounds::greatest_variance(double mean) const {
  return std::min(mean * std::max(mean, largest_),
                  std::max((2 / active_ - 1) * square(mean) + mean, variance_));
}

Answers::Answers(const Average& average, const Tuning& tuning, Monitor& monitor)
    : average_(average), tuning_(tuning), monitor_(monitor) {
  if (average.support != Support::kReals)
    bounds_.emplace(open_values(transformed(average.values, average.scale()), average.zeros), tuning);
}

Record Answers::record_of(const View& view) {
  const Index first = average_.first_remembered(view);
  if (one_step_.count(first) == 0)
    one_step_.try_emplace(first, average_, about_past(first, average_.size(), 1), monitor_);
  Vector values = open_values(transformed(average_.values, view.scale), average_.zeros);
  values.erase(values.begin(), values.begin() + first);
  return {first, std::move(values), one_step_.at(first).moments(view)};
}

void Answers::learn_spread(View& view, const Record& record) const {
  view.spread = bj::learn_spread(record.steps(), tuning_, !view.scale && Range(record.values).low >= 0);
  if (!std::isnan(view.df)) return;
  const Index errors = count_errors(record.steps());
  view.df = real(std::max<Index>(errors, 1));
  if (errors == 0) view.weights[0] = 0;
}

Answer Answers::answer(const View& view, const Record& record, Inquiry& inquiry) const {
  const Question& question = inquiry.question();
  const Index count = question.cases.size();
  const bool recorded =
      question.purpose == Question::Purpose::kPast && question.lead == 1 && count == length(record.values);
  Moments moments = recorded ? record.moments : inquiry.moments(view);
  Indices origins = question.cases.origins;
  for (Index& origin : origins) origin = std::max<Index>(origin - record.first, 0);
  Vector variances = spread_factors(view.spread, record.steps(), origins, moments.means);
  for (Index i = 0; i < count; ++i) variances[i] *= moments.variances[i];
  inquiry.add_estimation(view, variances);
  if (!question.full || moments.df.empty()) moments.df.assign(count, question.full ? view.df : kInfinity);
  Answer made{std::move(moments.means),
              std::move(variances),
              std::move(moments.df),
              view.spread.shape,
              shares_of_shape(moments.variances, record.moments.variances),
              view.scale && !average_.scale(),
              view.spread.log_reach,
              std::move(moments.unknown)};
  if (view.scale && made.logs) {
    prevent_explosion(made.means, record.values, view.spread.growth_share);
    const double shift = view.scale->shift();
    for (double& mean : made.means) mean += shift;
  }
  for (Index i = 0; i < count; ++i) {
    double variance = made.deviations[i] + (made.unknown.empty() ? 0 : made.unknown[i]);
    if (bounds_) {
      made.means[i] =
          std::isnan(variance) ? kNaN : std::max(made.means[i], variance > 0 ? bounds_->least_mean() : 0);
      variance = std::min(variance, bounds_->greatest_variance(made.means[i]));
    }
    made.deviations[i] = std::sqrt(variance);
  }
  return made;
}

Pooled pool_views(const Average& average, const Question& question, const Tuning& tuning, Monitor& monitor) {
  Answers answers(average, tuning, monitor);
  Inquiry inquiry(average, question, monitor);
  const Index count = length(average.views);
  Pooled pooled{{}, Matrix(question.cases.size(), count), {}};
  for (const View& view : average.views) {
    pooled.answers.push_back(answers.answer(view, answers.record_of(view), inquiry));
    if (average.families[view.family].regression) pooled.driver_parts = inquiry.effects(view.family).parts;
  }
  for (Index i = 0; i < question.cases.size(); ++i) {
    // A fitted value needs the first view, since the others have little to go on while that starts up.
    const bool answered =
        question.purpose == Question::Purpose::kFuture || !std::isnan(pooled.answers[0].means[i]);
    double* weights = pooled.weights.row(i);
    for (Index v = 0; answered && v < count; ++v) {
      if (std::isfinite(pooled.answers[v].means[i] + pooled.answers[v].deviations[i]))
        weights[v] = weight_at(question.cases.leads[i], average.tested_leads, average.views[v].weights);
    }
    const double total = sum_of({weights, count});
    for (Index v = 0; v < count; ++v) weights[v] /= total;
  }
  return pooled;
}

}  // namespace bj
