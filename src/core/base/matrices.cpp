#include "matrices.h"

namespace bj {

Matrix transposed(const Matrix& a) {
  Matrix result(a.cols(), a.rows());
  for (Index i = 0; i < a.rows(); ++i) {
    for (Index j = 0; j < a.cols(); ++j) result(j, i) = a(i, j);
  }
  return result;
}

Matrix product(const Matrix& a, const Matrix& b) {
  Matrix result(a.rows(), b.cols());
  for (Index i = 0; i < a.rows(); ++i) {
    for (Index j = 0; j < a.cols(); ++j) {
      if (a(i, j) != 0) add_row(result.row(i), a(i, j), {b.row(j), b.cols()});
    }
  }
  return result;
}

Matrix plus(Matrix a, const Matrix& b, double weight) {
  add_row(a.values().data(), weight, b.values());
  return a;
}

Matrix block(const Matrix& a, Index row, Index column, Index rows, Index cols) {
  Matrix part(rows, cols);
  for (Index i = 0; i < rows; ++i) std::copy_n(a.row(row + i) + column, cols, part.row(i));
  return part;
}

void set_block(Matrix& a, Index row, Index column, const Matrix& part) {
  for (Index i = 0; i < part.rows(); ++i) std::copy_n(part.row(i), part.cols(), a.row(row + i) + column);
}

Matrix upper_inverse(const Matrix& root) {
  const Index size = root.rows();
  Matrix result = Matrix::identity(size);
  for (Index i = size - 1; i >= 0; --i) {
    for (Index j = i + 1; j < size; ++j)
      add_row(result.row(i) + j, -root(i, j), {result.row(j) + j, size - j});
    for (Index j = i; j < size; ++j) result(i, j) = root(i, i) != 0 ? result(i, j) / root(i, i) : 0;
  }
  return result;
}

Matrix inverse_from_root(const Matrix& root) {
  const Matrix half = upper_inverse(root);
  return product(half, transposed(half));
}

}  // namespace bj
