#include "pool.h"

#include "../base/statistics.h"

namespace bj {
namespace {

void check_shape(const Views& views, const Matrix& weights, Index rows) {
  require(
      weights.rows() == views.cases() && weights.cols() == length(views.forecasts) && rows == views.cases(),
      "argument", "Each case needs a weight for each view.");
}

// From 0 to exactly 1, or NaN where there is no forecast.
Vector ends_of_shares(const Matrix& weights, Index at) {
  Vector ends{0};
  for (Index view = 0; view < weights.cols(); ++view)
    ends.push_back(ends.back() + std::max(weights(at, view), 0.0));
  for (double& end : ends) end /= ends.back();
  return ends;
}

}  // namespace

Pool::Pool(const Views& views, Index at, Span weights) : whole_(views.support == Support::kCounts) {
  parts_.reserve(weights.size()), weights_.reserve(weights.size());
  double total = 0;
  for (Index view = 0; view < weights.size(); ++view) {
    if (!views.has(view, at) || !(weights[view] > 0)) continue;
    parts_.emplace_back(views.forecasts[view], at, views.support);
    weights_.push_back(weights[view]);
    total += weights[view];
  }
  for (double& weight : weights_) weight /= total;
}

Chance Pool::chance_at(double value) const {
  Chance sum{0, 0};
  for (Index i = 0; i < length(parts_); ++i) {
    const Chance own = parts_[i].chance_at(value);
    sum.below += weights_[i] * own.below, sum.density += weights_[i] * own.density;
  }
  return sum;
}

double Pool::cdf(double value) const {
  return parts_.empty() || std::isnan(value) ? kNaN : std::min(chance_at(value).below, 1.0);
}

// The quantile lies among those of the parts. If all are smooth, it is near their mean by weight and density.
// A value with a probability of its own, such as 0, is one of those quantiles, and so is found exactly.
double Pool::quantile(double score, double precision) const {
  if (parts_.empty() || std::isnan(score)) return kNaN;
  Vector own(parts_.size());
  double sum = 0, pulls = 0;
  for (Index i = 0; i < length(parts_); ++i) {
    const double pull = weights_[i] / parts_[i].smooth_width();
    sum += pull * (own[i] = parts_[i].quantile(score)), pulls += pull;
  }
  const double probability = normal_cdf(score);
  if (std::isfinite(pulls))
    return solve_between(Range(own).low, Range(own).high, sum / pulls, probability, precision);
  std::sort(own.begin(), own.end());
  const auto high = std::partition_point(own.begin(), own.end() - 1,
                                         [&](double value) { return cdf(value) < probability; });
  if (high == own.begin() || (!whole_ && cdf(std::nextafter(*high, -kInfinity)) < probability)) return *high;
  return solve_between(*(high - 1), *high, kNaN, probability, precision);
}

// Newton's method, with a bisection wherever that would leave the bracket or is not closing in.
double Pool::solve_between(double low, double high, double start, double probability,
                           double precision) const {
  const double tolerance = whole_ ? 1 : 1e-12 * (high - low);
  double value = start, last_miss = 2;
  for (int round = 0; round < 200 && high - low > tolerance; ++round) {
    if (!(value > low && value < high)) value = whole_ ? std::floor(low / 2 + high / 2) : low / 2 + high / 2;
    const Chance chance = chance_at(value);
    const double miss = chance.below - probability;
    (miss < 0 ? low : high) = value;
    const double next = value - miss / chance.density;
    if (std::abs(miss) < precision * std::min(probability, 1 - probability) && next >= low && next <= high)
      return next;
    value = std::abs(miss) < last_miss / 2 ? next : kNaN;
    last_miss = std::abs(miss);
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

std::vector<Indices> paths_of_views(const Matrix& weights, Span points) {
  Vector lowest(weights.cols(), kInfinity), highest(weights.cols(), -kInfinity);
  for (Index at = 0; at < weights.rows(); ++at) {
    const Vector ends = ends_of_shares(weights, at);
    for (Index view = 0; view < weights.cols(); ++view) {
      if (weights(at, view) > 0)
        lowest[view] = std::min(lowest[view], ends[view]),
        highest[view] = std::max(highest[view], ends[view + 1]);
    }
  }
  std::vector<Indices> paths(weights.cols());
  for (Index view = 0; view < weights.cols(); ++view) {
    for (Index j = 0; j < points.size(); ++j) {
      if (points[j] > lowest[view] && points[j] <= highest[view]) paths[view].push_back(j);
    }
  }
  return paths;
}

Matrix pool_paths(const Views& views, const Matrix& weights, Span points, const std::vector<Span>& scores,
                  bool paired, Monitor& monitor) {
  const Index cases = views.cases(), copies = paired ? 2 : 1;
  check_shape(views, weights, cases);
  const std::vector<Indices> paths = paths_of_views(weights, points);
  for (Index view = 0; view < weights.cols(); ++view)
    require(
        view < length(scores) && scores[view].size() == cases * ((length(paths[view]) + copies - 1) / copies),
        "argument", "Each path needs its scores.");
  Matrix values(cases, points.size(), kNaN);
  for (Index at = 0; at < cases; ++at, monitor.check()) {
    const Vector ends = ends_of_shares(weights, at);
    for (Index view = 0; view < weights.cols(); ++view) {
      if (!(weights(at, view) > 0 && views.has(view, at))) continue;
      const Marginal marginal(views.forecasts[view], at, views.support);
      for (Index k = 0; k < length(paths[view]); ++k) {
        const Index j = paths[view][k];
        if (!(points[j] > ends[view] && points[j] <= ends[view + 1])) continue;
        const Index place = k + length(paths[view]) % 2;  // with an odd number, the first path has no partner
        const double score = scores[view][(paired ? place / 2 : k) * cases + at];
        values(at, j) = marginal.quantile(paired && place % 2 == 1 ? -score : score);
      }
    }
  }
  return values;
}

Matrix pool_nodes(const Views& views, const Matrix& weights, Index count, Monitor& monitor) {
  check_shape(views, weights, views.cases());
  Matrix nodes(views.cases(), count, kNaN);
  for (Index at = 0; at < views.cases(); ++at, monitor.check()) {
    const Vector ends = ends_of_shares(weights, at);
    for (Index view = 0; view < weights.cols(); ++view) {
      if (!(weights(at, view) > 0 && views.has(view, at))) continue;
      const Marginal marginal(views.forecasts[view], at, views.support);
      const Index first = std::lround(real(count) * ends[view]),
                  size = std::lround(real(count) * ends[view + 1]) - first;
      for (Index k = 0; k < size; ++k)
        nodes(at, first + k) = marginal.quantile(normal_quantile((real(k) + 0.5) / real(size)));
    }
  }
  return nodes;
}

}  // namespace bj
