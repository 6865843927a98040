// An input through (omega0 + ... + omega_s B^s) B^delay / (1 - delta1 B - ... - delta_r B^r).
//
// A measured input is filtered from the steady state of its first value. Its unknown past then adds a
// solution of the denominator's recursion, the transient. That is written as r shocks at the first r times
// of the response, which span those solutions for every delta, zero included.
#pragma once

#include "../base/monitor.h"

namespace bj {

// 1 - delta1 B - ... - delta_r B^r.
Vector denominator_polynomial(Span deltas);

// Each column of `values` through a transfer function, with zeros before the first row.
Matrix filter_from_rest(const Matrix& values, Index delay, Span omegas, Span deltas, Monitor& monitor);

// The response is offset + columns * coefficients. A row that needs an unknown input has NaN and offset 0.
struct Linearised {
  Matrix columns;  // the derivatives by each omega and then each delta
  Vector offset;
};

class Response {
 public:
  // `input` has NaN where it is unknown. One that is `at_rest` is 0 before its first value.
  Response(Span input, Index delay, Index numerator, Index denominator, bool at_rest);

  // By default row t of the series lies at time t of the input. A series on a clock that skips or repeats an
  // hour has other `times`, one for each of its rows.
  void observe_at(Indices times);
  const Indices& observed_times() const { return observed_times_; }

  Index size() const { return input_.size(); }
  Index omegas() const { return omegas_; }
  Index deltas() const { return deltas_; }
  Index transients() const { return at_rest_ ? 0 : deltas_; }
  double level() const { return level_; }

  // The time of the transient's first shock.
  Index onset() const { return first_ + delay_ + omegas_ - 1; }

  // Throws unless the response to these deltas can be computed.
  void check(Span deltas) const;

  // What a unit of any omega adds to the response for the input's level.
  double steady_state(Span deltas) const;

  // Both write columns of `rows` values, one after the other. The omegas' have `base` for the steady state.
  void write_omega_columns(Span deltas, double base, Index rows, double* out) const;
  void write_transient_columns(Span deltas, Index count, Index rows, double* out) const;

  Linearised linearise(Span coefs, Span transient, Monitor& monitor) const;

 private:
  double steady_slope(Span deltas) const;
  Vector from_level(Index rows) const;
  Vector movement(Span omegas, Span deltas, Span transient) const;

  Span input_;
  Index delay_, omegas_, deltas_;
  bool at_rest_;
  Indices observed_times_;
  Index first_ = 0;   // known value
  double level_ = 0;  // from which the input is measured
};

}  // namespace bj
