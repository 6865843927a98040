#include "fill.h"

#include <cmath>
#include <numeric>

#include "../model/data.h"
#include "../predict/gap_filter.h"

namespace bj {
namespace {

// Gaps are filled from so many times the model's longest lag on either side, and a few values more.
constexpr Index kReachInLags = 6, kLeastReach = 32;

// The smoother keeps a column for each time. Gaps are filled together until those hold this many values.
constexpr Index kLargestHistory = 2000000;

// The shortest seasonal period if the others are its multiples, and otherwise 1.
Index common_cycle(const Spec& spec) {
  Index shortest = 1;
  for (const Factor& factor : spec.factors) {
    if (factor.period > 1 && (shortest == 1 || factor.period < shortest)) shortest = factor.period;
  }
  const auto is_multiple = [&](const Factor& factor) {
    return factor.period == 1 || factor.period % shortest == 0;
  };
  return std::all_of(spec.factors.begin(), spec.factors.end(), is_multiple) ? shortest : 1;
}

// Smooths the rows at these times, which may run backwards, and keeps the gaps that are still `wanted`. A gap
// stays wanted if it depends on a starting value that is unknown in this direction. Returns whether one of
// those values was found later.
bool fill_along(const Model& model, const Indices& times, const Mask& observed, Mask& wanted, bool first_try,
                Matrix& table, Monitor& monitor) {
  Mask seen(times.size());
  Matrix window(length(times), table.cols());
  for (Index i = 0; i < length(times); ++i) {
    seen[i] = observed[times[i]];
    std::copy_n(table.row(times[i]), table.cols(), window.row(i));
  }
  const DiffusePlan plan(model.spec, seen, 0, length(seen), monitor);
  smooth_through_gaps(model, {plan, window.row(0), window.cols()}, nullptr, monitor);
  for (Index i = 0; i < length(times); ++i) {
    const bool determined = plan.roles[i] == Role::kMissing;
    if (!wanted[times[i]] || !(determined || first_try)) continue;
    for (Index c = 0; c < table.cols(); ++c) {
      if (std::isfinite(window(i, c))) table(times[i], c) = window(i, c);
    }
    wanted[times[i]] = !determined;
  }
  return !plan.directions.empty();
}

}  // namespace

OpenTimes::OpenTimes(const Spec& whole, const Mask& all_observed) : spec(whole) {
  const Index cycle = common_cycle(whole);
  Mask open(cycle);
  for (Index t = 0; t < length(all_observed); ++t) open[t % cycle] |= all_observed[t];
  const Index count = std::count(open.begin(), open.end(), true);
  if (count < 2) {
    open.assign(cycle, true);
  } else {
    std::vector<Factor> factors = whole.factors;
    for (Factor& factor : factors) factor.period = factor.period > 1 ? factor.period / cycle * count : 1;
    spec = Spec(std::move(factors));
  }
  for (Index t = 0; t < length(all_observed); ++t) {
    if (!open[t % cycle]) continue;
    times.push_back(t);
    observed.push_back(all_observed[t]);
  }
}

Matrix OpenTimes::rows_of(const Matrix& table) const {
  Matrix rows(length(times), table.cols());
  for (Index i = 0; i < rows.rows(); ++i) std::copy_n(table.row(times[i]), table.cols(), rows.row(i));
  return rows;
}

void fill_gaps(const Model& model, const Mask& observed, Matrix& table, Monitor& monitor) {
  const Index size = model.spec.kalman_size(), reach = kReachInLags * size + kLeastReach;
  const Index longest = std::max(reach, kLargestHistory / (size + table.cols()));
  Mask wanted(observed.size());
  for (Index first = next_gap(observed, 0); first < table.rows();) {
    Index last = first, next = first;
    for (; next < table.rows() && next - last <= 2 * reach && next - first <= longest;
         next = next_gap(observed, next + 1))
      wanted[last = next] = true;
    const Index begin = std::max<Index>(0, first - reach), end = std::min(table.rows(), last + reach + 1);
    Indices times(end - begin);
    std::iota(times.begin(), times.end(), begin);
    // An ARIMA model is the same backwards, which reaches the gaps among the starting values.
    if (fill_along(model, times, observed, wanted, true, table, monitor)) {
      std::reverse(times.begin(), times.end());
      fill_along(model, times, observed, wanted, false, table, monitor);
    }
    std::fill(wanted.begin() + first, wanted.begin() + last + 1, false);
    first = next;
  }
}

}  // namespace bj
