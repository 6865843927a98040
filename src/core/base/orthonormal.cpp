#include "orthonormal.h"

#include <cmath>

#include "lanes.h"
#include "linalg.h"

namespace bj {
namespace {

// From here on a row is long enough for vector instructions.
constexpr Index kManyColumns = 8;

// The product of two columns over rows from..to. Separate sums let the additions overlap.
double column_product(const Matrix& table, Index a, Index b, Index from, Index to) {
  double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
  Index t = from;
  for (; t + 4 <= to; t += 4) {
    s0 += table(t, a) * table(t, b);
    s1 += table(t + 1, a) * table(t + 1, b);
    s2 += table(t + 2, a) * table(t + 2, b);
    s3 += table(t + 3, a) * table(t + 3, b);
  }
  for (; t < to; ++t) s0 += table(t, a) * table(t, b);
  return (s0 + s1) + (s2 + s3);
}

}  // namespace

double Orthonormaliser::root_mean_square(Index column) {
  return std::sqrt(column_product(table_, column, column, 0, table_.rows()) / count_);
}

double Orthonormaliser::project(Index column, Index basis, double* weights) {
  // A second round removes what rounding left of the first, if that took most of the column.
  for (int round = 0; basis > 0; ++round) {
    const Vector fit =
        basis < kManyColumns ? remove_by_columns(column, basis) : remove_by_rows(column, basis);
    for (Index j = 0; j < basis; ++j) weights[j] += fit[j];
    const double left = root_mean_square(column);
    if (round == 1 || dot(fit, fit) < square(left)) return left;
  }
  return root_mean_square(column);
}

Vector Orthonormaliser::remove_by_columns(Index column, Index basis) {
  Vector fit(basis);
  for (Index from = 0; from < table_.rows(); from += kBlock) {
    const Index to = std::min(from + kBlock, table_.rows());
    for (Index j = 0; j < basis; ++j, pacer_.step())
      fit[j] += column_product(table_, j, column, from, to) / count_;
  }
  for (Index from = 0; from < table_.rows(); from += kBlock) {
    const Index to = std::min(from + kBlock, table_.rows());
    for (Index j = 0; j < basis; ++j, pacer_.step()) {
      const double weight = fit[j];
      for (Index t = from; t < to; ++t) table_(t, column) -= weight * table_(t, j);
    }
  }
  return fit;
}

Vector Orthonormaliser::remove_by_rows(Index column, Index basis) {
  using Lanes = PortableLanes;
  Vector fit(basis);
  for (Index t = 0; t < table_.rows(); ++t) {
    const double* row = table_.row(t);
    Index j = 0;
    for (; j + kLanes <= basis; j += kLanes)
      mul_add(Lanes(row[column]), Lanes::load(row + j), Lanes::load(&fit[j])).store(&fit[j]);
    for (; j < basis; ++j) fit[j] += row[column] * row[j];
    if (t % 8 == 0) pacer_.step();
  }
  for (double& weight : fit) weight /= count_;
  for (Index t = 0; t < table_.rows(); ++t) table_(t, column) -= dot(fit, {table_.row(t), basis});
  return fit;
}

void Orthonormaliser::scale(Index column, double factor) {
  for (Index t = 0; t < table_.rows(); ++t) table_(t, column) *= factor;
}

}  // namespace bj
