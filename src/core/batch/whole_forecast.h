// From a bare series to its forecasts in one call, for batches. These serve a series with no regressors,
// transformation or cycles to choose. They give nothing where R would have a warning or an error to give.
#pragma once

#include "../estimate/fit.h"
#include "../predict/predictive.h"
#include "../select/selection.h"

namespace bj {

struct WholeForecast {
  Candidate model;
  Predictive predictive;
};

// As fit_arima() and forecast().
std::optional<WholeForecast> forecast_by_orders(Span series, Index horizon, Candidate model,
                                                const FitOptions& options, Monitor& monitor);

// As auto_arima() and forecast(), for a series with no cycle to try.
std::optional<WholeForecast> forecast_automatically(Span series, Index horizon,
                                                    const AutomaticOptions& options, const Tuning& tuning,
                                                    Monitor& monitor);

}  // namespace bj
