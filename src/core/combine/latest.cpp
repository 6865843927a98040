#include "latest.h"

#include <cmath>
#include <map>

namespace bj {
namespace {

// The normal score of i / (k + 1) for each i, by Newton's method, which converges from 0 at any probability.
Vector plotting_scores(Index k) {
  Vector scores(k);
  for (Index i = 0; i < k / 2; ++i) {
    const double p = real(i + 1) / real(k + 1);
    double z = 0;
    for (double step = 1; std::abs(step) > 1e-12; z -= step)
      step = (std::erfc(-z / std::sqrt(2.0)) / 2 - p) * std::sqrt(2 * kPi) * std::exp(z * z / 2);
    scores[i] = z;
    scores[k - 1 - i] = -z;
  }
  return scores;
}

double standard_deviation(Span values) {
  double mean = 0, squares = 0;
  for (const double value : values) mean += (value - values[0]) / real(values.size());
  for (const double value : values) squares += square(value - values[0] - mean);
  return std::sqrt(squares / real(std::max<Index>(1, values.size() - 1)));
}

double quantile_at(double score, Span sorted, const Vector& knots, double deviation) {
  const Index above = std::upper_bound(knots.begin(), knots.end(), score) - knots.begin();
  if (above == 0 || above == length(knots)) {
    const Index end = above == 0 ? 0 : above - 1;
    return sorted[end] + deviation * (score - knots[end]);
  }
  const double part = (score - knots[above - 1]) / (knots[above] - knots[above - 1]);
  return sorted[above - 1] + part * (sorted[above] - sorted[above - 1]);
}

}  // namespace

Matrix latest_values(Span series, Index period, Index count, const Indices& origins, const Indices& targets,
                     Vector& cycles, Monitor& monitor) {
  require(period > 0 && count > 0 && origins.size() == targets.size(), "argument",
          "Each target needs its origin.");
  Matrix values(length(targets), count, kNaN);
  cycles.assign(targets.size(), kNaN);
  Pacer pacer(monitor, 10 * count);
  for (Index i = 0; i < length(targets); ++i, pacer.step()) {
    const Index ahead = std::max<Index>(1, targets[i] - std::min(origins[i], series.size()));
    Index found = 0;
    for (Index t = targets[i] - (ahead + period - 1) / period * period; t > 0 && found < count; t -= period) {
      if (std::isnan(series[t - 1])) continue;
      if (found == 0) cycles[i] = real(targets[i] - t) / real(period);
      values(i, found++) = series[t - 1];
    }
    std::sort(values.row(i), values.row(i) + found);
  }
  return values;
}

Matrix sample_quantiles(const Matrix& samples, Matrix scores, Monitor& monitor) {
  require(samples.rows() == scores.rows(), "argument", "Each sample needs its scores.");
  std::map<Index, Vector> knots;
  Pacer pacer(monitor, samples.cols() + 10 * scores.cols());
  for (Index i = 0; i < samples.rows(); ++i, pacer.step()) {
    const double* row = samples.row(i);
    const Span sorted(
        row, std::find_if(row, row + samples.cols(), [](double value) { return std::isnan(value); }) - row);
    if (knots.count(sorted.size()) == 0) knots[sorted.size()] = plotting_scores(sorted.size());
    const Vector& at = knots[sorted.size()];
    const double deviation = standard_deviation(sorted);
    for (Index j = 0; j < scores.cols(); ++j)
      scores(i, j) = at.empty() ? kNaN : quantile_at(scores(i, j), sorted, at, deviation);
  }
  return scores;
}

}  // namespace bj
