// A model with known ARMA coefficients and unit innovation variance, and what follows from them.
#pragma once

#include <utility>

#include "spec.h"

namespace bj {

struct Model {
  // `coefs` may go on with regression coefficients, which are left out.
  Model(Spec orders, Span coefs) : spec(std::move(orders)) { set(coefs); }
  void set(Span coefs);

  Spec spec;
  Vector arma;
  Vector ar, ma;      // multiplied out, from the constant term 1
  Vector integrated;  // ar times the differences
};

// Whether the AR part has every root outside the unit circle.
bool is_stationary(const Spec& spec, Span coefs);

// The variance of the AR part alone, by which it multiplies rounding errors. Infinite if it is not
// stationary.
double amplification(const Spec& spec, Span coefs);

// The exact recursions keep enough digits below the first of these, and cannot be trusted above the second.
inline constexpr double kSafeAmplification = 1e6;
inline constexpr double kLargestAmplification = 1e11;

[[noreturn]] void refuse_near_unit_root();

// Reflects the MA roots that lie inside the unit circle. Returns the growth of the innovation variance.
double make_invertible(const Spec& spec, Vector& coefs);

// For lags 0..last_lag, of the differenced series. The model must be stationary.
Vector model_autocovariances(const Model& model, Index last_lag);

// Terms 0..count - 1 of ma / integrated and of its reciprocal.
Vector psi_weights(const Model& model, Index count);
Vector inverse_weights(const Model& model, Index count);

// The mean squared error at leads 1..horizon, given the infinite past.
Vector forecast_mse(const Model& model, Index horizon);

}  // namespace bj
