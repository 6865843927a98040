// Sample autocorrelations, tests and criteria.
#include "core/diagnose/criteria.h"
#include "core/diagnose/kpss.h"
#include "core/diagnose/sample_acf.h"
#include "r_bridge.h"

using Rcpp::Named;

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_sample_acf(SEXP x, int last_lag, bool demean) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Span values = bridge::span(x);
    const bj::SampleAcf acf = bj::sample_acf(values, bridge::count(last_lag, values.size()), demean, monitor);
    return Rcpp::List::create(Named("correlations") = bridge::numbers(acf.correlations),
                              Named("variance") = acf.variance, Named("n") = acf.pairs[0],
                              Named("ljung_box") = bridge::numbers(bj::ljung_box(acf)));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_criteria(double loglik, double sigma2, double k, double n, double length,
                                 const std::string& convention) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Criteria criteria = bj::information_criteria(
        loglik, sigma2, {k, n, length},
        bridge::choice<bj::Convention>(convention, {"standard", "variance", "astsa", "astsa-classic"}));
    return Rcpp::NumericVector::create(Named("AIC") = criteria.aic, Named("AICc") = criteria.aicc,
                                       Named("BIC") = criteria.bic);
  });
}

// [[Rcpp::export(rng = false)]]
double cpp_kpss(SEXP x, int lags) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::kpss_statistic(bridge::span(x), bridge::count(lags, 100000000), monitor);
  });
}
