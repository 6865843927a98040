#include "statistics.h"

#include <numeric>
#include <utility>

#include "distributions.h"

namespace bj {

Vector present(Span values) {
  Vector seen = values.copy();
  seen.erase(std::remove_if(seen.begin(), seen.end(), [](double value) { return std::isnan(value); }),
             seen.end());
  return seen;
}

Indices present_times(Span values) {
  return times_where(values.size(), [&](Index t) { return !std::isnan(values[t]); });
}

double mean_of(Span values) {
  const Vector seen = present(values);
  return sum_of(seen) / real(length(seen));
}

double variance_of(Span values) {
  const double mean = mean_of(values);
  double squares = 0;
  for (const double value : values) squares += std::isnan(value) ? 0 : square(value - mean);
  return count_present(values) > 1 ? squares / real(count_present(values) - 1) : kNaN;
}

double median_of(Span values) {
  Vector seen = present(values);
  if (seen.empty()) return kNaN;
  const auto upper = seen.begin() + length(seen) / 2;
  std::nth_element(seen.begin(), upper, seen.end());
  return seen.size() % 2 == 1 ? *upper : *upper / 2 + *std::max_element(seen.begin(), upper) / 2;
}

Vector running_median(Span values, Index width) {
  Vector medians = values.copy();
  const Indices times = present_times(values);
  const Index count = length(times), half = (std::min(width, count) - 1) / 2;
  if (count == 0) return medians;
  Vector window;
  for (Index i = 0; i <= 2 * half; ++i) window.push_back(values[times[i]]);
  std::sort(window.begin(), window.end());
  for (Index i = 0; i < count; ++i) {
    if (i > half && i + half < count) {
      // The entering value takes the place of the leaving one, and moves to where it belongs.
      const double entering = values[times[i + half]];
      Index at = std::find(window.begin(), window.end(), values[times[i - half - 1]]) - window.begin();
      for (; at > 0 && window[at - 1] > entering; --at) window[at] = window[at - 1];
      for (; at < 2 * half && window[at + 1] < entering; ++at) window[at] = window[at + 1];
      window[at] = entering;
    }
    medians[times[i]] = window[half];
  }
  return medians;
}

Vector normal_scores(Span values) {
  std::vector<std::pair<double, Index>> ranked;
  for (const Index t : present_times(values)) ranked.emplace_back(values[t], t);
  std::sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  Vector scores(values.size(), kNaN);
  const Index count = length(ranked);
  for (Index begin = 0, end = 0; begin < count; begin = end) {
    while (end < count && ranked[end].first == ranked[begin].first) ++end;
    const double score = normal_quantile(real(begin + end + 1) / 2 / real(count + 1));  // ties share a rank
    for (Index i = begin; i < end; ++i) scores[ranked[i].second] = score;
  }
  return scores;
}

}  // namespace bj
