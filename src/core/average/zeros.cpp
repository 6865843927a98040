#include "zeros.h"

#include "../base/statistics.h"
#include "latest.h"

namespace bj {

Vector open_values(Vector values, const Zeros& zeros) {
  require(zeros.closed.empty() || zeros.closed.size() == values.size(), "argument",
          "Each time must be open or closed.");
  for (Index t = 0; t < length(zeros.closed); ++t) values[t] = zeros.closed[t] ? kNaN : values[t];
  return values;
}

Vector without_zeros(Vector values, const Zeros& zeros, Monitor& monitor) {
  std::fill_n(values.begin(), std::min(zeros.launch, length(values)), kNaN);
  if (zeros.closed.empty()) return values;
  const Vector open = open_values(values, zeros);
  Vector sums{0};
  for (const double value : present(open)) sums.push_back(sums.back() + value);
  const Index width = std::min(zeros.open_in_cycle, length(sums) - 1);
  for (Index t = 0, before = 0; t < length(values); ++t) {
    if (!std::isnan(open[t])) ++before;
    const Index last = std::max(before, width);
    if (zeros.closed[t]) values[t] = before == 0 ? kNaN : (sums[last] - sums[last - width]) / real(width);
  }
  const Vector alike = latest_means(open, {real(zeros.shut_period), 1, 1},
                                    {zeros.shut, Indices(zeros.shut.size(), 1)}, monitor)
                           .predictions;
  for (Index i = 0; i < length(alike); ++i) {
    if (!std::isnan(alike[i]) && zeros.shut[i] < length(values)) values[zeros.shut[i]] = alike[i];
  }
  return values;
}

}  // namespace bj
