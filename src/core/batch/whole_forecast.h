// From a bare series to its forecasts in one step, for batches. Each takes the steps that R's functions take
// for a series with no regressors, transformation or cycles to choose, and gives nothing where those would
// have something to say.
#pragma once

#include "../estimate/fit.h"
#include "../predict/predictive.h"
#include "../select/comparison.h"

namespace bj {

struct WholeForecast {
  Candidate model;
  Predictive ahead;
};

// As fit_arima() and forecast().
std::optional<WholeForecast> forecast_by_orders(Span series, Index horizon, Candidate model,
                                                const FitOptions& options, Monitor& monitor);

// As auto_arima() and forecast(). The series gives the `count` of the rules.
std::optional<WholeForecast> forecast_automatically(Span series, Index horizon, std::optional<Index> d,
                                                    OrderRules rules, const CandidateOptions& options,
                                                    Monitor& monitor);

}  // namespace bj
