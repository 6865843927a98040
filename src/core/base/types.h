// The containers and the error type that the whole core shares.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

namespace bj {

using Index = std::ptrdiff_t;
using Vector = std::vector<double>;
using Indices = std::vector<Index>;
using Mask = std::vector<std::uint8_t>;  // bytes are much faster to scan than bits

inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kEpsilon = std::numeric_limits<double>::epsilon();
inline constexpr double kPi = 3.14159265358979323846;

template <class Container>
Index length(const Container& items) {
  return static_cast<Index>(items.size());
}

inline double real(Index count) { return static_cast<double>(count); }
inline double square(double value) { return value * value; }

// Numbers that somebody else owns.
class Span {
 public:
  Span() = default;
  Span(const double* data, Index size) : data_(data), size_(size) {}
  Span(const Vector& values) : data_(values.data()), size_(length(values)) {}

  double operator[](Index i) const { return data_[i]; }
  Index size() const { return size_; }
  const double* begin() const { return data_; }
  const double* end() const { return data_ + size_; }
  Span slice(Index from, Index count) const { return {data_ + from, count}; }
  Vector copy() const { return {begin(), end()}; }

 private:
  const double* data_ = nullptr;
  Index size_ = 0;
};

// Stored by rows, because the filters read one time at once.
class Matrix {
 public:
  Matrix() = default;
  Matrix(Index rows, Index cols, double fill = 0) : rows_(rows), cols_(cols), values_(rows * cols, fill) {}

  static Matrix identity(Index size) {
    Matrix result(size, size);
    for (Index i = 0; i < size; ++i) result(i, i) = 1;
    return result;
  }

  Index rows() const { return rows_; }
  Index cols() const { return cols_; }
  double& operator()(Index i, Index j) { return values_[i * cols_ + j]; }
  double operator()(Index i, Index j) const { return values_[i * cols_ + j]; }
  double* row(Index i) { return values_.data() + i * cols_; }
  const double* row(Index i) const { return values_.data() + i * cols_; }
  Vector& values() { return values_; }
  const Vector& values() const { return values_; }

  Vector column(Index j, Index count) const {
    Vector result(count);
    for (Index i = 0; i < count; ++i) result[i] = (*this)(i, j);
    return result;
  }

  // Both reshape in place, so that a long series is never held twice.
  void drop_first_rows(Index count) {
    values_.erase(values_.begin(), values_.begin() + count * cols_);
    rows_ -= count;
  }

  void keep_columns(const Indices& increasing) {
    if (length(increasing) == cols_) return;
    Index next = 0;
    for (Index i = 0; i < rows_; ++i) {
      for (const Index j : increasing) values_[next++] = (*this)(i, j);
    }
    cols_ = length(increasing);
    values_.resize(next);
  }

 private:
  Index rows_ = 0;
  Index cols_ = 0;
  Vector values_;
};

// A failure that the caller can remedy. `kind` is one of the package's condition kinds.
class Error : public std::runtime_error {
 public:
  Error(const char* kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}
  const char* kind() const { return kind_; }

 private:
  const char* kind_;
};

inline void require(bool holds, const char* kind, const char* message) {
  if (!holds) throw Error(kind, message);
}

}  // namespace bj
