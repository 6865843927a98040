// Where the search for a vector model's maximum likelihood starts.
#pragma once

#include "regression.h"

namespace bj {

// The regression of Hannan and Rissanen (1982): the series on their lags, and on the lagged residuals of a
// long autoregression. Gaps are bridged, since this is only a start.
struct FirstEstimate {
  // `shape` has the orders, and NaN for the coefficients that are free.
  FirstEstimate(const Varma& shape, const VectorData& data, Monitor& monitor);

  Varma model;      // stationary and invertible, if the held coefficients allow that
  Matrix products;  // of the lagged series and residuals, which show how well each coefficient is known
};

// Start `number`, from 1. The first has no MA part. The others share a root between the AR and the MA part,
// which is where further maxima lie, and have some noise of their own.
Varma further_start(const Varma& shape, Varma first, Index number);

// The model with the same autocovariances whose MA part is invertible.
Varma made_invertible(Varma model, Monitor& monitor);

}  // namespace bj
