#include "linalg.h"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <cmath>
#include <unsupported/Eigen/FFT>

#include "lanes.h"
#include "matrices.h"

namespace bj {
namespace {

Eigen::MatrixXd to_eigen(const Matrix& a) {
  Eigen::MatrixXd result(a.rows(), a.cols());
  for (Index i = 0; i < a.rows(); ++i) {
    for (Index j = 0; j < a.cols(); ++j) result(i, j) = a(i, j);
  }
  return result;
}

bool all_finite(const Matrix& a) {
  return std::all_of(a.values().begin(), a.values().end(), [](double value) { return std::isfinite(value); });
}

// By Cholesky's factor, if every eigenvalue on a unit diagonal is sure to be above `tolerance`. The trace of
// the inverse bounds them.
bool invert_if_clear(const Matrix& a, double tolerance, Matrix& inverse) {
  const Index size = a.rows();
  const Matrix root = cholesky_rows(a, tolerance);
  Matrix halves = Matrix::identity(size);  // the inverse of the root
  double trace = 0;
  for (Index i = size - 1; i >= 0; --i) {
    if (!(root(i, i) > 0)) return false;
    for (Index k = i + 1; k < size; ++k)
      add_multiple(halves.row(i) + k, -root(i, k), {halves.row(k) + k, size - k});
    for (Index j = i; j < size; ++j) trace += a(i, i) * square(halves(i, j) /= root(i, i));
  }
  if (!(trace * tolerance < 1)) return false;
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j <= i; ++j)
      inverse(i, j) = inverse(j, i) = dot({halves.row(i) + i, size - i}, {halves.row(j) + i, size - i});
  }
  return true;
}

}  // namespace

double long_dot(Span a, Span b) {
  // Separate sums let the additions overlap.
  constexpr Index kWidth = 8;
  const double* x = a.begin();
  const double* y = b.begin();
  double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
  for (; a.end() - x >= kWidth; x += kWidth, y += kWidth) {
    s0 += x[0] * y[0], s1 += x[1] * y[1], s2 += x[2] * y[2], s3 += x[3] * y[3];
    s4 += x[4] * y[4], s5 += x[5] * y[5], s6 += x[6] * y[6], s7 += x[7] * y[7];
  }
  for (; x != a.end(); ++x, ++y) s0 += *x * *y;
  return (s0 + s2 + s4 + s6) + (s1 + s3 + s5 + s7);
}

void add_multiple(double* sums, double weight, Span values) {
  using Lanes = PortableLanes;
  Index i = 0;
  for (; i + kLanes <= values.size(); i += kLanes)
    mul_add(Lanes(weight), Lanes::load(values.begin() + i), Lanes::load(sums + i)).store(sums + i);
  for (; i < values.size(); ++i) sums[i] += weight * values[i];
}

Vector times(const Matrix& a, Span x) {
  Vector result(a.rows());
  for (Index i = 0; i < a.rows(); ++i) result[i] = dot({a.row(i), a.cols()}, x);
  return result;
}

Matrix scaled(Matrix a, double factor) {
  for (double& value : a.values()) value *= factor;
  return a;
}

Matrix sandwich(const Matrix& a, const Matrix& b) {
  Matrix result(a.rows(), a.rows());
  for (Index i = 0; i < a.rows(); ++i) {
    const Vector half = times(b, {a.row(i), a.cols()});
    for (Index j = 0; j <= i; ++j) result(i, j) = result(j, i) = dot(half, {a.row(j), a.cols()});
  }
  return result;
}

Vector solve(const Matrix& a, Span b) {
  if (a.rows() == 0) return {};
  const Eigen::VectorXd right = Eigen::Map<const Eigen::VectorXd>(b.begin(), b.size());
  const Eigen::VectorXd x = Eigen::FullPivLU<Eigen::MatrixXd>(to_eigen(a)).solve(right);
  return {x.data(), x.data() + x.size()};
}

// By Gauss and Jordan's elimination with row pivots. Eigen's would add much to the size of the package.
Matrix inverse(Matrix a) {
  const Index size = a.rows();
  Matrix result = Matrix::identity(size);
  for (Index j = 0; j < size; ++j) {
    Index pivot = j;
    for (Index i = j + 1; i < size; ++i) pivot = std::abs(a(i, j)) > std::abs(a(pivot, j)) ? i : pivot;
    const double scale = 1 / a(pivot, j);
    for (Matrix* rows : {&a, &result}) {
      if (pivot != j) std::swap_ranges(rows->row(j), rows->row(j) + size, rows->row(pivot));
      for (Index k = 0; k < size; ++k) (*rows)(j, k) *= scale;
    }
    for (Index i = 0; i < size; ++i) {
      const double weight = i == j ? 0 : -a(i, j);
      if (weight == 0) continue;
      add_multiple(a.row(i), weight, {a.row(j), size});
      add_multiple(result.row(i), weight, {result.row(j), size});
    }
  }
  return result;
}

