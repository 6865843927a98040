#include "support.h"

#include "../base/statistics.h"

namespace bj {

bool are_counts(Span values) {
  return std::all_of(values.begin(), values.end(), [](double value) {
    return std::isnan(value) || (value >= 0 && value == std::floor(value));
  });
}

Support choose_support(Span values, const Zeros& zeros, bool seeks_counts, const Tuning& tuning) {
  const Vector open = present(open_values(values.copy(), zeros));
  if (open.empty() || Range(open).low < 0) return Support::kReals;
  if (seeks_counts && are_counts(open) && mean_of(open) < tuning.largest_mean_of_counts)
    return Support::kCounts;
  const double share_of_zeros = real(std::count(open.begin(), open.end(), 0.0)) / real(length(open));
  return share_of_zeros >= tuning.least_share_of_zeros ? Support::kAmounts : Support::kReals;
}

}  // namespace bj
