// The body of the kernels: filters every column of a design and sums the products of the innovations.
#pragma once

#include <type_traits>

#include "../predict/kalman.h"
#include "../predict/schur.h"
#include "kernel.h"
#include "kernel_sums.h"

namespace bj {

// `data` has the shape of the design's table, with a Datum that the lanes share or one for each.
template <class V, Index Columns, class Datum>
class KernelPass {
 public:
  BJ_INLINE KernelPass(const KernelInput& input, const Spec& spec, const Datum* data, Arena<V>& arena,
                       KernelOutput& output)
      : problem_(input.problem),
        condensed_(input.condensed),
        arena_(arena),
        output_(output),
        model_(spec, input.coefs, arena),
        data_(data),
        rows_(problem_.design.table.rows()),
        errors_(problem_.design.table.cols(), arena),
        weighted_(errors_.size(), arena),
        sums_(errors_.size(), input.used, arena, output) {}

  BJ_INLINE void run() {
    if constexpr (std::is_same_v<Datum, double>) {
      run_by_route();
    } else {
      run_complete();
    }
    sums_.finish(arena_);
  }

 private:
  BJ_INLINE void run_by_route() {
    if (problem_.criterion == Criterion::kConditional) {
      output_.amplification = output_.last_variance = V(1.0).values();
      run_steady(model_.p, model_.ma + 1, arena_.zeros((model_.q + 2) * errors_.size()));
    } else if (problem_.design.differenced) {
      run_complete();
    } else {
      KalmanFilter<V> filter(model_, errors_.size(), arena_);
      run_kalman<Columns>(filter, model_.spec, data_, errors_.size(), problem_.design.plan, arena_,
                          problem_.monitor, sums_);
      output_.amplification = filter.amplification.values();
      output_.last_variance = filter.variance().values();
    }
  }

  // Sets errors_ to row t of ar(B) x. `Early` rows may reach before the first, where x counts as zero.
  template <bool Early>
  BJ_INLINE void apply_ar(Index t) {
    const Index columns = errors_.size();
    const Datum* now = data_ + t * columns;
    BJ_UNROLL
    for (Index c = errors_.first(); c < columns; ++c) errors_[c] = V(now[c]);
    for (const Index lag : model_.spec.ar_lags) {
      if (Early && lag > t) break;
      const V weight = model_.ar[lag];
      BJ_UNROLL
      for (Index c = errors_.first(); c < columns; ++c)
        errors_[c] = mul_add(weight, V(now[c - lag * columns]), errors_[c]);
    }
  }

  // Takes `predicted` from errors_ and adds the innovations to the sums. Returns 1 / variance.
  BJ_INLINE V observe(const V* predicted, const V& variance, Row<V, Columns>& weighted) {
    const V precision = V(1.0) / variance;
    BJ_UNROLL
    for (Index c = errors_.first(), columns = errors_.size(); c < columns; ++c) {
      errors_[c] = errors_[c] - predicted[c];
      weighted[c] = errors_[c] * precision;
    }
    sums_.add(errors_, weighted, variance);
    return precision;
  }

  BJ_INLINE void run_complete() {
    SchurFilter<V> filter(model_, errors_.size(), arena_);
    const Index t = run_transient(filter);
    output_.amplification = filter.amplification.values();
    output_.last_variance = filter.variance.values();
    if (t == rows_) return;
    const V precision = V(1.0) / filter.variance;
    for (Index j = 0; j < model_.q; ++j) filter.gain[j] = filter.gain[j] * precision;
    sums_.add_log_variance(filter.variance, real(rows_ - t));
    sums_.scale(filter.variance);
    run_steady(t, filter.gain, filter.state);
    sums_.scale(precision);
  }

