#include "delta_scan.h"

#include <cmath>
#include <numeric>
#include <utility>

#include "../base/linalg.h"

namespace bj {
namespace {

constexpr Index kBatchValues = 1 << 14;  // whitened together, so that they share the filter's gains

// Whitens columns whose largest value is 1, and keeps the rows that give an innovation.
class Whitener {
 public:
  Whitener(const TransferProblem& problem, Span arma)
      : model_(problem.spec, arma),
        start_(problem.method == Method::kCss ? Start::kZero : Start::kExact),
        observed_(problem.regression.data().observed()),
        monitor_(problem.monitor) {
    for (Index t = 0; t < length(observed_); ++t) {
      if (observed_[t]) times_.push_back(t);
    }
  }

  Matrix table(Index columns) const { return {length(observed_), columns}; }

  // Sets a column of the table to value(t), scaled, and returns the unit.
  template <class Value>
  double fill(Matrix& table, Index column, const Value& value) const {
    double unit = 1e-280;
    for (const Index t : times_) unit = std::max(unit, std::abs(table(t, column) = value(t)));
    const double scale = 1 / unit;
    for (const Index t : times_) table(t, column) *= scale;
    return unit;
  }

  // A row for each column.
  Matrix whiten(Matrix table) const {
    const Vector variances = filter_table(model_, start_, observed_, table, monitor_);
    const auto counts = [&](Index t) { return gives_innovation(observed_, variances, t); };
    Matrix result(table.cols(), std::count_if(times_.begin(), times_.end(), counts));
    Index next = 0;
    for (const Index t : times_) {
      if (!counts(t)) continue;
      const double weight = 1 / std::sqrt(variances[t]);
      for (Index j = 0; j < table.cols(); ++j) result(j, next) = weight * table(t, j);
      ++next;
    }
    return result;
  }

 private:
  Model model_;
  Start start_;
  Mask observed_;
  Indices times_;
  Monitor& monitor_;
};

// Orthogonal directions, which stay in the rows that they were made from.
class Basis {
 public:
  explicit Basis(Index size) : size_(size) {}

  double squares(const double* values) const { return dot({values, size_}, {values, size_}); }

  void subtract(double weight, const double* direction, double* values) const {
    for (Index t = 0; t < size_; ++t) values[t] -= weight * direction[t];
  }

  void project_out(double* values) const {
    for (const auto& [direction, norm] : directions_) {
      subtract(dot({direction, size_}, {values, size_}) / norm, direction, values);
    }
  }

  void add(double* values) {
    const double before = squares(values);
    project_out(values);
    const double left = squares(values);
    if (left > std::max(1e-14 * before, 1e-24)) directions_.emplace_back(values, left);
  }

 private:
  Index size_;
  std::vector<std::pair<const double*, double>> directions_;
};

class Scan {
 public:
  Scan(const TransferProblem& problem, const ProfilePoint& at, Index response)
      : problem_(problem),
        response_(response),
        data_(problem.regression.data()),
        fixed_(problem.regression.fixed()),
        whitener_(problem, at.noise.coefs),
        own_(problem.regression.omega_terms(response)) {
    for (const Index term : problem.regression.transient_terms(response)) own_.push_back(term);
    whiten_other_terms();
  }

  Index innovations() const { return others_.cols(); }

  // Minus the log-likelihood of each part, less a constant.
  Vector values(const std::vector<Vector>& parts) {
    const Index width = length(own_);
    const Index batch = std::max<Index>(1, kBatchValues / (width * data_.size()));
    Vector result;
    for (Index first = 0; first < length(parts); first += batch) {
      const Index count = std::min(batch, length(parts) - first);
      Matrix table = whitener_.table(count * width);
      Vector units;
      for (Index i = 0; i < count; ++i) {
        problem_.regression.set(response_, problem_.denominators.deltas(response_, parts[first + i]));
        for (const Index term : own_) units.push_back(fill(table, length(units), term));
      }
      Matrix columns = whitener_.whiten(std::move(table));
      for (Index i = 0; i < count; ++i) result.push_back(value(columns, units, i * width));
    }
    return result;
  }

 private:
  double fill(Matrix& table, Index column, Index term) const {
    return whitener_.fill(table, column, [&](Index t) { return data_.term(t, term); });
  }

