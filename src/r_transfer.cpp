// Transfer functions: their estimation, their terms in a regression, and their filter.
#include "core/transfer/transfer_fit.h"
#include "r_bridge.h"

using bj::Index;
using Rcpp::Named;

namespace {

SEXP field(const Rcpp::List& response, const char* name) {
  bj::require(response.containsElementNamed(name), "argument",
              "A response needs `input`, `delay`, `numerator`, `denominator` and `at_rest`.");
  return response[name];
}

Index lag_count(SEXP value) { return bridge::count(Rf_asInteger(value), 100000000); }

// The result views the list's input.
bj::Response to_response(SEXP value) {
  bj::require(TYPEOF(value) == VECSXP, "argument", "A response must be a list.");
  const Rcpp::List response(value);
  return {bridge::span(field(response, "input")), lag_count(field(response, "delay")),
          lag_count(field(response, "numerator")), lag_count(field(response, "denominator")),
          Rf_asLogical(field(response, "at_rest")) == TRUE};
}

Rcpp::List maxima_list(const std::vector<bj::Maximum>& maxima, Index coefficients) {
  bj::Vector logliks;
  bj::Matrix coefs(bj::length(maxima), coefficients);
  for (const bj::Maximum& maximum : maxima) {
    std::copy_n(maximum.coefs.begin(), coefficients, coefs.row(bj::length(logliks)));
    logliks.push_back(maximum.loglik);
  }
  return Rcpp::List::create(Named("loglik") = bridge::numbers(logliks),
                            Named("coef") = bridge::numbers(coefs));
}

Rcpp::List fit_list(const bj::Spec& spec, const bj::TransferFit& fit) {
  const bj::Estimate& estimate = fit.estimate;
  Rcpp::IntegerVector status(bj::length(fit.status));
  for (Index j = 0; j < status.size(); ++j) status[j] = static_cast<int>(fit.status[j]);
  Rcpp::List transients(bj::length(fit.transients));
  for (Index i = 0; i < transients.size(); ++i) transients[i] = bridge::numbers(fit.transients[i]);
  return Rcpp::List::create(Named("coef") = bridge::numbers(estimate.coefs),
                            Named("covariance") = bridge::numbers(estimate.covariance),
                            Named("status") = status, Named("transients") = transients,
                            Named("free") = static_cast<int>(fit.free),
                            Named("code") = estimate.converged ? 0 : 1,
                            Named("start") = estimate.start == bj::Start::kZero ? "zero" : "exact",
                            Named("sigma") = bridge::numbers(bj::Span(&estimate.sigma, 1)),
                            Named("maxima") = maxima_list(estimate.maxima, spec.coefficients));
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fit_transfer(SEXP y, SEXP xreg, const std::string& constant, SEXP orders,
                            const Rcpp::List& responses, const std::string& method, SEXP fixed,
                            const Rcpp::List& given, int starts) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Spec spec = bridge::spec(orders);
    const bj::Data data = bridge::data(y, xreg, constant);
    std::vector<bj::Response> inputs;
    Index count = spec.coefficients + data.terms();
    for (SEXP response : responses) {
      inputs.push_back(to_response(response));
      count += inputs.back().omegas() + inputs.back().deltas();
    }
    bj::FitOptions options;
    options.method =
        bridge::choice<bj::Method>(method, {"ml", "css", "yule-walker", "least-squares", "burg",
                                            "innovations", "hannan-rissanen", "inverse-function"});
    options.fixed = Rf_isNull(fixed) ? bj::Vector(count, bj::kNaN) : bridge::span(fixed).copy();
    options.search.starts = bridge::count(starts, 100000);
    for (SEXP start : given) options.search.given.push_back(bridge::span(start).copy());
    options.portable = bridge::wants_portable_kernel();
    return fit_list(spec, bj::fit_transfer(spec, data, inputs, options, monitor));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_response_terms(SEXP response, SEXP coefs, SEXP transient) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Linearised terms =
        to_response(response).linearise(bridge::span(coefs), bridge::span(transient), monitor);
    return Rcpp::List::create(Named("columns") = bridge::numbers(terms.columns),
                              Named("offset") = bridge::numbers(terms.offset));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_filter_response(SEXP values, int delay, SEXP omega, SEXP delta) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bridge::numbers(bj::filter_from_rest(bridge::matrix(values), delay, bridge::span(omega),
                                                bridge::span(delta), monitor));
  });
}
