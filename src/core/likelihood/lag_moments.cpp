#include "lag_moments.h"

#include "../base/linalg.h"

namespace bj {
namespace {

// The upper triangle of the lagged columns' products, summed in blocks that stay in the cache.
Matrix lag_moments(const Matrix& table, const Indices& lags, Index begin, Monitor& monitor) {
  constexpr Index kBlock = 1024;
  const Index columns = table.cols();
  const Index width = length(lags) * columns;
  const Index reach = lags.back();
  const auto follows = [&](Index i) {
    return i >= columns && lags[i / columns] == lags[i / columns - 1] + 1;
  };
  Matrix moments(width, width);
  Matrix block(columns, reach + std::min(kBlock, table.rows() - begin));
  Pacer pacer(monitor, kBlock * width * width / 2);
  for (Index from = begin; from < table.rows(); from += kBlock, pacer.step()) {
    const Index count = std::min(kBlock, table.rows() - from);
    for (Index c = 0; c < columns; ++c) {
      for (Index t = 0; t < reach + count; ++t) block(c, t) = table(from - reach + t, c);
    }
    const auto lagged = [&](Index i) {
      return Span(block.row(i % columns) + reach - lags[i / columns], count);
    };
    for (Index i = 0; i < width; ++i) {
      for (Index j = i; j < width; ++j) {
        if (!follows(i) || !follows(j)) moments(i, j) += dot(lagged(i), lagged(j));
      }
    }
  }
  // One lag further back, a sum gains a product at its start and loses one at its end.
  for (Index i = columns; i < width; ++i) {
    for (Index j = i; j < width && follows(i); ++j) {
      const auto product = [&](Index t) {
        return table(t - lags[i / columns], i % columns) * table(t - lags[j / columns], j % columns);
      };
      if (follows(j))
        moments(i, j) = moments(i - columns, j - columns) + (product(begin) - product(table.rows()));
    }
  }
  return moments;
}

}  // namespace

Matrix condense_rows(const Spec& spec, const Design& design, Monitor& monitor) {
  const Index begin = spec.ar_degree();
  const Index columns = design.table.cols();
  const Index width = (length(spec.ar_lags) + 1) * columns;
  const bool applies = design.differenced && spec.ma_degree() == 0 && spec.ar_degree() > 0;
  if (!applies || columns > 4 || width > 400 || design.table.rows() - begin < 3 * width + 50) return {};
  Indices lags{0};
  lags.insert(lags.end(), spec.ar_lags.begin(), spec.ar_lags.end());
  const Matrix factor = cholesky_rows(lag_moments(design.table, lags, begin, monitor));
  Indices used;
  for (Index i = 0; i < width; ++i) {
    // The lags of a regressor may repeat exactly, as a constant's do. Nearly collinear lags lose digits.
    const bool is_series = i % columns == columns - 1;
    if (!is_series && factor(i, i) == 0) continue;
    if (square(factor(i, i)) < 1e-6 * real(design.table.rows())) return {};
    used.push_back(i);
  }
  Matrix rows(length(used), width);
  for (Index i = 0; i < rows.rows(); ++i) std::copy_n(factor.row(used[i]), width, rows.row(i));
  return rows;
}

}  // namespace bj
