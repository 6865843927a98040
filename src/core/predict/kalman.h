// The exact diffuse Kalman filter of an undifferenced series with gaps, in O(r^2) a step.
// The state is the series now and its predictions 1..r - 1 steps on (Akaike's form), so a step is a shift.
#pragma once

#include <type_traits>

#include "../model/arma.h"
#include "diffuse.h"

namespace bj {

template <class V>
class KalmanFilter {
 public:
  // Ready for time d + sD, once start() has been given the values before it.
  BJ_INLINE KalmanFilter(const Arma<V>& model, Index columns, Arena<V>& arena)
      : spec_(model.spec), size_(spec_.kalman_size()) {
    integrated_ = arena.zeros(model.p + spec_.start_up() + 1);
    for (Index j = 0; j <= model.p; ++j) {
      integrated_[j] = integrated_[j] + model.ar[j];
      for (const Index lag : spec_.difference_lags) {
        integrated_[j + lag] = mul_add(V(spec_.differences[lag]), model.ar[j], integrated_[j + lag]);
      }
    }
    psi_ = integrate(model.psi(size_, arena));
    covariance_ = arena.zeros((size_ + 1) * (size_ + 2) / 2);
    lead = arena.zeros(size_ + 1);
    start_covariance(model, arena);
    restart(columns, arena);
  }

  // Keeps the covariance and starts new columns with an empty past.
  BJ_INLINE void restart(Index columns, Arena<V>& arena) {
    columns_ = columns;
    state = arena.zeros((size_ + 1) * columns);
  }

  // `rows` are the first d + sD rows of the data. Any finite value may stand for a missing one.
  BJ_INLINE void start(const double* rows) {
    const Index known = spec_.start_up();
    for (Index i = 0; i < size_; ++i) {
      for (const Index lag : spec_.difference_lags) {
        for (Index c = 0; c < columns_; ++c) {
          const V past =
              lag > i ? V(rows[(known + i - lag) * columns_ + c]) : state[(i - lag) * columns_ + c];
          V& target = state[i * columns_ + c];
          target = mul_sub(V(spec_.differences[lag]), past, target);
        }
      }
    }
  }

  BJ_INLINE V variance() const { return covariance_[0]; }
  BJ_INLINE Index size() const { return size_; }

  // Uses up an observation on a starting value that moves the state by `direction`. skip() must follow.
  template <class Columns>
  BJ_INLINE void absorb(const Columns& errors, const double* direction) {
    steady_ = false;
    const V before = variance();
    for (Index i = 0; i < size_; ++i) lead[i] = row(i)[0];
    for (Index i = 0; i < size_; ++i) {
      const V move(direction[i]);
      for (Index c = 0; c < columns_; ++c) {
        state[i * columns_ + c] = mul_add(move, errors[c], state[i * columns_ + c]);
      }
      const V left = mul_sub(move, before, lead[i]);
      for (Index j = 0; j <= i; ++j) {
        row(i)[j] = mul_sub(left, V(direction[j]), mul_sub(move, lead[j], row(i)[j]));
      }
    }
  }

  // Moves on from an observed time. `weighted` holds the innovations times `precision`, 1 / variance().
  template <class Columns>
  BJ_INLINE void advance(const Columns& weighted, const V& precision) {
    if (!steady_) advance_covariance(precision);
    extend_state();
    const Index columns = weighted.size();
    V* ahead = state;
    for (Index i = 0; i < size_; ++i, ahead += columns) {
      BJ_UNROLL
      for (Index c = 0; c < columns; ++c) ahead[c] = mul_add(lead[i + 1], weighted[c], ahead[columns + c]);
    }
  }

  // Moves on from a time that gave no innovation.
  BJ_INLINE void skip() {
    steady_ = false;
    advance_covariance(V(0.0));
    extend_state();
    for (Index i = 0; i < size_ * columns_; ++i) state[i] = state[i + columns_];
  }

  V amplification;  // see Autocovariances
  V* state;         // one row of columns for each lead
  V* lead;          // the covariance of the state, and one more lead, with the time just left

 private:
  BJ_INLINE V* row(Index i) const { return covariance_ + i * (i + 1) / 2; }

  BJ_INLINE V* integrate(V* values) const {
    divide_in_place(values, size_, spec_.differences.data(), spec_.difference_lags);
    return values;
  }

  // The stationary covariance, and so its integral, differs from its own shift by a matrix of rank 3.
  BJ_INLINE void start_covariance(const Arma<V>& model, Arena<V>& arena) {
    const Autocovariances<V> moments(model, size_ - 1, arena);
    amplification = moments.amplification;
    const V gamma0 = moments.gamma[0];
    const V* sums = integrate(moments.gamma);
    V* unit = arena.zeros(size_);
    unit[0] = V(1.0);
    integrate(unit);
    for (Index i = 0; i < size_; ++i) {
      const V left = mul_sub(gamma0, unit[i], sums[i]);
      for (Index j = 0; j <= i; ++j) {
        const V shifted = j == 0 ? V(0.0) : mul_sub(psi_[i - 1], psi_[j - 1], row(i - 1)[j - 1]);
        row(i)[j] = mul_add(left, unit[j], mul_add(unit[i], sums[j], shifted));
      }
    }
  }

