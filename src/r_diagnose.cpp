// Sample autocorrelations, tests and criteria.
#include "core/diagnose/criteria.h"
#include "core/diagnose/cross_correlation.h"
#include "core/diagnose/sample_acf.h"
#include "r_bridge.h"

using bridge::Result;

// [[Rcpp::export(rng = false)]]
SEXP cpp_sample_acf(SEXP x, int last_lag, bool demean) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Span values = bridge::span(x);
    const bj::SampleAcf acf = bj::sample_acf(values, bridge::count(last_lag, values.size()), demean, monitor);
    return Result::record()
        .add("correlations", acf.correlations)
        .add("variance", acf.variance)
        .add("n", acf.pairs[0])
        .add("ljung_box", bj::ljung_box(acf));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_cross_correlations(SEXP x, SEXP y, int last_lag) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Span first = bridge::span(x);
    const bj::CrossCorrelations cross =
        bj::cross_correlations(first, bridge::span(y), bridge::count(last_lag, first.size()), monitor);
    return Result::record()
        .add("correlations", cross.correlations)
        .add("pairs", cross.pairs)
        .add("ratio", cross.deviation_ratio);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_criteria(double loglik, double sigma2, double k, double n, double length,
                  const std::string& convention) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Criteria criteria = bj::information_criteria(
        loglik, sigma2, {k, n, length},
        bridge::choice<bj::Convention>(convention, {"standard", "variance", "astsa", "astsa-classic"}));
    return Result::record().add("AIC", criteria.aic).add("AICc", criteria.aicc).add("BIC", criteria.bic);
  });
}
