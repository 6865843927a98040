#include "order_selection.h"

#include <cmath>
#include <numeric>
#include <utility>

#include "differences.h"

namespace bj {
namespace {

// A model with more differences than the test chose must lead by this much, the price of one coefficient.
constexpr double kMarginForMore = 2;

Index total_of(const Indices& values) { return std::accumulate(values.begin(), values.end(), Index{0}); }

Vector seasonally_differenced(Vector values, const Indices& periods, const Indices& seasonal) {
  for (Index f = 0; f < length(seasonal); ++f) {
    for (Index pass = 0; pass < seasonal[f]; ++pass) values = differenced(values, periods[f + 1]);
  }
  return values;
}

// The tested number of ordinary differences and then its rivals, as far as `allowed` has them.
Indices within_allowed(const Differencing& tested, const Indices& allowed) {
  const auto is_nearer = [&](Index a, Index b) { return std::abs(a - tested.d) < std::abs(b - tested.d); };
  Indices kept{allowed.empty() ? tested.d : *std::min_element(allowed.begin(), allowed.end(), is_nearer)};
  for (const Index d : tested.rivals) {
    if (d != kept[0] && (allowed.empty() || std::count(allowed.begin(), allowed.end(), d) > 0))
      kept.push_back(d);
  }
  return kept;
}

// The differences of every factor, for each comparison. A difference over the week removes the day's pattern
// too, and suits a series whose days of the week each have their own, so it is a rival to that over the day.
std::vector<Indices> differences_to_compare(const Indices& ordinary, const DifferenceRules& rules,
                                            const Indices& periods) {
  std::vector<Indices> all;
  for (const Index d : ordinary) {
    all.push_back(rules.seasonal);
    all.back().insert(all.back().begin(), d);
  }
  if (!rules.seasonal_given && length(periods) == 3 && rules.seasonal[0] == 1 && periods[2] % periods[1] == 0)
    all.push_back({*std::min_element(ordinary.begin(), ordinary.end()), 0, 1});
  return all;
}

Index preferred_of(const std::vector<Indices>& differences, Vector criteria, double margin_for_fewer) {
  for (Index i = 1; i < length(differences); ++i) {
    const Index extra = total_of(differences[i]) - total_of(differences[0]);
    if (extra != 0) criteria[i] += extra > 0 ? kMarginForMore : margin_for_fewer;
  }
  return std::max<Index>(0, position_of_lowest(criteria));
}

}  // namespace

OrderSelection select_orders(const Data& data, Vector noise, const DifferenceRules& differences,
                             const OrderRules& orders, const CandidateOptions& options, Monitor& monitor) {
  require(length(orders.periods) == length(differences.seasonal) + 1, "argument",
          "Each factor needs its differences.");
  OrderSelection selection;
  Differencing tested{kNaN, differences.d.value_or(0), {}};
  if (!differences.d) {
    const Index seasonal = total_of(differences.seasonal);
    const Index most = (orders.constant.value_or(false) ? 1 : 2) - seasonal;
    tested =
        choose_differences(seasonally_differenced(std::move(noise), orders.periods, differences.seasonal),
                           most, orders.count, seasonal > 0, monitor);
  }
  selection.kpss = tested.kpss;
  const std::vector<Indices> compared =
      differences_to_compare(within_allowed(tested, differences.allowed_d), differences, orders.periods);
  for (const Indices& one : compared)
    selection.comparisons.push_back(compare_candidates(orders, one, data, options, monitor));
  selection.criteria = comparable_criteria(selection.comparisons);
  selection.preferred = preferred_of(compared, selection.criteria, differences.margin_for_fewer);
  return selection;
}

}  // namespace bj