  // Beyond the MA lags, predictions follow the AR recursion: that gives lead r from the r before it.
  BJ_INLINE void extend_state() {
    for (Index c = 0; c < columns_; ++c) {
      V next(0.0);
      for (const Index lag : spec_.integrated_lags) {
        next = mul_sub(integrated_[lag], state[(size_ - lag) * columns_ + c], next);
      }
      state[size_ * columns_ + c] = next;
    }
  }

  BJ_INLINE void extend_covariance() {
    V* last = row(size_);
    for (Index j = 0; j <= size_; ++j) last[j] = V(0.0);
    for (const Index lag : spec_.integrated_lags) {
      const V weight = integrated_[lag];
      const Index i = size_ - lag;
      const V* entry = row(i);
      for (Index j = 0; j < i; ++j) last[j] = mul_sub(weight, *entry++, last[j]);
      for (Index j = i; j < size_; entry += ++j) last[j] = mul_sub(weight, *entry, last[j]);
    }
    for (const Index lag : spec_.integrated_lags) {
      last[size_] = mul_sub(integrated_[lag], last[size_ - lag], last[size_]);
    }
  }

  // An entry less what the observation told of it, plus the next shock's part.
  template <class T>
  BJ_INLINE static T advanced(const T& entry, const T& gain, const T& shock, const T& lead, const T& psi) {
    return mul_add(shock, psi, mul_sub(gain, lead, entry));
  }

  // Rows i and i + 1, which share the loads that would bound the speed of one.
  BJ_INLINE void advance_rows(Index i, const V& precision) {
    const V* leads = lead + 1;
    const V* psi = psi_;
    const V gain = leads[i] * precision, next_gain = leads[i + 1] * precision;
    const V shock = psi[i], next_shock = psi[i + 1];
    V *first = row(i), *second = row(i + 1);
    const V* third = row(i + 2);
    Index j = 0;
    for (; j <= i; ++j) {
      const V led = leads[j], weight = psi[j];
      first[j] = advanced(second[j + 1], gain, shock, led, weight);
      second[j] = advanced(third[j + 1], next_gain, next_shock, led, weight);
    }
    second[j] = advanced(third[j + 1], next_gain, next_shock, leads[j], psi[j]);
  }

  BJ_INLINE void advance_covariance(const V& precision) {
    extend_covariance();
    const V before = variance();
    for (Index i = 0; i <= size_; ++i) lead[i] = row(i)[0];
    if (size_ % 2 == 1) row(0)[0] = advanced(row(1)[1], lead[1] * precision, psi_[0], lead[1], psi_[0]);
    for (Index i = size_ % 2; i < size_; i += 2) advance_rows(i, precision);
    steady_ = lane_sum(precision) > 0 && negligible(before - V(1.0)) && only_the_next_shock_is_unknown();
  }

  BJ_INLINE static bool negligible(const V& value) { return lane_sum(value * value) < 1e-27; }

  // Then the covariance stays as it is until the next gap, and a step costs O(r).
  BJ_INLINE bool only_the_next_shock_is_unknown() const {
    for (Index i = 0; i < size_; ++i) {
      if (!negligible(mul_sub(psi_[i], psi_[i], row(i)[i]) / (row(i)[i] + V(1.0)))) return false;
    }
    return true;
  }

  const Spec& spec_;
  Index size_, columns_ = 0;
  V* integrated_;
  V* psi_;
  V* covariance_;  // the lower triangle by rows, with one spare row
  bool steady_ = false;
};

// Runs the filter over the rows of `data`, whose times have the roles in `plan`. At each time after the first
// d + sD it calls visit(t, role, errors, variance, weighted), where errors are data less predictions.
template <Index Columns, class V, class Visitor>
BJ_INLINE void run_kalman(KalmanFilter<V>& filter, const Spec& spec, const double* data, Index columns,
                          const DiffusePlan& plan, Arena<V>& arena, Monitor& monitor, Visitor& visitor) {
  Row<V, Columns> errors(columns, arena);
  Row<V, Columns> weighted(columns, arena);
  Pacer pacer(monitor, filter.size() * (filter.size() + columns) + columns * columns);
  auto direction = plan.directions.begin();
  filter.start(data);
  for (Index t = spec.start_up(); t < length(plan.roles); ++t) {
    pacer.step();
    const Role role = plan.roles[t];
    const V variance = filter.variance();
    const V precision = V(1.0) / variance;
    BJ_UNROLL
    for (Index c = 0, size = errors.size(); c < size; ++c) {
      errors[c] = V(data[t * columns + c]) - filter.state[c];
      weighted[c] = errors[c] * precision;
    }
    if (role == Role::kStartUp) {
      const Vector moves = continue_homogeneous(spec, *direction++, filter.size());
      filter.absorb(errors, moves.data() + spec.start_up() - 1);
    }
    if (role == Role::kObserved) {
      filter.advance(weighted, precision);
    } else {
      filter.skip();
    }
    visitor.visit(t, role, errors, variance, weighted);
  }
}

}  // namespace bj
