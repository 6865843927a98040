// The contest between candidate models.
#include "core/select/candidates.h"
#include "r_bridge.h"

using bj::Index;
using bridge::Result;

namespace {

// `grid` has `period` and `d` for each factor, matrices `p` and `q` with a row for each factor and a column
// for each candidate, and each candidate's `constant`.
std::vector<bj::Candidate> read_grid(SEXP grid) {
  const bridge::Integers period = bridge::integers(bridge::field(grid, "period"));
  const bridge::Integers d = bridge::integers(bridge::field(grid, "d"));
  const bridge::Integers p = bridge::integers(bridge::field(grid, "p"));
  const bridge::Integers q = bridge::integers(bridge::field(grid, "q"));
  SEXP constants = bridge::field(grid, "constant");
  const Index factors = bj::length(period);
  bj::require(TYPEOF(constants) == STRSXP && d.size() == period.size() && q.size() == p.size() &&
                  bj::length(p) == factors * Rf_xlength(constants),
              "argument", "Each candidate needs its orders and its constant.");
  std::vector<bj::Candidate> candidates(Rf_xlength(constants));
  for (Index i = 0; i < bj::length(candidates); ++i) {
    candidates[i].constant = bridge::constant(CHAR(STRING_ELT(constants, i)));
    for (Index f = 0; f < factors; ++f) {
      candidates[i].factors.push_back({period[f], p[i * factors + f], d[f], q[i * factors + f]});
    }
  }
  return candidates;
}

bj::Criteria scores_of(const bj::CandidateFit& fit) {
  return fit.problem.empty() ? fit.criteria() : bj::Criteria{bj::kNaN, bj::kNaN, bj::kNaN};
}

}  // namespace

// `start` is NULL, or the `orders` and `coef` of a model to start from. `held` coefficients were estimated
// beforehand. Each field has an entry for each candidate. Only those within `margin` of the best have a
// `covariance`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_candidates(SEXP y, SEXP xreg, SEXP grid, SEXP start, int held, const std::string& criterion,
                    double margin) {
  return bridge::run([&](bj::Monitor& monitor) {
    using Fit = const bj::CandidateFit&;
    double bj::Criteria::*const criteria[] = {&bj::Criteria::aic, &bj::Criteria::aicc, &bj::Criteria::bic};
    bj::CandidateOptions options{criteria[bridge::choice<int>(criterion, {"AIC", "AICc", "BIC"})], margin,
                                 bridge::wants_portable_kernel(), bridge::count(held, 100000)};
    if (!Rf_isNull(start))
      options.start = bridge::model(bridge::field(start, "orders"), bridge::field(start, "coef"));
    const std::vector<bj::CandidateFit> fits =
        bj::fit_candidates(read_grid(grid), bridge::data(y, xreg, "none"), options, monitor);
    const auto each = [&](const auto& entry) {
      std::vector<decltype(entry(fits[0]))> values(fits.size());
      std::transform(fits.begin(), fits.end(), values.begin(), entry);
      return values;
    };
    return Result::record()
        .add("loglik", each([](Fit fit) { return fit.loglik; }))
        .add("AIC", each([](Fit fit) { return scores_of(fit).aic; }))
        .add("AICc", each([](Fit fit) { return scores_of(fit).aicc; }))
        .add("BIC", each([](Fit fit) { return scores_of(fit).bic; }))
        .add("sigma2", each([](Fit fit) { return bj::square(fit.estimate.sigma); }))
        .add("nobs", each([](Fit fit) { return bj::real(fit.observations); }))
        .add("free", each([](Fit fit) { return bj::real(fit.free); }))
        .add("problem", each([](Fit fit) { return fit.problem; }))
        .add("coef", each([](Fit fit) { return Result(fit.estimate.coefs); }))
        .add("covariance", each([](Fit fit) {
               return fit.estimate.covariance.rows() > 0 ? Result(fit.estimate.covariance) : Result();
             }));
  });
}
