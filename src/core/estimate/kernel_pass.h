// The body of the kernels: filters every column of a design and sums the products of the innovations.
#pragma once

#include <cmath>

#include "../predict/kalman.h"
#include "../predict/schur.h"
#include "kernel.h"

namespace bj {

template <class V, Index Columns>
class KernelPass {
 public:
  BJ_INLINE KernelPass(const Problem& problem, const LaneValues* coefs, Arena<V>& arena)
      : problem_(problem),
        arena_(arena),
        model_(problem.spec, coefs, arena),
        data_(problem.design.table.row(0)),
        rows_(problem.design.table.rows()),
        errors_(problem.design.table.cols(), arena),
        weighted_(errors_.size(), arena),
        products_(errors_.size() * (errors_.size() + 1) / 2, arena) {}

  BJ_INLINE void run(KernelSums& sums) {
    sums.log_determinant = {};
    logs_ = &sums.log_determinant;
    if (problem_.criterion == Criterion::kConditional) {
      sums.amplification = sums.last_variance = V(1.0).values();
      run_steady(model_.p, model_.ma + 1, arena_.zeros((model_.q + 1) * errors_.size()), V(1.0));
    } else if (problem_.design.differenced) {
      run_complete(sums);
    } else {
      KalmanFilter<V> filter(model_, errors_.size(), arena_);
      run_kalman<Columns>(filter, problem_.spec, data_, errors_.size(), problem_.design.plan, arena_,
                          problem_.monitor, *this);
      sums.amplification = filter.amplification.values();
      sums.last_variance = filter.variance().values();
    }
    add_logs(determinant_.values(), 1, *logs_);
    factorise(sums.factor);
  }

  BJ_INLINE void visit(Index t, Role role, const Row<V, Columns>& errors, const V& variance,
                       const Row<V, Columns>& weighted) {
    if (role == Role::kObserved) {
      add_products(errors, weighted);
      determinant_ = determinant_ * variance;
    }
    if (t % kStride == 0) avoid_overflow();
  }

 private:
  static constexpr Index kStride = 8;

  __attribute__((noinline)) static void add_logs(const LaneValues& values, double weight, LaneValues& logs) {
    for (Index lane = 0; lane < kLanes; ++lane) logs[lane] += weight * std::log(values[lane]);
  }

  BJ_INLINE void avoid_overflow() {
    if (lane_sum(determinant_) < 1e100) return;
    add_logs(determinant_.values(), 1, *logs_);
    determinant_ = V(1.0);
  }

  BJ_INLINE void add_products(const Row<V, Columns>& errors, const Row<V, Columns>& weighted) {
    BJ_UNROLL
    for (Index c = 0, size = errors.size(); c < size; ++c) {
      const V weight = weighted[c];
      const Index first = c * (c + 1) / 2;
      BJ_UNROLL
      for (Index d = 0; d <= c; ++d) products_[first + d] = mul_add(weight, errors[d], products_[first + d]);
    }
  }

  // Sets errors_ to row t of ar(B) x, with zeros before the first row.
  template <bool Early>
  BJ_INLINE void apply_ar(Index t) {
    const Index columns = errors_.size();
    const double* now = data_ + t * columns;
    BJ_UNROLL
    for (Index c = 0; c < columns; ++c) errors_[c] = V(now[c]);
    for (const Index lag : problem_.spec.ar_lags) {
      if (Early && lag > t) break;
      const V weight = model_.ar[lag];
      BJ_UNROLL
      for (Index c = 0; c < columns; ++c) errors_[c] = mul_add(weight, V(now[c - lag * columns]), errors_[c]);
    }
  }

  BJ_INLINE void run_complete(KernelSums& sums) {
    SchurFilter<V> filter(model_, errors_.size(), arena_);
    Pacer pacer(problem_.monitor, kStride * (filter.size() + errors_.size()) * (errors_.size() + 2));
    Index t = 0;
    for (; t < rows_ && !filter.settled(); pacer.step()) {
      for (const Index end = std::min(t + kStride, rows_); t < end; ++t) {
        const V precision = V(1.0) / filter.variance;
        determinant_ = determinant_ * filter.variance;
        apply_ar<true>(t);
        BJ_UNROLL
        for (Index c = 0, size = errors_.size(); c < size; ++c) {
          errors_[c] = errors_[c] - filter.state[c];
          weighted_[c] = errors_[c] * precision;
        }
        add_products(errors_, weighted_);
        filter.advance(weighted_, precision);
      }
      avoid_overflow();
    }
    sums.amplification = filter.amplification.values();
    sums.last_variance = filter.variance.values();
    if (t == rows_) return;
    const V precision = V(1.0) / filter.variance;
    for (Index j = 0; j < model_.q; ++j) filter.gain[j] = filter.gain[j] * precision;
    add_logs(filter.variance.values(), real(rows_ - t), *logs_);
    run_steady(t, filter.gain, filter.state, filter.variance);
  }