  // Runs until the gains settle or the rows end, and returns the next row.
  BJ_INLINE Index run_transient(SchurFilter<V>& filter) {
    Row<V, Columns> second(errors_.size(), arena_);
    Pacer pacer(problem_.monitor, kStride * (filter.size() + errors_.size()) * (errors_.size() + 2));
    Index t = 0;
    for (; t < rows_ && (t < model_.p || !filter.settled()); pacer.step()) {
      if constexpr (Columns != kAnyColumns) {
        if (model_.q == 1 && t >= model_.p) return run_first_order(filter, t);
      }
      skip_idle_dummies(t + kStride, second);
      if (!filter.shrinking()) filter.limit_leads(rows_ - t);
      for (const Index end = std::min(t + kStride, t < model_.p ? std::min(model_.p, rows_) : rows_); t < end;
           ++t) {
        apply_ar<true>(t);
        const V precision = observe(filter.state, filter.variance, weighted_);
        if (filter.shrinking() || t + 1 == end) {
          filter.advance(weighted_, precision);
          continue;
        }
        apply_ar<true>(++t);
        BJ_UNROLL
        for (Index c = errors_.first(), columns = errors_.size(); c < columns; ++c) {
          errors_[c] = mul_sub(filter.gain[0], weighted_[c], errors_[c]);
        }
        const V next = observe(filter.state + errors_.size(), filter.next_variance(precision), second);
        filter.advance_twice(weighted_, precision, second, next);
      }
      sums_.avoid_overflow();
    }
    errors_.start_at(0);
    return t;
  }

  // Skips the dummies that are zero in all the rows before `end`.
  BJ_INLINE void skip_idle_dummies(Index end, Row<V, Columns>& second) {
    if constexpr (Columns == kAnyColumns) {
      const Indices& begins = problem_.design.dummy_begins;
      Index first = 0;
      while (!problem_.cascaded && first < length(begins) && begins[first] >= end) ++first;
      for (Row<V, Columns>* row : {&errors_, &weighted_, &second}) row->start_at(first);
    }
  }

  // The settling of the gains with one MA term. The variance is then 1 + excess / base, and the recursion for
  // those two needs no division, for which each step would have to wait.
  BJ_INLINE Index run_first_order(SchurFilter<V>& filter, Index t) {
    const V one(1.0), theta = model_.ma[1], decay = theta * theta;
    V gain = one;  // times `last`, the prediction
    Row<V, Columns> last(Columns, arena_);
    BJ_UNROLL
    for (Index c = 0; c < Columns; ++c) last[c] = filter.state[c];
    Pacer pacer(problem_.monitor, kStride * Columns * (Columns + model_.p));
    V excess = filter.variance - one;
    for (bool settled = false; t < rows_ && !settled; pacer.step()) {
      V base = one;
      for (const Index end = std::min(t + kStride, rows_); t < end; ++t) {
        const V next = base + excess;
        const V precision = base / next;
        apply_ar<false>(t);
        BJ_UNROLL
        for (Index c = 0; c < Columns; ++c) {
          last[c] = mul_sub(gain, last[c], errors_[c]);
          weighted_[c] = last[c] * precision;
        }
        sums_.add_products(last, weighted_);
        gain = theta * precision;
        base = next;
        excess = excess * decay;
      }
      sums_.add_variance(base);
      excess = excess / base + V(1e-60);  // which keeps it from the slow subnormal numbers
      const V change = excess * (decay - one - excess);
      settled = lane_sum(change * change) < 1e-32;
    }
    filter.variance = one + excess;
    BJ_UNROLL
    for (Index c = 0; c < Columns; ++c) filter.state[c] = gain * last[c];
    return t;
  }

  // The plain recursion over the non-zero lags, from row `begin`. `theta` starts at lag 1, and `carried` is
  // what earlier rows add to the next q predictions, followed by two rows of zeros.
  BJ_INLINE void run_steady(Index begin, const V* theta, const V* carried) {
    if (condensed_.rows() > 0) return run_condensed();
    Index slots = 2;
    while (slots <= model_.q) slots *= 2;
    const Steady steady{theta, arena_.zeros(slots * errors_.size()), slots - 1};
    BJ_UNROLL
    for (Index c = 0, columns = errors_.size(); c < columns; ++c) weighted_[c] = V(0.0);
    Index t = begin;
    for (; t < std::min(rows_, begin + std::max<Index>(model_.q, 2)); ++t, carried += errors_.size()) {
      apply_ar<false>(t);
      BJ_UNROLL
      for (Index c = 0, columns = errors_.size(); c < columns; ++c) errors_[c] = errors_[c] - carried[c];
      apply_ma(t, steady);
    }
    const Index lags = length(model_.spec.ar_lags) + length(model_.spec.ma_lags);
    const Index chunk = Monitor::steps_per_check((lags + errors_.size()) * errors_.size());
    while (t < rows_) {
      const Index end = std::min(t + chunk, rows_);
      if constexpr (Columns != kAnyColumns) {
        if (model_.p <= 2 && model_.q <= 2) t = run_second_order(t, end, steady);
      }
      for (; t < end; ++t) {
        apply_ar<false>(t);
        apply_ma(t, steady);
      }
      if (t < rows_) problem_.monitor.check();
    }
  }

