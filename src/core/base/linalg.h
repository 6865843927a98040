// Small dense linear algebra. Only linalg.cpp includes Eigen, which keeps the build short.
#pragma once

#include <complex>

#include "types.h"

namespace bj {

using Complex = std::complex<double>;

double dot(Span a, Span b);
Vector times(const Matrix& a, Span x);
Matrix scaled(Matrix a, double factor);

// a b a', the covariance of a x when x has covariance b.
Matrix sandwich(const Matrix& a, const Matrix& b);

// A solution of the square system a x = b, with zeros where a is singular.
Vector solve(const Matrix& a, Span b);

// The upper triangular R with R' R = a, for a semi-definite a of which only the upper triangle is read.
// A row is zero where its pivot is below `tolerance` times a's diagonal. Eigen's factors would pivot or fail.
Matrix cholesky_rows(Matrix a, double tolerance = 1e-13);

// The inverse of a symmetric matrix over the directions in which it is clearly positive.
struct Inverse {
  Matrix matrix;
  Mask undetermined;  // the rows that lean on the other directions
  bool complete;      // there are no such directions
};
Inverse invert_symmetric(const Matrix& a, double tolerance = 1e-13);

std::vector<Complex> eigenvalues(const Matrix& a);

}  // namespace bj
