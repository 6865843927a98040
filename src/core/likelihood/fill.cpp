#include "fill.h"

#include <cmath>

#include "../base/linalg.h"
#include "../predict/filter.h"

namespace bj {
namespace {

// Gaps within reach of each other are filled together: up to the first number, or the second if they are
// dense.
constexpr Index kUsualGroup = 16, kLargestGroup = 400;

// By least squares on a dummy for each gap, over rows begin..end.
void fill_group(const Model& model, const Indices& gaps, Index begin, Index end, Matrix& table,
                Monitor& monitor) {
  const Index count = length(gaps);
  Matrix window(end - begin, count + table.cols());
  for (Index t = begin; t < end; ++t) std::copy_n(table.row(t), table.cols(), window.row(t - begin) + count);
  for (Index i = 0; i < count; ++i) window(gaps[i] - begin, i) = 1;
  whiten_table(model, Mask(window.rows(), true), window, monitor);
  Matrix products(window.cols(), count);
  Pacer pacer(monitor, count * window.cols());
  for (Index t = 0; t < window.rows(); ++t, pacer.step()) {
    for (Index j = 0; j < window.cols(); ++j) {
      for (Index i = 0; i < count; ++i) products(j, i) += window(t, j) * window(t, i);
    }
  }
  Matrix normal(count, count);
  std::copy_n(products.row(0), count * count, normal.row(0));
  for (Index c = 0; c < table.cols(); ++c) {
    const Vector errors = solve(normal, {products.row(count + c), count});
    for (Index i = 0; i < count; ++i) {
      if (std::isfinite(errors[i])) table(gaps[i], c) -= errors[i];
    }
  }
}

}  // namespace

void fill_gaps(const Model& model, const Mask& observed, Matrix& table, Monitor& monitor) {
  const Index size = model.spec.kalman_size();
  const Index reach = 6 * size + 32;
  Indices group;
  const auto fill = [&] {
    const Index end = std::min(table.rows(), group.back() + reach + 1);
    fill_group(model, group, std::max<Index>(0, group[0] - reach), end, table, monitor);
    group.clear();
  };
  for (Index t = 0; t < table.rows(); ++t) {
    if (observed[t]) continue;
    const Index joins = length(group) < kUsualGroup ? reach : length(group) < kLargestGroup ? size : 0;
    if (!group.empty() && t - group.back() > joins) fill();
    group.push_back(t);
  }
  if (!group.empty()) fill();
}

}  // namespace bj
