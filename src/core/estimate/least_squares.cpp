// The regression of a series on its own lags.
#include <cmath>
#include <numeric>

#include "closed_form.h"

namespace bj {

Estimate ar_least_squares(const Problem& problem) {
  const Index order = problem.spec.coefficients;
  const Vector series = series_of(problem);
  const bool intercept = problem.design.regressors() > 0;
  require_length(series, 2 * order + problem.design.regressors());
  const Span response = Span(series).slice(order, length(series) - order);
  std::vector<Span> columns = lagged(series, order, order);
  const Vector ones(intercept ? response.size() : 0, 1.0);
  if (intercept) columns.emplace_back(ones);
  const LinearFit fit(columns, response, problem.monitor);

  const auto intercept_to_mean = [&](Span coefs) {
    Vector result = coefs.copy();
    if (intercept) result[order] /= 1 - std::accumulate(coefs.begin(), coefs.begin() + order, 0.0);
    return result;
  };
  const Vector coefs = intercept_to_mean(fit.coefs);
  require(!intercept || std::abs(coefs[order]) < 1e9, "model",
          "Least squares finds a unit root, so the series has no mean. Difference it.");
  Estimate estimate = in_data_units(problem.design, Span(coefs).slice(0, order).copy(),
                                    Span(coefs).slice(order, problem.design.regressors()),
                                    delta_method(intercept_to_mean, fit.coefs, fit.covariance));
  estimate.sigma = problem.design.unit * std::sqrt(fit.variance);
  estimate.start = Start::kZero;
  return estimate;
}

}  // namespace bj
