#include "whole_forecast.h"

#include <cmath>
#include <utility>

#include "../select/differences.h"

namespace bj {
namespace {

Indices differences_to_try(Span series, const OrderRules& rules, Monitor& monitor) {
  double largest = std::numeric_limits<double>::min();
  for (const double value : series) largest = std::max(largest, std::abs(value));
  Vector values = series.copy();
  for (double& value : values) value /= largest;
  Differencing tested = choose_differences(std::move(values), rules.constant.value_or(false) ? 1 : 2,
                                           rules.count, false, monitor);
  tested.rivals.insert(tested.rivals.begin(), tested.d);
  return tested.rivals;
}

}  // namespace

std::optional<WholeForecast> forecast_by_orders(Span series, Index horizon, Candidate model,
                                                const FitOptions& options, Monitor& monitor) {
  const Spec spec(model.factors);
  const Data data(series, {}, 0, model.constant);
  FitOptions own = options;
  own.fixed.assign(spec.coefficients + data.terms(), kNaN);
  Fit made = fit(spec, data, own, monitor);
  const Filtered filtered = take_filtered(spec, data, made, monitor);
  if (made.free < length(own.fixed) || made.estimate.sigma == 0 || !is_storable(filtered.sigma) ||
      std::isnan(filtered.log_determinant))
    return {};
  const Noise noise{square(filtered.sigma), real(filtered.innovations - made.free), real(made.free)};
  const Estimate& estimate = made.estimate;
  return WholeForecast{std::move(model), predictive(forecast(spec, estimate.coefs, estimate.covariance, data,
                                                             estimate.start, horizon, monitor),
                                                    noise)};
}

std::optional<WholeForecast> forecast_automatically(Span series, Index horizon, std::optional<Index> d,
                                                    OrderRules rules, const CandidateOptions& options,
                                                    Monitor& monitor) {
  rules.count = std::count_if(series.begin(), series.end(), [](double value) { return !std::isnan(value); });
  std::vector<Comparison> comparisons;
  for (const Index differences : d ? Indices{*d} : differences_to_try(series, rules, monitor)) {
    comparisons.push_back(
        compare_candidates(rules, {differences}, Data(series, {}, 0, Constant::kNone), options, monitor));
  }
  Comparison& comparison = comparisons[preferred_comparison(comparisons, comparable_criteria(comparisons))];
  if (comparison.best < 0) return {};
  Candidate& best = comparison.candidates[comparison.best];
  FitOptions refit;
  refit.portable = options.portable;
  refit.search = {1, {std::move(comparison.fits[comparison.best].coefs)}};
  refit.search.given[0].resize(best.factors[0].p + best.factors[0].q);
  return forecast_by_orders(series, horizon, std::move(best), refit, monitor);
}

}  // namespace bj
