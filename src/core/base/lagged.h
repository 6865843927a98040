// Sums of products of a series with its own past.
#pragma once

#include "monitor.h"

namespace bj {

// At each of the increasing `lags`, or at 0 to `last_lag`.
Vector lagged_products(Span x, const Indices& lags, Monitor& monitor);
Vector lagged_products(Span x, Index last_lag, Monitor& monitor);

}  // namespace bj
