// Fitting, filtering and forecasting with a fractional difference, and the theory of such models.
#include "core/base/matrices.h"
#include "core/diagnose/long_memory.h"
#include "core/fractional/fit_fractional.h"
#include "core/fractional/predict.h"
#include "r_process.h"

using bj::Index;
using bridge::ProcessMember;
using bridge::Result;

namespace {

constexpr Index kMostTerms = 1000001;

bj::Fractional process_of(const ProcessMember& one) { return {bj::Model(one.spec, one.coefs), one.own[0]}; }

bj::Filtered filtered_by(const bj::Fractional& process, bj::Span regression, const bj::Data& data,
                         bj::Monitor& monitor) {
  bj::Mask observed = data.observed();
  bj::Matrix table = bj::noise_table(data, regression, observed);
  bj::Vector variances = bj::filter_table(process, observed, table, monitor);
  return {std::move(observed), std::move(table.values()), std::move(variances)};
}

Result scaled_moments(bj::Vector means, bj::Vector variances, double variance) {
  for (double& value : variances) value *= variance;
  return bridge::moments({std::move(means), std::move(variances)});
}

// Forecasts take d before the regression.
bj::Forecast forecast_of(const ProcessMember& one, bool uncertain, Index horizon, bj::Monitor& monitor,
                         bj::Matrix* loadings) {
  bj::Vector coefs = one.coefs.copy();
  coefs.push_back(one.own[0]);
  const Index size = bj::length(coefs), first = one.spec.coefficients;
  bj::Matrix order(size, size);
  for (Index j = 0; j < size; ++j) order(j, j < first ? j : j == first ? size - 1 : j - 1) = 1;
  bj::Matrix covariance = one.covariance();
  for (double& entry : covariance.values()) entry = std::isfinite(entry) ? entry : 0;
  return bj::forecast(bj::fractional_dynamics(one.spec, monitor), bj::times(order, coefs),
                      uncertain ? bj::sandwich(order, covariance) : bj::Matrix(), one.data, horizon,
                      loadings);
}

}  // namespace

// As cpp_fit(). `init` is for d.
// [[Rcpp::export(rng = false)]]
SEXP cpp_fit_fractional(SEXP y, SEXP xreg, const std::string& constant, SEXP orders, SEXP process, SEXP fixed,
                        SEXP given, int starts, double init) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Spec spec = bridge::spec(orders);
    const bj::Data data = bridge::data(y, xreg, constant);
    const Index count = spec.coefficients + data.terms();
    const bj::Fit fit = bj::fit_fractional(
        spec, data, bridge::fit_options("ml", fixed, count + 1, given, starts), init, monitor);
    const bj::Span coefs = bj::Span(fit.estimate.coefs).slice(0, count);
    const bj::Fractional model{bj::Model(spec, coefs), fit.estimate.coefs.back()};
    return bridge::fit_result(spec, fit, bridge::field(process, "terms"))
        .add("fields", bridge::filter_fields(spec, coefs, data, y, bj::Start::kExact,
                                             filtered_by(model, spec.regression(coefs), data, monitor),
                                             bj::kNaN, false, fit.free, monitor));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_fractional_filter(SEXP y, SEXP xreg, SEXP member, int free) {
  return bridge::run([&](bj::Monitor& monitor) {
    const ProcessMember one(member, y, xreg);
    return bridge::filter_fields(
        one.spec, one.coefs, one.data, y, bj::Start::kExact,
        filtered_by(process_of(one), one.spec.regression(one.coefs), one.data, monitor),
        std::sqrt(one.variance), true, free, monitor);
  });
}

