// Best linear prediction from autocovariances for lags 0, 1, ...
#pragma once

#include "../base/monitor.h"

namespace bj {

// Levinson's recursion, one order at a time.
class Levinson {
 public:
  explicit Levinson(Span acvf);

  // Raises the order by one. False, with nothing changed, if the last order predicts perfectly or the
  // autocovariances are not positive definite.
  bool advance();

  Index order() const { return length(coefs_); }
  const Vector& coefs() const { return coefs_; }  // the last is the partial autocorrelation
  double mse() const { return mse_; }

 private:
  Span acvf_;
  Vector coefs_;
  double mse_;
};

// Throws the error for autocovariances that fail at `lag`.
[[noreturn]] void refuse_autocovariances(Index lag);

// For lags 1, 2, ...; NaN from the lag at which the recursion cannot go on.
Vector partial_autocorrelations(Span acvf, Monitor& monitor);

struct Innovations {
  Matrix theta;  // row n - 1 holds the weights of the last n innovations, newest first
  Vector mse;    // from 0 observations
};
Innovations innovations_algorithm(Span acvf, Monitor& monitor);

struct LinearPredictor {
  Vector weights;  // newest first
  double mse;
};
// From `count` values, `lead` steps after the newest. It needs lags up to count + lead - 1.
LinearPredictor linear_predictor(Span acvf, Index count, Index lead, Monitor& monitor);

}  // namespace bj