  void whiten_other_terms() {
    Indices free, held;
    for (Index term = 0; term < data_.terms(); ++term) {
      if (std::find(own_.begin(), own_.end(), term) != own_.end()) continue;
      (std::isnan(fixed_[term]) ? free : held).push_back(term);
    }
    Matrix table = whitener_.table(length(free) + 1);
    for (Index j = 0; j < length(free); ++j) fill(table, j, free[j]);
    unit_ = whitener_.fill(table, length(free), [&](Index t) {
      double left = data_.y(t);
      for (const Index term : held) left -= fixed_[term] * data_.term(t, term);
      return left;
    });
    others_ = whitener_.whiten(std::move(table));
    basis_ = Basis(innovations());
    for (Index j = 0; j < length(free); ++j, problem_.monitor.check()) basis_.add(others_.row(j));
  }

  double value(Matrix& columns, const Vector& units, Index first) const {
    Vector errors = Span(others_.row(others_.rows() - 1), innovations()).copy();
    Basis basis = basis_;
    for (Index j = 0; j < length(own_); ++j) {
      const double omega = fixed_[own_[j]];
      if (std::isnan(omega)) {
        basis.add(columns.row(first + j));
      } else {
        basis.subtract(omega * units[first + j] / unit_, columns.row(first + j), errors.data());
      }
    }
    problem_.monitor.check();
    basis.project_out(errors.data());
    const double squares = basis.squares(errors.data());
    return std::isnan(squares) ? kInfinity : real(innovations()) / 2 * std::log(squares);
  }

  const TransferProblem& problem_;
  Index response_;
  Data data_;
  Span fixed_;
  Whitener whitener_;
  Indices own_;    // the response's terms
  Matrix others_;  // the other free terms and then the series, whitened
  Basis basis_{0};
  double unit_ = 1;  // of the series
};

// Peak i of a grid in one coordinate, moved to the vertex of the parabola through its own and its neighbours'
// sums of squares. That saves the climb about one step.
Vector interpolated(const std::vector<Vector>& grid, const Vector& values, Index i, Index innovations) {
  if (length(grid[i]) != 1 || i == 0 || i + 1 == length(grid)) return grid[i];
  const auto rise = [&](Index j) { return std::expm1(2 * (values[j] - values[i]) / real(innovations)); };
  const double left = grid[i][0] - grid[i - 1][0];
  const double right = grid[i + 1][0] - grid[i][0];
  const double below = rise(i - 1) * right;
  const double above = rise(i + 1) * left;
  const double shift = (below * right - above * left) / (2 * (below + above));
  const bool bracketed = left * right > 0 && rise(i - 1) > 0 && rise(i + 1) > 0 && std::isfinite(shift);
  return {grid[i][0] + (bracketed ? shift : 0)};
}

}  // namespace

std::vector<Vector> scan_deltas(const TransferProblem& problem, const ProfilePoint& at, Index response) {
  problem.regression.set(problem.denominators.deltas(at.point));
  const std::vector<Vector> grid = problem.denominators.grid(response);
  Scan scan(problem, at, response);
  const Vector values = scan.values(grid);
  Indices order(grid.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return values[a] < values[b]; });
  std::vector<Vector> peaks;
  // Where the data say nothing, rounding must not choose.
  if (order.empty() || !(values[order.back()] - values[order[0]] > 1e-6)) return peaks;
  // A noise model of its own can win a point back some of its deficit, but seldom a fifth of the variance.
  const double hopeless = values[order[0]] + 10 + 0.1 * real(scan.innovations());
  const double reach = problem.denominators.neighbourhood(response);
  for (auto next = order.begin(); next != order.end() && values[*next] < hopeless; ++next) {
    const auto is_near = [&](Index better) { return distance(grid[better], grid[*next]) < reach; };
    if (std::any_of(order.begin(), next, is_near)) continue;
    const Vector peak = interpolated(grid, values, *next, scan.innovations());
    const bool feasible =
        problem.denominators.is_feasible(problem.denominators.with_part(response, peak, at.point));
    peaks.push_back(feasible ? peak : grid[*next]);
  }
  return peaks;
}

}  // namespace bj
