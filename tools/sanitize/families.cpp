#include "families.h"

#include <cmath>

#include "base/statistics.h"
#include "diagnose/long_memory.h"
#include "fractional/fit_fractional.h"
#include "fractional/predict.h"
#include "vector/forecast.h"
#include "vector/johansen.h"
#include "vector/maximum_likelihood.h"
#include "vector/responses.h"
#include "vector/statistics.h"
#include "volatility/fit_garch.h"
#include "volatility/outlook.h"

using bj::Index;
using bj::Vector;

namespace {

void expect_finite(bj::Span coefs) {
  if (!std::all_of(coefs.begin(), coefs.end(), [](double value) { return std::isfinite(value); }))
    throw std::logic_error("a coefficient is not finite");
}

}  // namespace

void try_garch(const bj::Spec& spec, const bj::Data& data, bj::FitOptions options, Index horizon,
               unsigned seed, bj::Monitor& monitor) {
  const bj::GarchOrders orders{1 + seed % 3 / 2, seed % 7 % 3, seed % 5 < 2, seed % 11 < 5};
  const Index count = bj::length(options.fixed);
  options.method = bj::Method::kMl, options.search.starts = 1;
  options.fixed.resize(count + orders.size(), bj::kNaN);
  const bj::Fit fit =
      bj::fit_garch(spec, orders, data, options, Vector(orders.size(), bj::kNaN), monitor).fit;
  const bj::Span coefs(fit.estimate.coefs);
  expect_finite(coefs);
  const bj::Outlook outlook(spec, coefs.slice(0, count), data, orders, coefs.slice(count, orders.size()),
                            coefs[count], monitor);
  outlook.variances(horizon, bj::block(fit.estimate.covariance, count, count, orders.size(), orders.size()));
  outlook.levels(1 + horizon);
  const Vector scores{-2, 0, 2};
  if (seed % 3 == 0) outlook.quantiles(1 + horizon % 2, scores, scores, scores);
}

void try_fractional(const bj::Spec& spec, const bj::Data& data, bj::FitOptions options, Index horizon,
                    bj::Monitor& monitor) {
  options.method = bj::Method::kMl, options.search.starts = 1;
  options.fixed.push_back(bj::kNaN);
  // Held ARMA coefficients keep the search short, and still run every recursion.
  for (Index j = 1; j < spec.coefficients; ++j) options.fixed[j] = 0.1;
  Vector coefs = bj::fit_fractional(spec, data, options, bj::kNaN, monitor).estimate.coefs;
  expect_finite(coefs);
  const bj::Fractional process{bj::Model(spec, coefs), coefs.back()};
  bj::Matrix shocks(horizon, 2, 1);
  bj::shocks_to_errors(process, data.observed(), shocks, monitor);
  const Vector filled =
      bj::smooth(process, bj::Span(coefs).slice(spec.coefficients, data.terms()), data, monitor).mean;
  if (data.size() > 10) bj::local_whittle(filled, bj::long_memory_bandwidth(filled), monitor);
  std::rotate(coefs.begin() + spec.coefficients, coefs.end() - 1, coefs.end());
  bj::forecast(bj::fractional_dynamics(spec, monitor), coefs, {}, data, horizon);
}

void try_vector(const std::vector<Vector>& series, Index horizon, unsigned seed, bj::Monitor& monitor) {
  const Index k = bj::length(series), p = 1 + seed % 3 / 2, d = seed % 5 / 4;
  const bool conditional = seed % 7 < 4, has_rank = seed % 7 == 0 && d == 0;
  const Index q = !conditional && seed % 11 < 4 ? 1 : 0;
  bj::VectorData data{series, {}};
  if (d == 0) data.terms.emplace_back(data.size() + horizon, 1);
  // These are the checks that R makes first.
  for (const Vector& one : series) {
    if (bj::count_present(one) < 3) return;
  }
  if (bj::first_dependent(bj::differenced(conditional ? data : bj::filled(data), d), p, monitor) >= 0) return;
  const bj::Varma shape{
      p, d, q, conditional, bj::Matrix(k, k * (p + q) + 1 - d, bj::kNaN), bj::Matrix::identity(k)};
  const bj::VectorFit fit = has_rank      ? bj::fit_error_correction(data, p, 1, seed % 3 == 0, monitor).fit
                            : conditional ? bj::fit_least_squares(shape, data, monitor)
                                          : bj::fit_maximum_likelihood(shape, data, 1, monitor);
  bj::portmanteau(data, 2, monitor);
  bj::one_step_predictions(fit.model, data, monitor);
  bj::forecast(fit.model, data, horizon, monitor);
  bj::estimation_variances(fit.model, fit.errors, data, horizon, monitor);
  bj::interpolate(fit.model, data, monitor);
  bj::future_paths(fit.model, data, horizon, Vector(bj::normals_for_path(fit.model, horizon), 1), monitor);
  bj::variance_shares(fit.model, horizon);
  const auto refit = [&](const bj::VectorData& drawn) {
    return bj::fit_least_squares(shape, drawn, monitor).model;
  };
  if (conditional)
    bj::bootstrap_responses(fit.model, data, refit, {horizon, bj::Shock::kOrthogonal, false}, 20, Vector{0.1},
                            monitor);
}
