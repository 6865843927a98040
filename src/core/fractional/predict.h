// Exact prediction under a fractional model, by Durbin and Levinson's recursion. Its time grows with the
// square of the length.
#pragma once

#include "../predict/forecast.h"
#include "../predict/smoother.h"
#include "process.h"

namespace bj {

// Throws if so many differenced values and gaps are past the limits.
void check_fractional_size(Index size, Index gaps);

// As filter_table(). If `gap_errors` is not null, it gets a row for each time after the last observation, and
// a column for each independent error that the gaps before it leave in the forecasts.
Vector filter_table(const Fractional& process, const Mask& observed, Matrix& table, Monitor& monitor,
                    Matrix* gap_errors = nullptr);

// As shocks_to_errors(), without those errors from gaps.
void shocks_to_errors(const Fractional& process, const Mask& observed, Matrix& shocks, Monitor& monitor);

Smoothed smooth(const Fractional& process, Span regression, const Data& data, Monitor& monitor);

// For forecast(), with d after the ARMA coefficients.
Dynamics fractional_dynamics(const Spec& spec, Monitor& monitor);

}  // namespace bj
