#include "orthonormal.h"

#include <cmath>

namespace bj {
namespace {

// Of two columns over rows from..to. Separate sums let the additions overlap.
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
  // The second round removes what rounding left of the first.
  for (int round = 0; round < 2 && basis > 0; ++round) {
    Vector fit(basis);
    for (Index from = 0; from < table_.rows(); from += kBlock) {
      const Index to = std::min(from + kBlock, table_.rows());
      for (Index j = 0; j < basis; ++j, pacer_.step()) {
        fit[j] += column_product(table_, j, column, from, to) / count_;
      }
    }
    for (Index from = 0; from < table_.rows(); from += kBlock) {
      const Index to = std::min(from + kBlock, table_.rows());
      for (Index j = 0; j < basis; ++j, pacer_.step()) {
        const double weight = fit[j];
        for (Index t = from; t < to; ++t) table_(t, column) -= weight * table_(t, j);
      }
    }
    for (Index j = 0; j < basis; ++j) weights[j] += fit[j];
  }
  return root_mean_square(column);
}

void Orthonormaliser::scale(Index column, double factor) {
  for (Index t = 0; t < table_.rows(); ++t) table_(t, column) *= factor;
}

}  // namespace bj
