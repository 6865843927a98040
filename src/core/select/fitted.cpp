#include "fitted.h"

#include <utility>

#include "../transfer/transfer_fit.h"

namespace bj {
namespace {

// `terms` is the number of the responses' coefficients.
Fit fit_with_responses(const Spec& spec, Span series, const Regressors& regressors, Constant constant,
                       const FitOptions& options, Index terms, std::vector<Vector>& transients,
                       Monitor& monitor) {
  Vector usable = series.copy();
  for (const Index t : regressors.unusable) usable[t] = kNaN;
  TransferFit fit =
      fit_transfer(spec, regressors.with(usable, constant), regressors.responses, options, monitor);
  if (std::any_of(fit.status.end() - terms, fit.status.end(),
                  [](TermStatus one) { return one > TermStatus::kFixed; }))
    throw UnseenResponse(fit.status);
  transients = std::move(fit.transients);
  return {std::move(fit.estimate), std::move(fit.status), fit.free};
}

Vector scaled_residuals(Filtered filtered) {
  for (Index t = 0; t < length(filtered.errors); ++t) {
    const bool counts = filtered.observed[t] && std::isfinite(filtered.variances[t]);
    filtered.errors[t] = counts ? filtered.errors[t] / std::sqrt(filtered.variances[t]) : kNaN;
  }
  return std::move(filtered.errors);
}

}  // namespace

Index Member::arma_count() const {
  Index count = 0;
  for (const Factor& factor : factors) count += factor.p + factor.q;
  return count;
}

Fitted fit_model(Span series, const Regressors& regressors, const Factors& factors, Constant constant,
                 FitOptions options, Monitor& monitor) {
  const Spec spec(factors);
  const Data given = regressors.with(series, constant);
  Index response_terms = 0;
  for (const Response& response : regressors.responses)
    response_terms += response.omegas() + response.deltas();
  options.fixed.resize(spec.coefficients + given.terms() + response_terms, kNaN);
  std::vector<Vector> transients;
  Fit made = response_terms == 0 ? fit(spec, given, options, monitor)
                                 : fit_with_responses(spec, series, regressors, constant, options,
                                                      response_terms, transients, monitor);
  Estimate& estimate = made.estimate;
  const Linear linear(series, regressors, estimate.coefs, transients, monitor);
  Filtered filtered = take_filtered(spec, linear.data(constant), made, monitor);
  const double sigma = checked_sigma(estimate.sigma, filtered);
  make_exact_if_safe(spec, estimate.coefs, linear.data(constant), estimate.start, filtered, monitor);
  const Index observations = filtered.innovations;
  const double loglik = sigma == 0 ? kInfinity : filtered.loglik();
  return {{factors, constant, std::move(estimate.coefs), std::move(estimate.covariance), square(sigma),
           real(observations - made.free), real(made.free), estimate.start, std::move(transients)},
          std::move(made.status),
          observations,
          loglik,
          scaled_residuals(std::move(filtered))};
}

Index count_differences(const Factors& factors) {
  Index count = 0;
  for (const Factor& factor : factors) count += factor.d;
  return count;
}

Constant constant_for(const Factors& factors, std::optional<bool> wanted) {
  const Index differences = count_differences(factors);
  if (differences > 1 || !wanted.value_or(differences == 0)) return Constant::kNone;
  return differences == 0 ? Constant::kMean : Constant::kDrift;
}

Factors airline_factors(Index period) {
  return period > 1 ? Factors{{1, 0, 1, 1}, {period, 0, 1, 1}} : Factors{{1, 0, 1, 1}};
}

}  // namespace bj
