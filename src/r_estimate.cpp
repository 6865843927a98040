// Fitting and filtering, which return the numeric fields of a fit.
#include <cmath>

#include "core/diagnose/criteria.h"
#include "core/estimate/fit.h"
#include "core/likelihood/likelihood.h"
#include "r_bridge.h"

using bj::Index;
using Rcpp::Named;

namespace {

std::vector<std::string> arma_names(const bj::Spec& spec) {
  std::vector<std::string> names;
  for (const bj::Block& block : spec.blocks) {
    const bool seasonal = block.offset >= spec.factors[0].p + spec.factors[0].q;
    const std::string prefix = std::string(seasonal ? "s" : "") + (block.autoregressive ? "ar" : "ma");
    for (Index j = 1; j <= block.order; ++j) names.push_back(prefix + std::to_string(j));
  }
  return names;
}

Rcpp::List maxima_frame(const bj::Spec& spec, const std::vector<bj::Maximum>& maxima) {
  Rcpp::List frame(spec.coefficients + 1);
  for (Index j = 0; j <= spec.coefficients; ++j) {
    Rcpp::NumericVector column(bj::length(maxima));
    for (Index i = 0; i < column.size(); ++i) column[i] = j == 0 ? maxima[i].loglik : maxima[i].coefs[j - 1];
    frame[j] = column;
  }
  std::vector<std::string> names = arma_names(spec);
  names.insert(names.begin(), "loglik");
  frame.attr("names") = names;
  frame.attr("row.names") = Rcpp::IntegerVector::create(NA_INTEGER, -static_cast<int>(maxima.size()));
  frame.attr("class") = "data.frame";
  return frame;
}

Rcpp::List expanded_model(const bj::Model& model) {
  const auto lags = [](const bj::Vector& polynomial, double sign) {
    Rcpp::NumericVector terms(polynomial.begin() + 1, polynomial.end());
    for (double& term : terms) term *= sign;
    return terms;
  };
  return Rcpp::List::create(Named("phi") = lags(model.ar, -1), Named("theta") = lags(model.ma, 1),
                            Named("Delta") = lags(model.spec.differences, -1));
}

// Adds the scaled residuals and the one-step predictions, with the time attributes of `y`.
void add_series(const bj::Filtered& filtered, const bj::Data& data, SEXP y, Rcpp::List& fields) {
  Rcpp::NumericVector residuals = Rcpp::no_init(data.size());
  Rcpp::NumericVector one_step = Rcpp::no_init(data.size());
  double* scaled = residuals.begin();
  double* predicted = one_step.begin();
  for (Index t = 0; t < data.size(); ++t) {
    const bool known = std::isfinite(filtered.variances[t]);
    if (filtered.observed[t]) {
      scaled[t] = known ? filtered.errors[t] / std::sqrt(filtered.variances[t]) : 0;
      predicted[t] = known ? data.y(t) - filtered.errors[t] : NA_REAL;
    } else {
      scaled[t] = predicted[t] = NA_REAL;
    }
  }
  SHALLOW_DUPLICATE_ATTRIB(residuals, y);
  SHALLOW_DUPLICATE_ATTRIB(one_step, y);
  fields["residuals"] = residuals;
  fields["one_step"] = one_step;
}

// The fields that follow from the coefficients. `sigma` is the estimator's, or NaN. The likelihood is at that
// `sigma` if it is `held`, and otherwise at the most likely one.
Rcpp::List filter_fields(const bj::Spec& spec, bj::Span coefs, const bj::Data& data, SEXP y, bj::Start start,
                         double sigma, bool held, Index free, bj::Monitor& monitor) {
  Rcpp::List fields = Rcpp::List::create(Named("sigma2") = R_NilValue, Named("loglik") = R_NilValue,
                                         Named("aic") = R_NilValue, Named("aicc") = R_NilValue,
                                         Named("bic") = R_NilValue, Named("nobs") = R_NilValue,
                                         Named("residuals") = R_NilValue, Named("one_step") = R_NilValue,
                                         Named("model") = expanded_model(bj::Model(spec, coefs)),
                                         Named("start") = start == bj::Start::kZero ? "zero" : "exact");
  bj::Filtered filtered(spec, coefs, data, start, monitor);
  if (std::isnan(filtered.log_determinant)) bj::refuse_near_unit_root();
  add_series(filtered, data, y, fields);
  if (std::isnan(sigma)) sigma = filtered.sigma;
  bj::require(sigma == 0 || (sigma > 1e-150 && sigma < 1e150), "data",
              "The variance is too large or too small to be stored. Change the units of the series.");
  if (!held && start == bj::Start::kZero && bj::amplification(spec, coefs) < bj::kSafeAmplification) {
    filtered = bj::Filtered(spec, coefs, data, bj::Start::kExact, monitor);
  }
  const double loglik = sigma == 0 ? bj::kInfinity : held ? filtered.loglik_at(sigma) : filtered.loglik();
  const bj::FitSize size{bj::real(free), bj::real(filtered.innovations), bj::real(data.size())};
  const bj::Criteria criteria =
      bj::information_criteria(loglik, sigma * sigma, size, bj::Convention::kStandard);
  Index position = 0;
  for (const double value : {sigma * sigma, loglik, criteria.aic, criteria.aicc, criteria.bic}) {
    fields[position++] = value;
  }
  fields[position] = static_cast<int>(filtered.innovations);
  return fields;
}

Rcpp::IntegerVector status_codes(const std::vector<bj::TermStatus>& status) {
  Rcpp::IntegerVector codes(bj::length(status));
  for (Index j = 0; j < codes.size(); ++j) codes[j] = static_cast<int>(status[j]);
  return codes;
}

bj::GapRoute gap_route(const std::string& name) {
  return bridge::choice<bj::GapRoute>(name, {"cheaper", "kalman", "dummies"});
}

}  // namespace

