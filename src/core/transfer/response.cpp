#include "response.h"

#include <cmath>
#include <numeric>
#include <utility>

#include "../model/polynomial.h"

namespace bj {
namespace {

constexpr Index kLargestNumerator = 1000;
constexpr Index kLargestDenominator = 60;

// A fading response is cut off here, before it reaches the slow subnormal numbers.
constexpr double kNegligible = 1e-290;

bool is_known(double value) { return std::isfinite(value); }
double sum(Span values) { return std::accumulate(values.begin(), values.end(), 0.0); }

// Two values a step, so that only every other one has to wait for the last.
void divide_by_first_order(double delta, double* values, Index count) {
  double last = 0;
  Index t = 0;
  for (; t + 1 < count; t += 2) {
    const double first = values[t];
    values[t] = first + delta * last;
    values[t + 1] = last = (values[t + 1] + delta * first) + square(delta) * last;
    if (t % 16 == 0 && std::abs(last) < kNegligible) last = 0;
  }
  if (t < count) values[t] += delta * last;
}

void divide_by_denominator(Span deltas, double* values, Index count) {
  if (deltas.size() == 0) return;
  if (deltas.size() == 1) return divide_by_first_order(deltas[0], values, count);
  double last = 0;
  for (Index t = 0; t < count; ++t) {
    double value = values[t];
    for (Index k = std::min(t, deltas.size()); k > 1; --k) value += deltas[k - 1] * values[t - k];
    last = value + deltas[0] * last;
    values[t] = last;
    if (t % 16 == 0 && std::abs(last) < kNegligible) {
      for (Index k = 0; k <= std::min(t, deltas.size() - 1); ++k) {
        if (std::abs(values[t - k]) < kNegligible) values[t - k] = 0;
      }
      last = 0;
    }
  }
}

Vector times_numerator(Span values, Index delay, Span omegas) {
  Vector result(values.size());
  for (Index j = 0; j < omegas.size(); ++j) {
    for (Index t = delay + j; t < values.size(); ++t) result[t] += omegas[j] * values[t - delay - j];
  }
  return result;
}

void check_orders(Index delay, Index omegas, Index deltas) {
  require(delay >= 0 && omegas > 0 && deltas >= 0, "argument",
          "The delay and the orders of a transfer function must not be negative.");
  require(omegas <= kLargestNumerator + 1 && deltas <= kLargestDenominator, "limit",
          "A transfer function's numerator can have order 1000 and its denominator 60. Use lower orders.");
}

void check_finite(Span coefs) {
  require(std::all_of(coefs.begin(), coefs.end(), is_known), "argument",
          "The coefficients of a transfer function must be finite.");
}

}  // namespace

Vector denominator_polynomial(Span deltas) {
  Vector polynomial(deltas.size() + 1, 1.0);
  for (Index k = 0; k < deltas.size(); ++k) polynomial[k + 1] = -deltas[k];
  return polynomial;
}

Matrix filter_from_rest(const Matrix& values, Index delay, Span omegas, Span deltas, Monitor& monitor) {
  check_orders(delay, omegas.size(), deltas.size());
  check_finite(omegas);
  check_finite(deltas);
  Matrix result(values.rows(), values.cols());
  Pacer pacer(monitor, values.rows() * (omegas.size() + deltas.size()));
  for (Index j = 0; j < values.cols(); ++j, pacer.step()) {
    Vector column = times_numerator(values.column(j, values.rows()), delay, omegas);
    divide_by_denominator(deltas, column.data(), length(column));
    for (Index t = 0; t < values.rows(); ++t) result(t, j) = column[t];
  }
  return result;
}

Response::Response(Span input, Index delay, Index numerator, Index denominator, bool at_rest)
    : input_(input), delay_(delay), omegas_(numerator + 1), deltas_(denominator), at_rest_(at_rest) {
  check_orders(delay_, omegas_, deltas_);
  const double* first = std::find_if(input.begin(), input.end(), is_known);
  const double* gap = std::find_if_not(first, input.end(), is_known);
  require(deltas_ == 0 || std::none_of(gap, input.end(), is_known), "regressor",
          "An input with a denominator has missing values inside it. Fill them in, or use no denominator.");
  first_ = first - input.begin();
  if (!at_rest && first != input.end()) level_ = *first;
}

void Response::observe_at(Indices times) {
  require(std::all_of(times.begin(), times.end(), [&](Index t) { return t >= 0 && t < size(); }), "regressor",
          "A row of the series lies outside its input.");
  observed_times_ = std::move(times);
}

void Response::check(Span deltas) const {
  check_finite(deltas);
  // From rest a unit root is harmless: it turns a pulse into a step. Repeated roots are found only roughly.
  require(is_stable(denominator_polynomial(deltas)) ||
              (at_rest_ && spectral_radius(denominator_polynomial(deltas)) < 1 + 1e-5),
          "model", "The denominator of a transfer function is not stable. Use deltas that let it fade.");
}

double Response::steady_state(Span deltas) const { return level_ == 0 ? 0 : level_ / (1 - sum(deltas)); }

// The steady state's derivative by any delta. On the edge of stability it can be so large that its rounding
// would swamp the response. No variance could be carried through it then, so it is left out.
double Response::steady_slope(Span deltas) const {
  if (level_ == 0) return 0;
  double spread = 0;
  for (const double value : input_) spread = std::max(spread, is_known(value) ? std::abs(value - level_) : 0);
  const double slope = steady_state(deltas) / (1 - sum(deltas));
  return spread > 0 && kEpsilon * std::abs(slope) > 1e-6 * spread ? 0 : slope;
}

// The input less its level, and 0 before its first value.
Vector Response::from_level(Index rows) const {
  Vector values(rows);
  for (Index t = first_; t < rows; ++t) values[t] = is_known(input_[t]) ? input_[t] - level_ : kNaN;
  return values;
}

void Response::write_omega_columns(Span deltas, double base, Index rows, double* out) const {
  Vector filtered = from_level(rows);
  divide_by_denominator(deltas, filtered.data(), rows);
  for (Index lag = delay_; lag < delay_ + omegas_; ++lag, out += rows) {
    std::fill_n(out, std::min(rows, lag + first_), kNaN);
    if (at_rest_) std::fill_n(out, std::min(rows, lag), 0.0);
    for (Index t = lag + first_; t < rows; ++t) out[t] = base + filtered[t - lag];
  }
}

void Response::write_transient_columns(Span deltas, Index count, Index rows, double* out) const {
  std::fill_n(out, count * rows, 0.0);
  for (Index shock = onset(); shock < std::min(rows, onset() + count); ++shock, out += rows) {
    out[shock] = 1;
    divide_by_denominator(deltas, out + shock, rows - shock);
  }
}

// The response less its steady state.
Vector Response::movement(Span omegas, Span deltas, Span transient) const {
  Vector values = times_numerator(from_level(size()), delay_, omegas);
  for (Index k = 0; k < std::min(transient.size(), size() - onset()); ++k)
    values[onset() + k] += transient[k];
  divide_by_denominator(deltas, values.data(), size());
  return values;
}

Linearised Response::linearise(Span coefs, Span transient, Monitor& monitor) const {
  require(coefs.size() == omegas_ + deltas_ && transient.size() == transients(), "argument",
          "The coefficients or starting values do not match the transfer function.");
  const Span omegas = coefs.slice(0, omegas_);
  const Span deltas = coefs.slice(omegas_, deltas_);
  check_finite(omegas);
  check_finite(transient);
  check(deltas);
  const double base = steady_state(deltas);
  const double base_slope = steady_slope(deltas) * sum(omegas);
  Vector by_omega(omegas_ * size());
  write_omega_columns(deltas, base, size(), by_omega.data());
  const Vector moved = movement(omegas, deltas, transient);
  Vector by_delta = moved;
  divide_by_denominator(deltas, by_delta.data(), size());

  Linearised result{Matrix(size(), coefs.size()), Vector(size())};
  Pacer pacer(monitor, coefs.size());
  for (Index t = 0; t < size(); ++t, pacer.step()) {
    double* row = result.columns.row(t);
    for (Index j = 0; j < omegas_; ++j) row[j] = by_omega[j * size() + t];
    for (Index k = 1; k <= deltas_; ++k) row[omegas_ + k - 1] = base_slope + (t < k ? 0 : by_delta[t - k]);
    if (std::all_of(row, row + omegas_, is_known)) {
      result.offset[t] = base * sum(omegas) + moved[t] - dot({row, coefs.size()}, coefs);
    } else {
      std::fill_n(row, coefs.size(), kNaN);
    }
  }
  return result;
}

}  // namespace bj
