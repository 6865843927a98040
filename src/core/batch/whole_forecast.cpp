#include "whole_forecast.h"

#include <cmath>
#include <utility>

#include "../diagnose/least_squares.h"

namespace bj {
namespace {

bool has_nan(Span values) {
  return std::any_of(values.begin(), values.end(), [](double value) { return std::isnan(value); });
}

// Whether R may have something to say of a fit, which it then has to make itself.
bool needs_warning(const Spec& spec, const Estimate& estimate, Index observations) {
  const auto is_short = [&](const Block& block) {
    return block.period > 1 && observations < (block.order + 1) * block.period;
  };
  return !estimate.converged || has_nan(estimate.covariance.values()) ||
         std::any_of(spec.blocks.begin(), spec.blocks.end(), is_short);
}

}  // namespace

std::optional<WholeForecast> forecast_by_orders(Span series, Index horizon, Candidate model,
                                                const FitOptions& options, Monitor& monitor) {
  const Spec spec(model.factors);
  const Data data(series, {}, 0, model.constant);
  FitOptions all_free = options;
  all_free.fixed.assign(spec.coefficients + data.terms(), kNaN);
  Fit fitted = fit(spec, data, all_free, monitor);
  const Filtered filtered = take_filtered(spec, data, fitted, monitor);
  if (fitted.free < length(all_free.fixed) || fitted.estimate.sigma == 0 || !is_storable(filtered.sigma) ||
      std::isnan(filtered.log_determinant) || needs_warning(spec, fitted.estimate, filtered.innovations))
    return {};
  const Noise noise{square(filtered.sigma), real(filtered.innovations - fitted.free), real(fitted.free)};
  const Estimate& estimate = fitted.estimate;
  Predictive predicted = predictive(
      forecast(spec, estimate.coefs, estimate.covariance, data, estimate.start, horizon, monitor), noise);
  if (has_nan(predicted.mean)) return {};
  return WholeForecast{std::move(model), std::move(predicted)};
}

std::optional<WholeForecast> forecast_automatically(Span series, Index horizon,
                                                    const AutomaticOptions& options, const Tuning& tuning,
                                                    Monitor& monitor) {
  const Given nothing;
  const Calendar undated;
  Selection selection(series, 0, nothing, undated, options, tuning, monitor);
  select_models(selection);
  Comparison& comparison = selection.orders.comparisons[selection.orders.preferred];
  if (comparison.best < 0) return {};
  Candidate& best = comparison.candidates[comparison.best];
  FitOptions refit;
  refit.portable = options.portable;
  refit.search = {1, {std::move(comparison.fits[comparison.best].coefs)}};
  refit.search.given[0].resize(best.factors[0].p + best.factors[0].q);
  return forecast_by_orders(series, horizon, std::move(best), refit, monitor);
}

}  // namespace bj