// [[Rcpp::export(rng = false)]]
std::vector<std::string> cpp_arma_names(const Rcpp::IntegerVector& arma) {
  return bridge::run([&](bj::Monitor&) { return arma_names(bridge::spec(arma)); });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fit(SEXP y, SEXP xreg, const std::string& constant, const Rcpp::IntegerVector& arma,
                   const std::string& method, SEXP fixed, const Rcpp::List& given, int starts,
                   const std::string& route) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Spec spec = bridge::spec(arma);
    const bj::Data data = bridge::data(y, xreg, constant);
    bj::FitOptions options;
    options.method =
        bridge::choice<bj::Method>(method, {"ml", "css", "yule-walker", "least-squares", "burg",
                                            "innovations", "hannan-rissanen", "inverse-function"});
    options.fixed = Rf_isNull(fixed) ? bj::Vector(spec.coefficients + data.terms(), bj::kNaN)
                                     : bridge::span(fixed).copy();
    options.search.starts = bridge::count(starts, 100000);
    for (SEXP start : given) options.search.given.push_back(bridge::span(start).copy());
    options.route = gap_route(route);
    options.portable = bridge::wants_portable_kernel();
    const bj::Fit fit = bj::fit(spec, data, options, monitor);
    const bj::Estimate& estimate = fit.estimate;
    return Rcpp::List::create(Named("coef") = bridge::numbers(estimate.coefs),
                              Named("covariance") = bridge::numbers(estimate.covariance),
                              Named("names") = arma_names(spec), Named("status") = status_codes(fit.status),
                              Named("code") = estimate.converged ? 0 : 1,
                              Named("optima") = maxima_frame(spec, estimate.maxima),
                              Named("fields") = filter_fields(spec, estimate.coefs, data, y, estimate.start,
                                                              estimate.sigma, false, fit.free, monitor));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_filter(SEXP y, SEXP xreg, const std::string& constant, const Rcpp::IntegerVector& arma,
                      SEXP coefs, const std::string& start, double sigma2, int free) {
  return bridge::run([&](bj::Monitor& monitor) {
    return filter_fields(bridge::spec(arma), bridge::span(coefs), bridge::data(y, xreg, constant), y,
                         bridge::start(start), std::sqrt(sigma2), true, free, monitor);
  });
}

// The log-likelihood at ARMA coefficients by the optimiser's own route, `repeats` times for benchmarks.
// [[Rcpp::export(rng = false)]]
double cpp_kernel_loglik(SEXP y, SEXP xreg, const std::string& constant, const Rcpp::IntegerVector& arma,
                         SEXP coefs, const std::string& route, int repeats) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Model model = bridge::model(arma, coefs);
    const bj::Data data = bridge::data(y, xreg, constant);
    const bj::Design design(model.spec, data, bj::Vector(data.terms(), bj::kNaN), gap_route(route), monitor);
    bj::require(design.unit > 0, "data", "There is nothing left for the ARMA part to explain.");
    const bj::Problem problem{
        model.spec, design, monitor, model.arma, bj::Criterion::kExact, bridge::wants_portable_kernel()};
    bj::Likelihood likelihood(problem);
    double value = bj::kNaN;
    for (int i = 0; i < repeats; ++i, monitor.check()) value = likelihood.evaluate(model.arma);
    return likelihood.loglik(value);
  });
}

// [[Rcpp::export(rng = false)]]
bool cpp_has_wide_kernel() { return bj::make_wide_kernel() != nullptr; }