  // The plain recursion over the non-zero lags, from row `begin`. `theta` starts at lag 1, and `carried` is
  // what earlier rows add to the next q predictions.
  BJ_INLINE void run_steady(Index begin, const V* theta, const V* carried, const V& variance) {
    scale_products(variance);
    Index slots = 1;
    while (slots <= model_.q) slots *= 2;
    const Steady steady{theta, arena_.zeros(slots * errors_.size()), slots - 1};
    BJ_UNROLL
    for (Index c = 0, size = errors_.size(); c < size; ++c) weighted_[c] = V(0.0);
    Index t = begin;
    for (; t < std::min(rows_, begin + model_.q); ++t, carried += errors_.size()) {
      apply_ar<false>(t);
      BJ_UNROLL
      for (Index c = 0, size = errors_.size(); c < size; ++c) errors_[c] = errors_[c] - carried[c];
      apply_ma(t, steady);
    }
    const Index lags = length(problem_.spec.ar_lags) + length(problem_.spec.ma_lags);
    const Index chunk = Monitor::steps_per_check((lags + errors_.size()) * errors_.size());
    while (t < rows_) {
      for (const Index end = std::min(t + chunk, rows_); t < end; ++t) {
        apply_ar<false>(t);
        apply_ma(t, steady);
      }
      if (t < rows_) problem_.monitor.check();
    }
    scale_products(V(1.0) / variance);
  }

  struct Steady {
    const V* theta;
    V* ring;  // of past innovations
    Index mask;
  };

  // Lag 1 comes last and from weighted_, a register, because each step has to wait for it.
  BJ_INLINE void apply_ma(Index t, const Steady& steady) {
    const Index columns = errors_.size();
    const Indices& lags = problem_.spec.ma_lags;
    if (model_.q > 0) {
      for (auto lag = lags.rbegin(); lag != lags.rend() && *lag > 1; ++lag) {
        const V weight = steady.theta[*lag - 1];
        const V* past = steady.ring + ((t - *lag) & steady.mask) * columns;
        BJ_UNROLL
        for (Index c = 0; c < columns; ++c) errors_[c] = mul_sub(weight, past[c], errors_[c]);
      }
      V* slot = steady.ring + (t & steady.mask) * columns;
      BJ_UNROLL
      for (Index c = 0; c < columns; ++c) {
        errors_[c] = mul_sub(steady.theta[0], weighted_[c], errors_[c]);
        weighted_[c] = errors_[c];
        slot[c] = errors_[c];
      }
    }
    add_products(errors_, errors_);
  }

  BJ_INLINE void scale_products(const V& factor) {
    BJ_UNROLL
    for (Index i = 0, size = products_.size(); i < size; ++i) products_[i] = products_[i] * factor;
  }

  BJ_INLINE void factorise(std::vector<LaneValues>& factor) {
    V* packed = arena_.zeros(products_.size());
    BJ_UNROLL
    for (Index i = 0, size = products_.size(); i < size; ++i) packed[i] = products_[i];
    for (Index c = 0; c < errors_.size(); ++c) {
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
    for (Index i = 0; i < products_.size(); ++i) factor[i] = packed[i].values();
  }

  const Problem& problem_;
  Arena<V>& arena_;
  const Arma<V> model_;
  const double* data_;
  Index rows_;
  Row<V, Columns> errors_, weighted_;
  Row<V, Columns*(Columns + 1) / 2> products_;
  V determinant_ = V(1.0);
  LaneValues* logs_ = nullptr;
};

template <class V>
BJ_INLINE void run_kernel(const Problem& problem, const LaneValues* coefs, Arena<V>& arena,
                          KernelSums& sums) {
  arena.reset();
  switch (problem.design.table.cols()) {
    case 1:
      return KernelPass<V, 1>(problem, coefs, arena).run(sums);
    case 2:
      return KernelPass<V, 2>(problem, coefs, arena).run(sums);
    default:
      return KernelPass<V, kAnyColumns>(problem, coefs, arena).run(sums);
  }
}

}  // namespace bj
