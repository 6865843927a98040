// Products and factors of whole matrices, for the models of several series.
#pragma once

#include "linalg.h"

namespace bj {

// As add_multiple(), but without a call for the short rows that small models have.
inline void add_row(double* sums, double weight, Span values) {
  if (values.size() >= 8) return add_multiple(sums, weight, values);
  for (Index j = 0; j < values.size(); ++j) sums[j] += weight * values[j];
}

Matrix transposed(const Matrix& a);
Matrix product(const Matrix& a, const Matrix& b);

// a + weight b.
Matrix plus(Matrix a, const Matrix& b, double weight = 1);

Matrix block(const Matrix& a, Index row, Index column, Index rows, Index cols);
void set_block(Matrix& a, Index row, Index column, const Matrix& part);

// The lower triangular L with L L' = a. A column is zero where a is singular.
inline Matrix lower_root(const Matrix& a) { return transposed(cholesky_rows(a)); }

// The inverse of an upper triangular matrix. A row with no pivot gives zeros.
Matrix upper_inverse(const Matrix& root);

// The inverse of R' R. Unlike a general inverse, it does not depend on the units of the rows.
Matrix inverse_from_root(const Matrix& root);

// The eigenvalues of a symmetric matrix, from the largest. Each vector is a column. This is defined in
// linalg.cpp, beside Eigen.
struct Eigensystem {
  Vector values;
  Matrix vectors;
};
Eigensystem symmetric_eigensystem(const Matrix& a);

}  // namespace bj
