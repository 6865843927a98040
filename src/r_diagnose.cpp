// Sample autocorrelations, spectra, tests and criteria.
#include "core/diagnose/arch.h"
#include "core/diagnose/criteria.h"
#include "core/diagnose/cross_correlation.h"
#include "core/diagnose/extended_acf.h"
#include "core/diagnose/sample_acf.h"
#include "core/diagnose/unit_root_distribution.h"
#include "core/model/spectral_density.h"
#include "r_bridge.h"

using bridge::Result;

namespace {

bj::UnitRootTest unit_root_test(const std::string& name) {
  return bridge::choice<bj::UnitRootTest>(name, {"adf", "kpss", "pp"});
}

bj::Deterministic deterministic_terms(const std::string& name) {
  return bridge::choice<bj::Deterministic>(name, {"none", "drift", "trend"});
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP cpp_sample_acf(SEXP x, int last_lag, bool demean) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Span values = bridge::span(x);
    const bj::SampleAcf acf = bj::sample_acf(values, bridge::count(last_lag, values.size()), demean, monitor);
    return Result::record()
        .add("correlations", acf.correlations)
        .add("variance", acf.variance)
        .add("n", acf.pairs[0])
        .add("se", bj::bartlett_errors(acf))
        .add("ljung_box", bj::ljung_box(acf));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_extended_acf(SEXP x, int most_ar, int lags) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Span values = bridge::span(x);
    return bj::extended_acf(values, bridge::count(most_ar, values.size()), bridge::count(lags, values.size()),
                            monitor);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_spectral_density(SEXP orders, SEXP coefs, SEXP frequencies) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::spectral_density(bridge::model(orders, coefs), bridge::span(frequencies), monitor);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_most_unit_root_lags(const std::string& test, const std::string& type, int size) {
  return bridge::run([&](bj::Monitor&) {
    return static_cast<int>(bj::most_unit_root_lags(unit_root_test(test), deterministic_terms(type), size));
  });
}

// Negative `lags` are chosen. `scores` are the levels of the critical values, as normal deviates.
// [[Rcpp::export(rng = false)]]
SEXP cpp_unit_root_test(SEXP x, const std::string& test, const std::string& type, int lags, SEXP scores) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::UnitRootTest kind = unit_root_test(test);
    const bj::Deterministic terms = deterministic_terms(type);
    const bj::UnitRootStatistic statistic =
        bj::unit_root_statistic(bridge::span(x), kind, terms, lags, monitor);
    const bj::UnitRootDistribution null(kind, terms, statistic.rows, statistic.lags);
    bj::Vector critical = bridge::span(scores).copy();
    for (double& value : critical) value = null.critical_value(value);
    return Result::record()
        .add("statistic", statistic.value)
        .add("lags", static_cast<int>(statistic.lags))
        .add("rows", static_cast<int>(statistic.rows))
        .add("p_value", null.p_value(statistic.value))
        .add("critical", std::move(critical));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_arch_statistic(SEXP x, int lags) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Span values = bridge::span(x);
    const bj::ArchStatistic statistic =
        bj::arch_statistic(values, bridge::count(lags, values.size()), monitor);
    return Result::record().add("statistic", statistic.value).add("rows", static_cast<int>(statistic.rows));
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
