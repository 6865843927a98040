// What a kernel accumulates: the products of the columns' innovations, and the log-determinant.
#pragma once

#include <cmath>

#include "kernel.h"

namespace bj {

// The product of the variances cannot overflow within this many steps of a check.
inline constexpr Index kStride = 12;

__attribute__((noinline)) inline void add_logs(const LaneValues& values, double weight, Index used,
                                               LaneValues& logs) {
  for (Index lane = 0; lane < used; ++lane) logs[lane] += weight * std::log(values[lane]);
}

// The products of every two columns: the lower triangle by rows.
template <class V, Index Columns>
using Products = Row<V, Columns*(Columns + 1) / 2>;

template <class V, Index Columns>
class KernelSums {
 public:
  using Values = Row<V, Columns>;

  BJ_INLINE KernelSums(Index columns, Index used, Arena<V>& arena, KernelOutput& output)
      : products_(columns * (columns + 1) / 2, arena), columns_(columns), used_(used), output_(output) {
    output.log_determinant = {};
  }

  BJ_INLINE void add(const Values& errors, const Values& weighted, const V& variance) {
    add_products(errors, weighted);
    determinant_ = determinant_ * variance;
  }

  // A product of variances, for innovations that came through add_products().
  BJ_INLINE void add_variance(const V& variance) {
    determinant_ = determinant_ * variance;
    avoid_overflow();
  }

  BJ_INLINE void add_products(const Values& errors, const Values& weighted) {
    BJ_UNROLL
    for (Index from = errors.first(), c = from, columns = errors.size(); c < columns; ++c) {
      // A copy stays in a register, where a reference would be read again after each store.
      const V weight = weighted[c];  // NOLINT(performance-unnecessary-copy-initialization)
      const Index first = c * (c + 1) / 2;
      BJ_UNROLL
      for (Index d = from; d <= c; ++d)
        products_[first + d] = mul_add(weight, errors[d], products_[first + d]);
    }
  }

  BJ_INLINE void add_sums(const Products<V, Columns>& sums) {
    BJ_UNROLL
    for (Index i = 0, count = sums.size(); i < count; ++i) products_[i] = products_[i] + sums[i];
  }

  // One of a run of the determinant's factors, which may be below 1.
  BJ_INLINE void add_factor(const V& factor, Index place) {
    determinant_ = determinant_ * factor;
    if ((place + 1) % kStride == 0) keep_in_range();
  }

  BJ_INLINE void keep_in_range() {
    if (lane_sum(determinant_ + V(1.0) / determinant_) < 1e100) return;
    add_log_variance(determinant_, 1);
    determinant_ = V(1.0);
  }

  BJ_INLINE const V& square(Index column) const { return products_[column * (column + 3) / 2]; }

  // For run_kalman().
  BJ_INLINE void visit(Index t, Role role, const Values& errors, const V& variance, const Values& weighted) {
    if (role == Role::kObserved) add(errors, weighted, variance);
    if (t % kStride == 0) avoid_overflow();
  }

  BJ_INLINE void add_log_variance(const V& variance, double times) {
    add_logs(variance.values(), times, used_, output_.log_determinant);
  }

  BJ_INLINE void avoid_overflow() {
    if (lane_sum(determinant_) < 1e100) return;
    add_log_variance(determinant_, 1);
    determinant_ = V(1.0);
  }

  BJ_INLINE void scale(const V& factor) {
    BJ_UNROLL
    for (Index i = 0, size = products_.size(); i < size; ++i) products_[i] = products_[i] * factor;
  }

  // Writes the output, with the products as L D L'.
  BJ_INLINE void finish(Arena<V>& arena) {
    add_log_variance(determinant_, 1);
    V* packed = arena.zeros(products_.size());
    BJ_UNROLL
    for (Index i = 0, size = products_.size(); i < size; ++i) packed[i] = products_[i];
    for (Index c = 0; c < columns_; ++c) {
      V* row = packed + c * (c + 1) / 2;
      for (Index d = 0; d < c; ++d) {
        const V* earlier = packed + d * (d + 1) / 2;
        for (Index e = 0; e < d; ++e) row[d] = mul_sub(row[e], earlier[e], row[d]);
      }
      for (Index d = 0; d < c; ++d) {
        const V multiplier = row[d] / packed[d * (d + 3) / 2];
        row[c] = mul_sub(multiplier, row[d], row[c]);
        row[d] = multiplier;
      }
    }
    for (Index i = 0; i < products_.size(); ++i) output_.factor[i] = packed[i].values();
  }

 private:
  V determinant_ = V(1.0);
  Products<V, Columns> products_;
  Index columns_, used_;
  KernelOutput& output_;
};

}  // namespace bj
