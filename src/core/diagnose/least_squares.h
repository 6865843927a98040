// Least squares of one column on any number of those before it, from a single QR factorisation. The rows pass
// through in blocks, so the lags of a long series are never copied into a table.
#pragma once

#include "../base/monitor.h"

namespace bj {

// What rounding can leave in a column whose values are at most about 1.
inline constexpr double kRoundingError = 1e-13;

// The values over the largest of them in size. NaN stays.
Vector in_units_of_largest(Span values);

// Appends views of x[t - 1], ..., x[t - lags], each for t from `first` to the end.
void append_lags(std::vector<Span>& columns, Span x, Index first, Index lags);

class LeastSquares {
 public:
  // The columns are equally long, and the last is the response. A row with a NaN is left out.
  LeastSquares(const std::vector<Span>& columns, Monitor& monitor);

  Index rows() const { return rows_; }

  // R, with R' R the products of every two columns.
  const Matrix& triangle() const { return triangle_; }

  // These describe the regression on the first `count` columns.
  double residual_squares(Index count) const;
  Vector coefficients(Index count) const;

  // The length of what the columns before it leave of column j, and the response's coordinate along that.
  double new_length(Index j) const { return triangle_(j, j); }
  double response_along(Index j) const { return triangle_(j, triangle_.cols() - 1); }

  // How many of the first columns, the response included, each add more than rounding errors to those before.
  Index independent_columns() const;

 private:
  void absorb(Matrix& block);

  Matrix triangle_;  // with no negative value on its diagonal
  Index rows_ = 0;
};

}  // namespace bj
