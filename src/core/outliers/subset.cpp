#include "subset.h"

#include <cmath>

#include "../base/linalg.h"

namespace bj {
namespace {

// The share of a change in the sum of squares that is put down to rounding.
constexpr double kLostShare = 1e-11;

// No handicap_change() is larger.
constexpr double kLargestHandicap = 0.05;

// The cross products of the columns from `first` on, less their fit on the orthonormal columns before it.
Matrix cross_products(const Matrix& table, Index first, Vector& energies, Monitor& monitor) {
  const Index columns = table.cols();
  Matrix all(columns, columns);
  Pacer pacer(monitor, columns * columns);
  for (Index t = 0; t < table.rows(); ++t, pacer.step()) {
    const double* row = table.row(t);
    for (Index i = 0; i < columns; ++i) {
      // A unit effect's trace is zero before it starts and soon negligible after.
      if (std::abs(row[i]) >= 1e-30) add_multiple(all.row(i) + i, row[i], {row + i, columns - i});
    }
  }
  Matrix products(columns - first, columns - first);
  for (Index i = first; i < columns; ++i) {
    energies.push_back(all(i, i));
    for (Index j = i; j < columns; ++j) {
      for (Index k = 0; k < first; ++k) all(i, j) -= all(k, i) * all(k, j);
      products(i - first, j - first) = products(j - first, i - first) = all(i, j);
    }
  }
  return products;
}

}  // namespace

OutlierSubset::OutlierSubset(const OutlierModel& model, const OutlierFit& fitted, const Outliers& pool)
    : model_(&model), pool_(&pool), chosen_(pool.size(), false) {
  const Matrix table = model.whiten(fitted, pool);
  products_ = cross_products(table, table.cols() - size() - 1, energies_, model.monitor);
  for (Index i = 0; i < length(fitted.outliers); ++i) {
    if (products_(i, i) > 0) toggle(i);
  }
  // The table had the known effects taken out, so that a gross one costs the sums no digits.
  for (Index i = 0; i < length(fitted.outliers); ++i) {
    if (has(i)) products_(size(), i) = products_(i, size()) += fitted.outliers[i].effect;
  }
}

Outliers OutlierSubset::outliers() const {
  Outliers result;
  for (Index i = 0; i < size(); ++i) {
    if (has(i)) result.push_back({time(i), (*pool_)[i].kind, products_(i, size())});
  }
  return result;
}

// Of descriptions that fit equally well, the one with the briefest and then the latest effects is taken.
double OutlierSubset::handicap_change(Index i) const {
  const double handicap = 0.02 * decay(i) + 1e-3 * (1 - real(time(i)) / real(length(model_->y)));
  return has(i) ? -handicap : handicap;
}

bool OutlierSubset::is_redundant(Index i, double pivot) const {
  return has(i) ? !(pivot < 0) : !(pivot > 1e-7 * energies_[i] + 1e-12);
}

double OutlierSubset::deviance_after(Index i) const {
  if (is_redundant(i, products_(i, i))) return kInfinity;
  const double fall = square(products_(i, size())) / products_(i, i);
  return deviance_of(std::max(squares() - fall, kLostShare * std::abs(fall))) + handicap_ +
         handicap_change(i);
}

double OutlierSubset::deviance_after(Index i, Index j, double ceiling) const {
  if (is_redundant(i, products_(i, i))) return kInfinity;
  const double slope = products_(i, j) / products_(i, i);
  const double pivot = products_(j, j) - slope * products_(i, j);
  if (is_redundant(j, pivot)) return kInfinity;
  const double first = square(products_(i, size())) / products_(i, i);
  const double second = square(products_(j, size()) - slope * products_(i, size())) / pivot;
  const double lost = kLostShare * (std::abs(first) + std::abs(second));
  const double left = std::max(squares() - first - second, 0.0) + lost;
  return left > ceiling ? kInfinity : deviance_of(left) + handicap_ + handicap_change(i) + handicap_change(j);
}

double OutlierSubset::squares_beyond(double deviance) const {
  const double count = real(model_->observations);
  return count * std::max(std::exp((deviance - handicap_ + 2 * kLargestHandicap) / count - 1),
                          square(model_->least_deviation));
}

void OutlierSubset::toggle(Index i) {
  model_->monitor.check();
  const Vector line(products_.row(i), products_.row(i) + size() + 1);
  const double pivot = line[i];
  for (Index r = 0; r <= size(); ++r) add_multiple(products_.row(r), -line[r] / pivot, line);
  for (Index r = 0; r <= size(); ++r) products_(r, i) = products_(i, r) = line[r] / std::abs(pivot);
  products_(i, i) = -1 / pivot;
  rounding_ = std::max(rounding_, kLostShare * std::abs(square(line[size()]) / pivot));
  handicap_ += handicap_change(i);
  count_ += has(i) ? -1 : 1;
  chosen_[i] = !chosen_[i];
}

}  // namespace bj