// The one-step predictions.
// [[Rcpp::export(rng = false)]]
SEXP cpp_fractional_steps(SEXP y, SEXP xreg, SEXP member) {
  return bridge::run([&](bj::Monitor& monitor) {
    const ProcessMember one(member, y, xreg);
    bj::Filtered made = filtered_by(process_of(one), one.spec.regression(one.coefs), one.data, monitor);
    for (Index t = 0; t < one.data.size(); ++t) {
      const bool known = made.counts(t);
      made.errors[t] = known ? one.data.y(t) - made.errors[t] : bj::kNaN;
      if (!known) made.variances[t] = bj::kNaN;
    }
    return scaled_moments(std::move(made.errors), std::move(made.variances), one.variance);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_fractional_smooth(SEXP y, SEXP xreg, SEXP member) {
  return bridge::run([&](bj::Monitor& monitor) {
    const ProcessMember one(member, y, xreg);
    bj::Smoothed filled = bj::smooth(process_of(one), one.spec.regression(one.coefs), one.data, monitor);
    return scaled_moments(std::move(filled.mean), std::move(filled.variance), one.variance);
  });
}

// As cpp_forecast(), for a member with so many `free` coefficients.
// [[Rcpp::export(rng = false)]]
SEXP cpp_fractional_forecast(SEXP y, SEXP xreg, SEXP member, bool uncertain, int horizon, int free) {
  return bridge::run([&](bj::Monitor& monitor) {
    const ProcessMember one(member, y, xreg);
    const bj::Noise noise{one.variance, uncertain ? bridge::number(member, "df") : bj::kInfinity,
                          bj::real(free)};
    return bridge::predictive_result({bj::predictive(
        forecast_of(one, uncertain, bridge::count(horizon, kMostTerms), monitor, nullptr), noise)});
  });
}

// As cpp_forecast_loadings().
// [[Rcpp::export(rng = false)]]
SEXP cpp_fractional_loadings(SEXP y, SEXP xreg, SEXP member, int horizon) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::Matrix loadings;
    forecast_of(ProcessMember(member, y, xreg), true, bridge::count(horizon, kMostTerms), monitor, &loadings);
    return loadings;
  });
}

// The loadings of the forecasts' errors on what the gaps leave unknown.
// [[Rcpp::export(rng = false)]]
SEXP cpp_fractional_gap_loadings(SEXP y, SEXP xreg, SEXP member, int horizon) {
  return bridge::run([&](bj::Monitor& monitor) {
    const ProcessMember one(member, y, xreg);
    const bj::Mask observed = one.data.observed(bridge::count(horizon, kMostTerms));
    bj::Matrix nothing(bj::length(observed), 0), loadings;
    bj::filter_table(process_of(one), observed, nothing, monitor, &loadings);
    loadings.drop_first_rows(loadings.rows() - horizon);
    return bj::scaled(loadings, std::sqrt(one.variance));
  });
}

// As cpp_simulate_errors().
// [[Rcpp::export(rng = false)]]
SEXP cpp_fractional_errors(SEXP y, SEXP orders, SEXP coefs, double d, SEXP shocks) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::Matrix errors = bridge::matrix(shocks);
    bj::shocks_to_errors(bj::Fractional{bridge::model(orders, coefs), d},
                         bridge::data(y, R_NilValue, "none").observed(), errors, monitor);
    return errors;
  });
}

// As cpp_model_sequence().
// [[Rcpp::export(rng = false)]]
SEXP cpp_fractional_sequence(SEXP orders, SEXP coefs, double d, const std::string& what, int last) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Fractional process{bridge::model(orders, coefs), d};
    const Index count = bridge::count(last, kMostTerms) + 1;
    switch (bridge::choice<int>(what, {"acvf", "psi", "inverse", "mse"})) {
      case 0:
        return bj::autocovariances(process, count - 1);
      case 1:
        return bj::psi_weights(process, count);
      case 2:
        return bj::inverse_weights(process, count);
      default:
        return bj::forecast_mse(process, count);
    }
  });
}

// A `bandwidth` of 0 is chosen from the data.
// [[Rcpp::export(rng = false)]]
SEXP cpp_local_whittle(SEXP y, int bandwidth) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Span values = bridge::span(y);
    bj::require(values.size() > 10, "data", "There are too few values.");
    const Index used = bandwidth > 0 ? bandwidth : bj::long_memory_bandwidth(values);
    const bj::LongMemory found = bj::local_whittle(values, used, monitor);
    return Result::record()
        .add("d", found.d)
        .add("se", found.standard_error)
        .add("statistic", found.statistic)
        .add("limits", bj::Vector{found.lower, found.upper})
        .add("bandwidth", static_cast<int>(used));
  });
}
