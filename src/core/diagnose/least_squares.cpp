#include "least_squares.h"

#include <cmath>

#include "../base/linalg.h"

namespace bj {
namespace {

constexpr Index kBlockRows = 128;  // which stay in the cache together

}  // namespace

Vector in_units_of_largest(Span values) {
  double largest = std::numeric_limits<double>::min();
  for (const double value : values) largest = std::max(largest, std::abs(value));
  Vector result = values.copy();
  for (double& value : result) value /= largest;
  return result;
}

void append_lags(std::vector<Span>& columns, Span x, Index first, Index lags) {
  for (Index lag = 1; lag <= lags; ++lag) columns.push_back(x.slice(first - lag, x.size() - first));
}

LeastSquares::LeastSquares(const std::vector<Span>& columns, Monitor& monitor)
    : triangle_(length(columns), length(columns)) {
  const Index size = columns[0].size();
  Matrix block(length(columns), kBlockRows);  // transposed, so that each column is contiguous
  for (Index t = 0; t < size; monitor.check()) {
    std::fill(block.values().begin(), block.values().end(), 0.0);
    for (Index filled = 0; t < size && filled < kBlockRows; ++t) {
      if (std::any_of(columns.begin(), columns.end(), [t](Span x) { return std::isnan(x[t]); })) continue;
      for (Index j = 0; j < length(columns); ++j) block(j, filled) = columns[j][t];
      ++filled;
      ++rows_;
    }
    absorb(block);
  }
}

// Householder reflections move each column of the block into the triangle.
void LeastSquares::absorb(Matrix& block) {
  for (Index j = 0; j < block.rows(); ++j) {
    const Span below(block.row(j), kBlockRows);
    const double squares = dot(below, below);
    if (squares < 1e-200) continue;  // where the quotients below would overflow
    const double norm = std::sqrt(square(triangle_(j, j)) + squares);
    const double head = triangle_(j, j) + norm;
    for (Index k = j + 1; k < block.rows(); ++k) {
      const double weight = (head * triangle_(j, k) + dot(below, {block.row(k), kBlockRows})) / (head * norm);
      triangle_(j, k) = weight * head - triangle_(j, k);
      add_multiple(block.row(k), -weight, below);
    }
    triangle_(j, j) = norm;
  }
}

double LeastSquares::residual_squares(Index count) const {
  double sum = 0;
  for (Index j = count; j < triangle_.rows(); ++j) sum += square(response_along(j));
  return sum;
}

Vector LeastSquares::coefficients(Index count) const {
  Vector result = triangle_.column(triangle_.cols() - 1, count);
  solve_upper(triangle_, result);
  return result;
}

Index LeastSquares::independent_columns() const {
  Index count = 0;
  while (count < triangle_.rows() && new_length(count) > kRoundingError * std::sqrt(real(rows_))) ++count;
  return count;
}

}  // namespace bj
