#include "patterns.h"

#include "../base/linalg.h"
#include "../base/statistics.h"
#include "../model/cycles.h"

namespace bj {
namespace {

// The pattern goes back at least so many cycles from the end of the series. No mean looks much further.
constexpr double kCyclesKept = 8;

struct Neighbour {
  const PlacedIndices* donor;
  double distance, weight = 0;
};

// The mean square by which the series' indices differ from the best multiple of the donor's. It is NaN if the
// donor lacks half of their times, or is the series itself.
double distance_to(const PlacedIndices& donor, Span own, Index own_count) {
  const Index from = std::max<Index>(donor.first, 0),
              to = std::min(own.size(), donor.first + donor.indices.size());
  double count = 0, own_squares = 0, products = 0, squares = 0;
  for (Index t = from; t < to; ++t) {
    const double index = donor.indices[t - donor.first];
    if (std::isnan(own[t] + index)) continue;
    count += 1, own_squares += square(own[t]), products += own[t] * index, squares += square(index);
  }
  const bool itself = donor.indices.size() == own.size() && own_squares == products && products == squares;
  if (itself || count < std::max(real(own_count) / 2, 2.0) || !(squares > 0)) return kNaN;
  return std::max(own_squares - square(products) / squares, kEpsilon) / (count - 1);
}

// A few values tell donors apart poorly, so their weights are then more even.
std::vector<Neighbour> nearest(Span own, const std::vector<PlacedIndices>& donors, const Tuning& tuning,
                               Monitor& monitor) {
  const Index count = count_present(own);
  std::vector<Neighbour> found;
  Pacer pacer(monitor, own.size());
  for (const PlacedIndices& donor : donors) {
    const double distance = distance_to(donor, own, count);
    if (!std::isnan(distance)) found.push_back({&donor, distance});
    pacer.step();
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const Neighbour& a, const Neighbour& b) { return a.distance < b.distance; });
  found.resize(std::min(length(found), static_cast<Index>(std::ceil(tuning.nearest_donors))));
  const double power = std::min(tuning.likeness_power, real(count - 1) / 4);
  for (Neighbour& one : found) one.weight = std::pow(found[0].distance / one.distance, power);
  return found;
}

// Calls visit(position, index, weight) for each index that the neighbours have within the pattern.
template <class Visit>
void for_each_index(const std::vector<Neighbour>& neighbours, const Pattern& pattern, const Visit& visit) {
  for (const Neighbour& one : neighbours) {
    for (Index t = 0; t < one.donor->indices.size(); ++t) {
      const Index at = t + one.donor->first + pattern.shift;
      if (at >= 0 && at < length(pattern.indices) && !std::isnan(one.donor->indices[t]))
        visit(at, one.donor->indices[t], one.weight);
    }
  }
}

// Noise, and holidays that move, leave spikes that do not come again. So each index moves towards its two
// neighbours by the share, of at most a half, that best forecasts the next cycle. Sharp peaks that recur keep
// that near 0.
void smooth(Pattern& pattern) {
  Vector& indices = pattern.indices;
  Vector dips(indices.size());
  double products = 0, squares = 0;
  for (Index at = 1, lag = nearest_whole(pattern.period); at + 1 < length(indices); ++at) {
    const double dip = (indices[at - 1] + indices[at + 1]) / 2 - indices[at];
    if (!std::isnan(dip)) dips[at] = dip;
    if (at + lag >= length(indices) || std::isnan(dip + indices[at + lag])) continue;
    products += dip * (indices[at + lag] - indices[at]), squares += square(dip);
  }
  if (products > 0) add_multiple(indices.data(), std::min(products / squares, 0.5), dips);
}

// Each index of a donor is forecast by the pattern a cycle before it.
double gain_of(const Pattern& pattern, const std::vector<Neighbour>& neighbours) {
  const Index lag = nearest_whole(pattern.period);
  double without = 0, with = 0;
  for_each_index(neighbours, pattern, [&](Index at, double index, double weight) {
    if (at < lag || std::isnan(pattern.indices[at - lag])) return;
    without += weight * square(index - 1), with += weight * square(index - pattern.indices[at - lag]);
  });
  return without > with ? without / std::max(with, 1e-4 * without) : 1;
}

}  // namespace

bool has_ratios(Span values, const Tuning& tuning) {
  const Range range(values);
  return range.high > 0 && -range.low <= tuning.largest_negative_share * range.high;
}

Vector seasonal_indices(Span values, double period, const Tuning& tuning) {
  if (!has_ratios(values, tuning)) return {};
  const double unit = Range(values).high;
  Vector indices, sums{0}, counts{0};
  for (const double value : values) {
    const bool seen = !std::isnan(value);
    indices.push_back(std::max(value, 0.0) / unit);
    sums.push_back(sums.back() + (seen ? indices.back() : 0)),
        counts.push_back(counts.back() + (seen ? 1 : 0));
  }
  const Index width = std::clamp<Index>(nearest_whole(period), 1, values.size());
  for (Index t = 0; t < values.size(); ++t) {
    const Index from = std::clamp<Index>(t - width / 2, 0, values.size() - width);
    const double sum = sums[from + width] - sums[from];
    indices[t] = sum > 0 ? indices[t] * (counts[from + width] - counts[from]) / sum : kNaN;
  }
  return indices;
}

Borrowed borrow_pattern(Span values, const std::vector<PlacedIndices>& donors, double period,
                        const Tuning& tuning, Monitor& monitor) {
  const std::vector<Neighbour> neighbours =
      nearest(seasonal_indices(values, period, tuning), donors, tuning, monitor);
  Borrowed borrowed;
  if (neighbours.empty()) return borrowed;
  Index earliest = 0;
  for (const Neighbour& one : neighbours) earliest = std::min(earliest, one.donor->first);
  const Index shift = std::clamp<Index>(nearest_whole(kCyclesKept * period) - values.size(), 0, -earliest);
  Pattern& pattern = borrowed.pattern = {Vector(shift + values.size()), shift, period};
  Vector weights(pattern.indices.size());
  for_each_index(neighbours, pattern, [&](Index at, double index, double weight) {
    pattern.indices[at] += weight * index, weights[at] += weight;
  });
  for (Index at = 0; at < length(weights); ++at) pattern.indices[at] /= weights[at];
  smooth(pattern);
  borrowed.pattern_gain = gain_of(pattern, neighbours);
  return borrowed;
}

}  // namespace bj
