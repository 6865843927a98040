// Fitting and filtering, which return the numeric fields of a fit.
#include "r_estimate.h"

#include <cmath>

#include "core/base/instruction_sets.h"
#include "core/diagnose/criteria.h"
#include "core/likelihood/likelihood.h"

using bj::Index;
using bridge::Result;

namespace {

Result expanded_model(const bj::Model& model) {
  const auto lags = [](const bj::Vector& polynomial, double sign) {
    bj::Vector terms(polynomial.begin() + 1, polynomial.end());
    for (double& term : terms) term *= sign;
    return terms;
  };
  return Result::record()
      .add("phi", lags(model.ar, -1))
      .add("theta", lags(model.ma, 1))
      .add("Delta", lags(model.spec.differences, -1));
}

// Reuses the filter's two vectors, so that a long series is not held again.
struct OneStep {
  OneStep(bj::Filtered& filtered, const bj::Data& data)
      : scaled(std::move(filtered.errors)), predictions(std::move(filtered.variances)) {
    double last = 1, weight = 1;
    for (Index t = 0; t < data.size(); ++t) {
      const double error = scaled[t];
      const double variance = predictions[t];
      const bool counts = filtered.observed[t] && std::isfinite(variance);
      if (variance != last) weight = 1 / std::sqrt(last = variance);
      scaled[t] = counts ? error * weight : filtered.observed[t] ? 0 : bj::kNaN;
      predictions[t] = counts ? data.y(t) - error : bj::kNaN;
    }
  }

  bj::Vector scaled, predictions;
};

}  // namespace

namespace bridge {

Result filter_fields(const bj::Spec& spec, bj::Span coefs, const bj::Data& data, SEXP y, bj::Start start,
                     bj::Filtered filtered, double sigma, bool held, Index free, bj::Monitor& monitor) {
  sigma = bj::checked_sigma(sigma, filtered);
  OneStep steps(filtered, data);
  if (!held) bj::make_exact_if_safe(spec, coefs, data, start, filtered, monitor);
  const double loglik = sigma == 0 ? bj::kInfinity : held ? filtered.loglik_at(sigma) : filtered.loglik();
  const bj::FitSize size{bj::real(free), bj::real(filtered.innovations), bj::real(data.size())};
  const bj::Criteria criteria =
      bj::information_criteria(loglik, sigma * sigma, size, bj::Convention::kStandard);
  return Result::record()
      .add("sigma2", sigma * sigma)
      .add("loglik", loglik)
      .add("aic", criteria.aic)
      .add("aicc", criteria.aicc)
      .add("bic", criteria.bic)
      .add("nobs", static_cast<int>(filtered.innovations))
      .add("residuals", Result(std::move(steps.scaled)).like(y))
      .add("one_step", Result(std::move(steps.predictions)).like(y))
      .add("model", expanded_model(bj::Model(spec, coefs)))
      .add("start", bridge::start_name(start));
}

Strings arma_names(const bj::Spec& spec) {
  Strings names;
  for (Index f = 0; f < bj::length(spec.factors); ++f) {
    const bj::Factor& factor = spec.factors[f];
    const std::string suffix = f > 1 ? "_" + std::to_string(factor.period) : "";
    for (Index j = 1; j <= factor.p; ++j)
      names.push_back((f > 0 ? "sar" : "ar") + std::to_string(j) + suffix);
    for (Index j = 1; j <= factor.q; ++j)
      names.push_back((f > 0 ? "sma" : "ma") + std::to_string(j) + suffix);
  }
  return names;
}

bj::FitOptions fit_options(const std::string& method, SEXP fixed, Index count, SEXP given, int starts) {
  bj::FitOptions options;
  options.invertible = method == "invertible-ml";
  options.method = choice<bj::Method>(options.invertible ? "ml" : method,
                                      {"ml", "reml", "css", "yule-walker", "least-squares", "burg",
                                       "innovations", "hannan-rissanen", "inverse-function"});
  options.fixed = Rf_isNull(fixed) ? bj::Vector(count, bj::kNaN) : span(fixed).copy();
  options.search.starts = bridge::count(starts, 100000);
  bj::require(TYPEOF(given) == VECSXP, "argument", "The starts must be a list.");
  for (R_xlen_t i = 0; i < Rf_xlength(given); ++i)
    options.search.given.push_back(span(VECTOR_ELT(given, i)).copy());
  options.portable = wants_portable_kernel();
  return options;
}

Result maxima_frame(const Strings& names, const std::vector<bj::Maximum>& maxima) {
  Result frame = Result::data_frame(bj::length(maxima));
  frame.add("loglik", each(maxima, [](const bj::Maximum& maximum) { return maximum.loglik; }));
  for (Index j = 0; j < bj::length(names); ++j) {
    frame.add(names[j], each(maxima, [&](const bj::Maximum& maximum) { return maximum.coefs[j]; }));
  }
  return frame;
}

Result fit_fields(const bj::Spec& spec, const bj::Data& data, SEXP y, bj::Fit& fit, bj::Monitor& monitor) {
  const bj::Estimate& estimate = fit.estimate;
  return filter_fields(spec, estimate.coefs, data, y, estimate.start,
                       bj::take_filtered(spec, data, fit, monitor), estimate.sigma, false, fit.free, monitor);
}

Result fit_result(const bj::Spec& spec, const bj::Fit& fit, SEXP further) {
  const Strings names = arma_names(spec);
  Strings searched = names;
  for (R_xlen_t i = 0; TYPEOF(further) == STRSXP && i < Rf_xlength(further); ++i)
    searched.emplace_back(CHAR(STRING_ELT(further, i)));
  Integers status;
  for (const bj::TermStatus term : fit.status) status.push_back(static_cast<int>(term));
  return Result::record()
      .add("coef", fit.estimate.coefs)
      .add("covariance", fit.estimate.covariance)
      .add("df", fit.estimate.df)
      .add("names", names)
      .add("status", std::move(status))
      .add("free", static_cast<int>(fit.free))
      .add("code", fit.estimate.converged ? 0 : 1)
      .add("optima", maxima_frame(searched, fit.estimate.maxima));
}

Result predictive_result(const std::vector<bj::Predictive>& predicted) {
  const auto joined = [&](bj::Vector bj::Predictive::*field) {
    bj::Vector values;
    for (const bj::Predictive& one : predicted)
      values.insert(values.end(), (one.*field).begin(), (one.*field).end());
    return values;
  };
  return Result::record()
      .add("mean", joined(&bj::Predictive::mean))
      .add("plugin", joined(&bj::Predictive::plugin))
      .add("innovation", joined(&bj::Predictive::innovation))
      .add("estimation", joined(&bj::Predictive::estimation))
      .add("df", joined(&bj::Predictive::df));
}

}  // namespace bridge

