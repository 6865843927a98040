// Gram-Schmidt in place and in column order, so that of two collinear regressors the later one leaves and a
// long table is never copied.
#pragma once

#include "monitor.h"

namespace bj {

class Orthonormaliser {
 public:
  // Means are taken over `count` rows: the others must be zero.
  Orthonormaliser(Matrix& table, Index count, Monitor& monitor)
      : table_(table), count_(real(count)), pacer_(monitor, 4 * kBlock) {}

  double root_mean_square(Index column);

  // Removes from a column its fit on the first `basis` columns, which are orthonormal or zero. Adds the
  // coefficients to `weights` and returns the root mean square of what is left.
  double project(Index column, Index basis, double* weights);

  void scale(Index column, double factor);

 private:
  // Each takes the fit on the first `basis` columns out of `column`, and returns its coefficients.
  Vector remove_by_columns(Index column, Index basis);
  Vector remove_by_rows(Index column, Index basis);

  static constexpr Index kBlock = 128;  // rows that stay in the cache together

  Matrix& table_;
  double count_;
  Pacer pacer_;
};

}  // namespace bj