Matrix cholesky_rows(Matrix a, double tolerance) {
  const Index size = a.rows();
  Matrix rows(size, size);
  Vector smallest(size);
  for (Index i = 0; i < size; ++i) smallest[i] = tolerance * a(i, i);
  for (Index i = 0; i < size; ++i) {
    if (!(a(i, i) > std::max(smallest[i], 0.0))) continue;
    double* row = rows.row(i);
    const double scale = 1 / std::sqrt(a(i, i));
    for (Index j = i; j < size; ++j) row[j] = a(i, j) * scale;
    for (Index k = i + 1; k < size; ++k) {
      for (Index j = k; j < size; ++j) a(k, j) -= row[k] * row[j];
    }
  }
  return rows;
}

void solve_lower(const Matrix& root, Vector& b) {
  for (Index i = 0; i < length(b); ++i) {
    for (Index j = 0; j < i; ++j) b[i] -= root(j, i) * b[j];
    b[i] = root(i, i) > 0 ? b[i] / root(i, i) : 0;
  }
}

void solve_upper(const Matrix& root, Vector& b) {
  for (Index i = length(b) - 1; i >= 0; --i) {
    for (Index j = i + 1; j < length(b); ++j) b[i] -= root(i, j) * b[j];
    b[i] = root(i, i) > 0 ? b[i] / root(i, i) : 0;
  }
}

Inverse invert_symmetric(const Matrix& a, double tolerance) {
  const Index size = a.rows();
  const bool usable = all_finite(a);
  Inverse result{Matrix(size, size), Mask(size, !usable), usable};
  if (size == 0 || !usable) return result;
  if (invert_if_clear(a, tolerance, result.matrix)) return result;
  // On a unit diagonal the tolerance does not depend on the rows' units.
  Vector unit(size);
  for (Index i = 0; i < size; ++i) unit[i] = a(i, i) == 0 ? 1 : 1 / std::sqrt(std::abs(a(i, i)));
  Eigen::MatrixXd balanced = to_eigen(a);
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j < size; ++j) balanced(i, j) *= unit[i] * unit[j];
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(balanced);
  for (Index k = 0; k < size; ++k) {
    const double value = solver.eigenvalues()[k];
    const auto direction = solver.eigenvectors().col(k);
    if (value <= tolerance) result.complete = false;
    for (Index i = 0; i < size; ++i) {
      if (value <= tolerance) {
        if (std::abs(direction[i]) > 0.01) result.undetermined[i] = true;
        continue;
      }
      const double weight = unit[i] * direction[i] / value;
      for (Index j = 0; j < size; ++j) result.matrix(i, j) += weight * direction[j] * unit[j];
    }
  }
  return result;
}

Eigensystem symmetric_eigensystem(const Matrix& a) {
  const Index size = a.rows();
  Eigensystem found{Vector(size, kNaN), Matrix(size, size, kNaN)};
  if (size == 0 || !all_finite(a)) return found;
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(to_eigen(a));
  for (Index j = 0; j < size; ++j) {
    found.values[j] = solver.eigenvalues()(size - 1 - j);
    for (Index i = 0; i < size; ++i) found.vectors(i, j) = solver.eigenvectors()(i, size - 1 - j);
  }
  return found;
}

std::vector<Complex> eigenvalues(const Matrix& a) {
  require(all_finite(a), "model", "The roots cannot be found, because a coefficient is not finite.");
  const Eigen::EigenSolver<Eigen::MatrixXd> solver(to_eigen(a), false);
  require(solver.info() == Eigen::Success, "model", "The roots were not found. Use a lower order.");
  return {solver.eigenvalues().data(), solver.eigenvalues().data() + a.rows()};
}

std::vector<Complex> fourier_transform(const Vector& values) {
  Eigen::FFT<double> transform;
  transform.SetFlag(Eigen::FFT<double>::HalfSpectrum);
  std::vector<Complex> sums;
  transform.fwd(sums, values);
  return sums;
}

}  // namespace bj