// [[Rcpp::export(rng = false)]]
SEXP cpp_arma_names(SEXP orders) {
  return bridge::run([&](bj::Monitor&) { return bridge::arma_names(bridge::spec(orders)); });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_fit(SEXP y, SEXP xreg, const std::string& constant, SEXP orders, const std::string& method,
             SEXP fixed, SEXP given, int starts) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Spec spec = bridge::spec(orders);
    const bj::Data data = bridge::data(y, xreg, constant);
    bj::Fit fit =
        bj::fit(spec, data,
                bridge::fit_options(method, fixed, spec.coefficients + data.terms(), given, starts), monitor);
    return bridge::fit_result(spec, fit).add("fields", bridge::fit_fields(spec, data, y, fit, monitor));
  });
}

// `sigma2` may be NA unless it is `held`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_filter(SEXP y, SEXP xreg, const std::string& constant, SEXP orders, SEXP coefs,
                const std::string& start, double sigma2, bool held, int free) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Spec spec = bridge::spec(orders);
    const bj::Span values = bridge::span(coefs);
    const bj::Data data = bridge::data(y, xreg, constant);
    const bj::Start kind = bridge::start(start);
    return bridge::filter_fields(spec, values, data, y, kind, bj::Filtered(spec, values, data, kind, monitor),
                                 std::sqrt(sigma2), held, free, monitor);
  });
}

// The log-likelihood at ARMA coefficients by the optimiser's own route, `repeats` times for benchmarks.
// [[Rcpp::export(rng = false)]]
SEXP cpp_kernel_loglik(SEXP y, SEXP xreg, const std::string& constant, SEXP orders, SEXP coefs,
                       const std::string& route, bool filter_only, int lanes, int repeats) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Model model = bridge::model(orders, coefs);
    const bj::Data data = bridge::data(y, xreg, constant);
    const bj::Design design(model.spec, data, bj::Vector(data.terms(), bj::kNaN),
                            bridge::choice<bj::GapRoute>(route, {"cheaper", "kalman", "dummies", "band"}),
                            monitor);
    bj::require(design.unit > 0, "data", "There is nothing left for the ARMA part to explain.");
    const bj::Problem problem{model.spec,
                              design,
                              monitor,
                              bj::Vector(model.arma.size(), bj::kNaN),
                              bj::Criterion::kExact,
                              bridge::wants_portable_kernel()};
    bj::Likelihood likelihood(problem);
    if (filter_only) likelihood.keep_to_filter();
    std::vector<bj::LaneValues> points(model.arma.size());
    for (Index j = 0; j < bj::length(points); ++j) points[j].fill(model.arma[j]);
    const Index used = std::clamp<Index>(lanes, 1, likelihood.width_for(lanes));
    double value = bj::kNaN;
    for (int i = 0; i < repeats; ++i, monitor.check()) value = likelihood.evaluate(points, used)[used - 1];
    return likelihood.loglik(value);
  });
}

// [[Rcpp::export(rng = false)]]
bool cpp_has_wide_kernel() { return bj::make_wide_kernel() != nullptr; }

// [[Rcpp::export(rng = false)]]
bool cpp_has_widest_kernel() { return bj::has_avx512(); }
