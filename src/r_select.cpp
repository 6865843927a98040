// The contest between candidate models.
#include "core/select/candidates.h"
#include "r_bridge.h"

using Rcpp::Named;

// `orders` has an `arma` in each column. `figures` has a row for each candidate: its log-likelihood, AIC,
// AICc, BIC, innovation variance, observations and free coefficients.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_candidates(SEXP y, SEXP xreg, const std::vector<std::string>& constants,
                          const Rcpp::IntegerMatrix& orders, const std::string& criterion, double margin) {
  return bridge::run([&](bj::Monitor& monitor) {
    const int count = orders.ncol();
    bj::require(bj::length(constants) == count, "argument", "Each candidate needs its constant.");
    std::vector<bj::Candidate> candidates(count);
    for (int i = 0; i < count; ++i) {
      candidates[i] = {bridge::factors(orders.column(i)), bridge::constant(constants[i])};
    }
    double bj::Criteria::*const criteria[] = {&bj::Criteria::aic, &bj::Criteria::aicc, &bj::Criteria::bic};
    const bj::CandidateOptions options{criteria[bridge::choice<int>(criterion, {"AIC", "AICc", "BIC"})],
                                       margin, bridge::wants_portable_kernel()};
    const std::vector<bj::CandidateFit> fits =
        bj::fit_candidates(candidates, bridge::data(y, xreg, "none"), options, monitor);
    Rcpp::List coefs(count), covariances(count);
    Rcpp::CharacterVector problems(count, NA_STRING);
    bj::Matrix figures(count, 7);
    for (int i = 0; i < count; ++i) {
      const bj::CandidateFit& fit = fits[i];
      const bj::Criteria scores =
          fit.problem.empty() ? fit.criteria() : bj::Criteria{bj::kNaN, bj::kNaN, bj::kNaN};
      const double row[] = {fit.loglik,
                            scores.aic,
                            scores.aicc,
                            scores.bic,
                            bj::square(fit.estimate.sigma),
                            bj::real(fit.observations),
                            bj::real(fit.free)};
      std::copy(std::begin(row), std::end(row), figures.row(i));
      coefs[i] = bridge::numbers(fit.estimate.coefs);
      if (fit.estimate.covariance.rows() > 0) covariances[i] = bridge::numbers(fit.estimate.covariance);
      if (!fit.problem.empty()) problems[i] = fit.problem;
    }
    return Rcpp::List::create(Named("figures") = bridge::numbers(figures), Named("coef") = coefs,
                              Named("covariance") = covariances, Named("problem") = problems);
  });
}
