// The missing values of a series as coefficients of a regression, which takes its rows one time after
// another. Gentleman's (1973) rotations leave each row's error of prediction and its variance.
#pragma once

#include <cmath>

#include "../base/matrices.h"

namespace bj {

// A row has the innovations of some `columns` of data, and then those of a dummy for each of the `gaps`.
class GapRegression {
 public:
  GapRegression(Index columns, Index gaps) : columns_(columns), rows_(gaps, columns + gaps), weights_(gaps) {}

  // Takes a row whose innovations have this `variance`, with so many gaps `before` it. If the time is a gap
  // itself, that comes next. Leaves the errors in the row's first columns, and returns their variance. That
  // is infinite if the row was needed to fix an earlier gap.
  double add(Vector& row, double variance, Index before, bool missing) {
    const Index end = columns_ + before + (missing ? 1 : 0);
    double weight = 1 / variance;
    for (Index j = 0; j < before && weight > 0; ++j) weight = rotate(row, weight, j, end);
    if (missing && weight > 0) {
      std::copy_n(row.begin(), columns_, rows_.row(before));
      weights_[before] = weight;
    }
    return weight > 0 ? 1 / weight : kInfinity;
  }

  // A row for each gap. It has what must be added there to each column, and then the loadings of that
  // estimate's error on independent standard normals.
  Matrix solve() const {
    Matrix result(rows_.rows(), rows_.cols());
    for (Index j = result.rows() - 1; j >= 0; --j) {
      require(
          weights_[j] > 0, "data",
          "A season is never observed, which a fractional model cannot bear. Fill in a value, or use fewer "
          "differences.");
      add_row(result.row(j), -1, Span(rows_.row(j), columns_));
      result(j, columns_ + j) = 1 / std::sqrt(weights_[j]);
      for (Index k = j + 1; k < result.rows(); ++k)
        add_row(result.row(j), -rows_(j, columns_ + k), Span(result.row(k), result.cols()));
    }
    return result;
  }

 private:
  // Below this, the innovation of a dummy that is still unknown is rounding error.
  static constexpr double kNegligible = 1e-8;

  double rotate(Vector& row, double weight, Index j, Index end) {
    const Index next = columns_ + j + 1;
    const double entry = row[next - 1], before = weights_[j];
    if (before == 0 && std::abs(entry) < kNegligible) return weight;
    weights_[j] += weight * entry * entry;
    const double gain = weight * entry / weights_[j];
    const auto combine = [&](Index first, Index count) {
      add_row(row.data() + first, -entry, Span(rows_.row(j) + first, count));
      add_row(rows_.row(j) + first, gain, Span(row.data() + first, count));
    };
    combine(0, columns_), combine(next, end - next);
    return weight * before / weights_[j];
  }

  Index columns_;
  Matrix rows_;  // triangular in the dummies, with ones on the diagonal
  Vector weights_;
};

}  // namespace bj
