#include "pool.h"

namespace bj {
namespace {

void check_shape(const Views& views, const Matrix& weights, Index rows) {
  require(
      weights.rows() == views.cases() && weights.cols() == length(views.forecasts) && rows == views.cases(),
      "argument", "Each case needs a weight for each view.");
}

}  // namespace

Pool::Pool(const Views& views, Index at, Span weights) : whole_(views.support == Support::kCounts) {
  double total = 0;
  for (Index view = 0; view < weights.size(); ++view) {
    if (!views.has(view, at) || !(weights[view] > 0)) continue;
    parts_.emplace_back(views.forecasts[view], at, views.support);
    weights_.push_back(weights[view]);
    total += weights[view];
  }
  for (double& weight : weights_) weight /= total;
}

double Pool::cdf(double value) const {
  if (parts_.empty() || std::isnan(value)) return kNaN;
  double sum = 0;
  for (Index i = 0; i < length(parts_); ++i) sum += weights_[i] * parts_[i].cdf(value);
  return std::min(sum, 1.0);
}

// The quantile lies among those of the parts. A value with a probability of its own, such as 0, is one of
// those, and so is found exactly.
double Pool::quantile(double score) const {
  if (parts_.empty() || std::isnan(score)) return kNaN;
  Vector own;
  for (const Marginal& part : parts_) own.push_back(part.quantile(score));
  std::sort(own.begin(), own.end());
  const double probability = normal_cdf(score);
  const auto high = std::partition_point(own.begin(), own.end() - 1,
                                         [&](double value) { return cdf(value) < probability; });
  return high == own.begin() ? *high : solve_between(*(high - 1), *high, probability);
}

// The Illinois form of false position, with a bisection wherever that would not move.
double Pool::solve_between(double low, double high, double probability) const {
  const double tolerance = whole_ ? 1 : 1e-12 * (high - low);
  double short_by = probability - cdf(low), over_by = cdf(high) - probability;
  int side = 0;
  for (int round = 0; round < 200 && high - low > tolerance; ++round) {
    double middle = low + (high - low) * (short_by / (short_by + over_by));
    if (whole_ || !(middle > low && middle < high)) middle = low / 2 + high / 2;
    if (whole_) middle = std::floor(middle);
    const double miss = cdf(middle) - probability;
    if (!whole_ && std::abs(miss) < 1e-11 * std::min(probability, 1 - probability)) return middle;
    if (miss < 0) {
      if (side < 0) over_by /= 2;
      low = middle, short_by = -miss, side = -1;
    } else {
      if (side > 0) short_by /= 2;
      high = middle, over_by = miss, side = 1;
    }
  }
  return high;
}

Matrix pool_quantiles(const Views& views, const Matrix& weights, Matrix scores, Monitor& monitor) {
  check_shape(views, weights, scores.rows());
  Pacer pacer(monitor, 1000 * weights.cols());
  for (Index at = 0; at < views.cases(); ++at) {
    const Pool pool(views, at, {weights.row(at), weights.cols()});
    for (Index j = 0; j < scores.cols(); ++j, pacer.step()) scores(at, j) = pool.quantile(scores(at, j));
  }
  return scores;
}

Vector pool_cdf(const Views& views, const Matrix& weights, Span values, Monitor& monitor) {
  check_shape(views, weights, values.size());
  Vector chances(values.size());
  Pacer pacer(monitor, 1000 * weights.cols());
  for (Index at = 0; at < views.cases(); ++at, pacer.step())
    chances[at] = Pool(views, at, {weights.row(at), weights.cols()}).cdf(values[at]);
  return chances;
}

Matrix chosen_quantiles(const Views& views, const Matrix& chosen, const Matrix& scores, Monitor& monitor) {
  require(chosen.rows() == views.cases() && scores.rows() == chosen.rows() && scores.cols() == chosen.cols(),
          "argument", "Each score needs its view.");
  Matrix values(scores.rows(), scores.cols(), kNaN);
  for (Index at = 0; at < views.cases(); ++at, monitor.check()) {
    for (Index view = 0; view < length(views.forecasts); ++view) {
      if (!views.has(view, at)) continue;
      const Marginal marginal(views.forecasts[view], at, views.support);
      for (Index j = 0; j < scores.cols(); ++j) {
        if (chosen(at, j) == real(view + 1)) values(at, j) = marginal.quantile(scores(at, j));
      }
    }
  }
  return values;
}

}  // namespace bj
