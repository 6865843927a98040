#include "restricted.h"

#include <cmath>

#include "../base/linalg.h"
#include "maximum_likelihood.h"
#include "precision.h"

namespace bj {
namespace {

// The share of a standard error over which slopes are taken.
constexpr double kStep = 1e-3;

// Satterthwaite's approximation fails below this, where a t distribution no longer has a variance.
constexpr double kFewestDf = 2;

// The log of each kept term's sampling variance, if the ARMA coefficients were these. Empty if they cannot
// be.
Vector log_variances(const Design& design, Likelihood& likelihood, Span arma) {
  if (std::isinf(likelihood.evaluate(arma))) return {};
  const Matrix covariance = sandwich(design.to_data_units, likelihood.regression_covariance(0));
  Vector logs(covariance.rows());
  for (Index i = 0; i < length(logs); ++i) logs[i] = std::log(covariance(i, i));
  return logs;
}

// Each row is an error of one standard deviation in the ARMA estimates, independent of the others.
Matrix arma_errors(const Estimate& estimate, Index count) {
  Matrix covariance(count, count);
  for (Index i = 0; i < count; ++i) {
    for (Index j = 0; j < count; ++j) {
      if (std::isfinite(estimate.covariance(i, j))) covariance(i, j) = estimate.covariance(i, j);
    }
  }
  return cholesky_rows(covariance);
}

// Satterthwaite (1946): a variance estimate whose log has variance v is worth 2 / v degrees of freedom. The
// innovation variance contributes to v, and so does each error of the ARMA estimates.
Vector degrees_of_freedom(const Problem& problem, const Estimate& estimate) {
  const Design& design = problem.design;
  const Index count = problem.spec.coefficients;
  const Span arma = Span(estimate.coefs).slice(0, count);
  Likelihood likelihood(problem);
  const Vector centre = log_variances(design, likelihood, arma);
  Vector uncertainty(centre.size(), 2 / likelihood.observations());
  const Matrix errors = arma_errors(estimate, count);
  for (Index k = 0; k < count; ++k, problem.monitor.check()) {
    Vector moved = arma.copy();
    add_multiple(moved.data(), kStep, {errors.row(k), count});
    const Vector logs = log_variances(design, likelihood, moved);
    for (Index i = 0; i < std::min(length(logs), length(centre)); ++i)
      uncertainty[i] += square((logs[i] - centre[i]) / kStep);
  }
  const double residual_df = likelihood.observations() - real(problem.free_coefficients());
  Vector df(estimate.coefs.size(), residual_df);
  for (Index i = 0; i < length(centre); ++i)
    df[count + design.kept[i]] = std::min(std::max(2 / uncertainty[i], kFewestDf), residual_df);
  return df;
}

// The filter knows only the full likelihood, so that is the one on which it and the kernel must agree.
void keep_computable(const Problem& problem, const Data& data, Estimate& estimate) {
  Problem full = problem;
  full.restricted = false;
  Likelihood ordinary(full);
  estimate.maxima[0].loglik = ordinary.loglik(ordinary.evaluate(estimate.maxima[0].coefs));
  keep_likelihood_exact(full, data, estimate);
  Likelihood restricted(problem);
  estimate.maxima[0].loglik = restricted.loglik(restricted.evaluate(estimate.maxima[0].coefs));
  estimate.sigma = problem.design.unit * std::sqrt(restricted.variance(0));
}

}  // namespace

Estimate maximise_restricted_likelihood(const Problem& problem, const Data& data,
                                        const SearchOptions& options) {
  Estimate estimate = maximise_likelihood(problem, options);
  keep_computable(problem, data, estimate);
  estimate.df = degrees_of_freedom(problem, estimate);
  return estimate;
}

}  // namespace bj
