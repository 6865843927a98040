// Small dense linear algebra. Only linalg.cpp includes Eigen, which keeps the build short.
#pragma once

#include <complex>

#include "types.h"

namespace bj {

using Complex = std::complex<double>;

double long_dot(Span a, Span b);

inline double dot(Span a, Span b) {
  if (a.size() >= 8) return long_dot(a, b);
  double sum = 0;
  for (Index i = 0; i < a.size(); ++i) sum += a[i] * b[i];
  return sum;
}

// Adds `weight` times `values` to as many numbers from `sums` on.
void add_multiple(double* sums, double weight, Span values);

Vector times(const Matrix& a, Span x);
Matrix scaled(Matrix a, double factor);

// a b a', the covariance of a x when x has covariance b.
Matrix sandwich(const Matrix& a, const Matrix& b);

// A solution of the square system a x = b, with zeros where a is singular.
Vector solve(const Matrix& a, Span b);

// The matrix must be square and not singular.
Matrix inverse(Matrix a);

// The upper triangular R with R' R = a, for a semi-definite a of which only the upper triangle is read.
// A row is zero where its pivot is below `tolerance` times a's diagonal. Eigen's factors would pivot or fail.
Matrix cholesky_rows(Matrix a, double tolerance = 1e-13);

// For R from cholesky_rows(), these solve R' x = b and R x = b in place, over as many rows as b has. They
// give 0 for a row that is zero.
void solve_lower(const Matrix& root, Vector& b);
void solve_upper(const Matrix& root, Vector& b);

// The inverse of a symmetric matrix over the directions in which it is clearly positive.
struct Inverse {
  Matrix matrix;
  Mask undetermined;  // the rows that lean on the other directions
  bool complete;      // there are no such directions
};
Inverse invert_symmetric(const Matrix& a, double tolerance = 1e-13);

std::vector<Complex> eigenvalues(const Matrix& a);

// The discrete Fourier transform of an even number of values, from frequency 0 to a half.
std::vector<Complex> fourier_transform(const Vector& values);

}  // namespace bj
