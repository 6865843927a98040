// An ARIMA model with a further fractional difference (1 - B)^d (Granger and Joyeux 1980, Hosking 1981), and
// unit innovation variance.
#pragma once

#include "../model/model.h"

namespace bj {

struct Fractional {
  // Whether its autocovariances exist and can be computed.
  bool is_computable() const;

  Model arima;
  double d;
};

// Terms 0..count - 1 of (1 - B)^d.
Vector fractional_difference(double d, Index count);

// For lags 0..last_lag, of the series after its whole differences.
Vector autocovariances(const Fractional& process, Index last_lag);

// As for a model without the fractional difference.
Vector psi_weights(const Fractional& process, Index count);
Vector inverse_weights(const Fractional& process, Index count);
Vector forecast_mse(const Fractional& process, Index horizon);

}  // namespace bj