  struct Steady {
    BJ_INLINE V* slot(Index t, Index columns) const { return ring + (t & mask) * columns; }

    const V* theta;
    V* ring;  // of past innovations
    Index mask;
  };

  // Lag 1 comes last and from weighted_, a register, because each step has to wait for it.
  BJ_INLINE void apply_ma(Index t, const Steady& steady) {
    const Index columns = errors_.size();
    const Indices& lags = model_.spec.ma_lags;
    if (model_.q > 0) {
      for (auto lag = lags.rbegin(); lag != lags.rend() && *lag > 1; ++lag) {
        const V weight = steady.theta[*lag - 1];
        const V* past = steady.slot(t - *lag, columns);
        BJ_UNROLL
        for (Index c = 0; c < columns; ++c) errors_[c] = mul_sub(weight, past[c], errors_[c]);
      }
      BJ_UNROLL
      for (Index c = 0; c < columns; ++c) {
        errors_[c] = mul_sub(steady.theta[0], weighted_[c], errors_[c]);
        steady.slot(t, columns)[c] = weighted_[c] = errors_[c];
      }
    }
    sums_.add_products(errors_, errors_);
  }

  // The commonest long models fit in registers whole, which is three times as fast. Returns `end`.
  BJ_INLINE Index run_second_order(Index t, Index end, const Steady& steady) {
    const V ar1 = model_.p > 0 ? model_.ar[1] : V(0.0);
    const V ar2 = model_.p > 1 ? model_.ar[2] : V(0.0);
    const V ma1 = model_.q > 0 ? steady.theta[0] : V(0.0);
    const V ma2 = model_.q > 1 ? steady.theta[1] : V(0.0);
    Row<V, Columns> last(Columns, arena_);
    Row<V, Columns> before(Columns, arena_);
    BJ_UNROLL
    for (Index c = 0; c < Columns; ++c) {
      last[c] = steady.slot(t - 1, Columns)[c];
      before[c] = steady.slot(t - 2, Columns)[c];
    }
    for (const Datum* now = data_ + t * Columns; t < end; ++t, now += Columns) {
      BJ_UNROLL
      for (Index c = 0; c < Columns; ++c) {
        const V filtered =
            mul_add(ar1, V(now[c - Columns]), mul_add(ar2, V(now[c - 2 * Columns]), V(now[c])));
        const V error = mul_sub(ma1, last[c], mul_sub(ma2, before[c], filtered));
        before[c] = last[c];
        last[c] = error;
      }
      sums_.add_products(last, last);
    }
    BJ_UNROLL
    for (Index c = 0; c < Columns; ++c) {
      steady.slot(t - 1, Columns)[c] = last[c];
      steady.slot(t - 2, Columns)[c] = before[c];
    }
    return end;
  }

  BJ_INLINE void run_condensed() {
    const Index columns = errors_.size();
    for (Index i = 0; i < condensed_.rows(); ++i) {
      const double* values = condensed_.row(i);
      BJ_UNROLL
      for (Index c = 0; c < columns; ++c) errors_[c] = V(values[c]);
      for (const Index lag : model_.spec.ar_lags) {
        values += columns;
        BJ_UNROLL
        for (Index c = 0; c < columns; ++c) errors_[c] = mul_add(model_.ar[lag], V(values[c]), errors_[c]);
      }
      sums_.add_products(errors_, errors_);
    }
  }

  const Problem& problem_;
  const Matrix& condensed_;
  Arena<V>& arena_;
  KernelOutput& output_;
  const Arma<V> model_;
  const Datum* data_;
  Index rows_;
  Row<V, Columns> errors_, weighted_;
  KernelSums<V, Columns> sums_;
};

template <class V, class Datum>
BJ_INLINE void run_pass(const KernelInput& input, const Spec& spec, const Datum* data, Arena<V>& arena,
                        KernelOutput& output) {
  switch (input.problem.design.table.cols()) {
    case 1:
      return KernelPass<V, 1, Datum>(input, spec, data, arena, output).run();
    case 2:
      return KernelPass<V, 2, Datum>(input, spec, data, arena, output).run();
    default:
      return KernelPass<V, kAnyColumns, Datum>(input, spec, data, arena, output).run();
  }
}

}  // namespace bj
