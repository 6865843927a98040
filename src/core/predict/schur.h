// The exact innovations of a complete, differenced series in O(q) a step: the Chandrasekhar recursion of
// Morf, Sidhu and Kailath (1974), applied to u = ar(B) x so that the AR coefficients drop out of it.
#pragma once

#include "../model/arma.h"

namespace bj {

template <class V>
class SchurFilter {
 public:
  BJ_INLINE SchurFilter(const Arma<V>& model, Index columns, Arena<V>& arena)
      : q_(model.q), size_(std::max(model.p, model.q)), active_(size_) {
    const Autocovariances<V> moments(model, std::max<Index>(model.p - 1, 0), arena);
    variance = moments.gamma[0];
    amplification = moments.amplification;
    gain = arena.zeros(size_ + 2);
    change = arena.zeros(size_ + 2);
    restart(columns, arena);
    for (Index h = 1; h <= size_; ++h) {
      V covariance = h < model.p ? moments.gamma[h] : moments.forcing[h];
      for (const Index lag : model.spec.ar_lags) {
        if (h >= model.p || lag > h) break;
        covariance = mul_add(model.ar[lag], moments.gamma[h - lag], covariance);
      }
      gain[h - 1] = covariance;
      change[h - 1] = h <= model.p ? mul_sub(model.ar[h], variance, covariance) : covariance;
    }
  }

  // Keeps the gains and starts new columns with an empty past.
  BJ_INLINE void restart(Index columns, Arena<V>& arena) { state = arena.zeros((size_ + 2) * columns); }

  // Moves on one time. `weighted` holds each column's innovation times `precision`, which is 1 / variance.
  template <class Columns>
  BJ_INLINE void advance(const Columns& weighted, const V& precision) {
    const Index from = weighted.first(), columns = weighted.size();
    const V reflection = change[0] * precision;
    variance = mul_sub(reflection, change[0], variance);
    const bool shrinks = shrinking();
    if (shrinks) --active_;
    V* ahead = state;
    for (Index j = 0; j < active_; ++j, ahead += columns) {
      const V covariance = gain[j];
      const V next = change[j + 1];
      BJ_UNROLL
      for (Index c = from; c < columns; ++c) ahead[c] = mul_add(covariance, weighted[c], ahead[columns + c]);
      gain[j] = mul_sub(reflection, next, covariance);
      change[j] = mul_sub(reflection, covariance, next);
    }
    if (!shrinks) return;
    gain[active_] = change[active_] = V(0.0);
    for (Index c = 0; c < columns; ++c) ahead[c] = V(0.0);
  }

  // u is a moving average once p values have passed, so the part beyond q shrinks by one each step.
  BJ_INLINE bool shrinking() const { return active_ > q_; }

  // Stops updating the leads from `count` on, for a caller that has only so many times left.
  BJ_INLINE void limit_leads(Index count) { active_ = std::min(active_, count); }

  BJ_INLINE V next_variance(const V& precision) const {
    return mul_sub(change[0] * precision, change[0], variance);
  }

  // Two steps in one sweep, which halves the stores that bound its speed. Not while shrinking().
  template <class Columns>
  BJ_INLINE void advance_twice(const Columns& first, const V& precision, const Columns& second,
                               const V& next_precision) {
    const Index from = first.first(), columns = first.size();
    const V reflection = change[0] * precision;
    const V leading = mul_sub(reflection, gain[0], change[1]);
    const V next_reflection = leading * next_precision;
    variance = mul_sub(next_reflection, leading, next_variance(precision));
    V between = mul_sub(reflection, change[1], gain[0]);  // gain[j] after the first step
    V* ahead = state;
    for (Index j = 0, size = active_; j < size; ++j, ahead += columns) {
      const V covariance = gain[j + 1];
      const V further = change[j + 2];
      const V next = mul_sub(reflection, covariance, further);
      BJ_UNROLL
      for (Index c = from; c < columns; ++c) {
        ahead[c] = mul_add(between, second[c], mul_add(covariance, first[c], ahead[2 * columns + c]));
      }
      gain[j] = mul_sub(next_reflection, next, between);
      change[j] = mul_sub(next_reflection, between, next);
      between = mul_sub(reflection, further, covariance);
    }
  }

  // Whether all later changes to the gains, which are of the order of this sum, are lost in rounding.
  BJ_INLINE bool settled() const {
    if (shrinking()) return false;
    V total(0.0);
    for (Index j = 0; j < active_; ++j) total = mul_add(change[j], change[j], total);
    return lane_sum(total) < 1e-16;
  }

  BJ_INLINE Index size() const { return size_; }

  V variance;       // of the next innovation
  V amplification;  // see Autocovariances
  V* gain;          // the covariance of u, 1, 2, ... steps on, with the next innovation
  V* change;        // the state's covariance falls by change change' / variance in the next step
  V* state;         // predictions of u, 0, 1, ... steps on, one row of columns each

 private:
  Index q_, size_, active_;
};

}  // namespace bj
