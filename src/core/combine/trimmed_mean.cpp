#include "trimmed_mean.h"

#include <cmath>
#include <utility>

namespace bj {
namespace {

using Weighted = std::vector<std::pair<double, double>>;  // values and their weights

double trimmed_mean(Weighted& sources, double share) {
  if (sources.empty()) return kNaN;
  std::sort(sources.begin(), sources.end());
  double total = 0;
  for (const auto& source : sources) total += source.second;
  const double first = total * (1 - share) / 2, last = total - first;
  double below = 0, kept = 0, mean = 0;
  for (const auto& [value, weight] : sources) {
    const double inside = std::min(below + weight, last) - std::max(below, first);
    below += weight;
    if (!(inside > 0)) continue;
    if (std::isinf(value)) return value;
    kept += inside;
    mean += inside / kept * (value - mean);  // exact where the values are equal
  }
  return mean;
}

}  // namespace

Vector trimmed_means(Span values, const Matrix& weights, double share, Monitor& monitor) {
  require(
      !weights.values().empty() && values.size() % length(weights.values()) == 0 && share > 0 && share <= 1,
      "argument", "Each source needs its values and its weights.");
  Vector means(values.size() / weights.cols());
  Weighted sources;
  Pacer pacer(monitor, 20 * weights.cols());
  for (Index t = 0; t < length(means); ++t, pacer.step()) {
    sources.clear();
    for (Index i = 0; i < weights.cols(); ++i) {
      const double value = values[i * length(means) + t], weight = weights(t % weights.rows(), i);
      if (!std::isnan(value) && weight > 0) sources.emplace_back(value, weight);
    }
    means[t] = trimmed_mean(sources, share);
  }
  return means;
}

}  // namespace bj
