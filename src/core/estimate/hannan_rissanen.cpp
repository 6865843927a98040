// Three regressions (Hannan and Rissanen 1982): a long autoregression for the innovations, the series on its
// lags and theirs, and a Gauss-Newton step that makes the result as efficient as maximum likelihood.
#include <cmath>

#include "../model/polynomial.h"
#include "../predict/levinson.h"
#include "closed_form.h"

namespace bj {
namespace {

Vector long_ar_residuals(const Problem& problem, const Vector& series, Index order) {
  const Vector acvf = sample_autocovariances(problem, series, order);
  Levinson levinson(acvf);
  while (levinson.advance()) continue;
  Vector residuals = series;
  for (Index lag = 1; lag <= levinson.order(); ++lag, problem.monitor.check()) {
    const double weight = levinson.coefs()[lag - 1];
    for (Index t = lag; t < length(series); ++t) residuals[t] -= weight * series[t - lag];
  }
  return residuals;
}

LinearFit regress(const Problem& problem, Span response, Span for_ar, Span for_ma, Index first) {
  std::vector<Span> columns = lagged(for_ar, problem.spec.ar_degree(), first);
  for (const Span& column : lagged(for_ma, problem.spec.ma_degree(), first)) columns.push_back(column);
  return {columns, response.slice(first, response.size() - first), problem.monitor};
}

}  // namespace

Estimate hannan_rissanen(const Problem& problem) {
  const Spec& spec = problem.spec;
  const Vector series = series_of(problem);
  const Index n = length(series);
  const Index reach = std::max(spec.ar_degree(), spec.ma_degree());
  const Index long_order =
      spec.ma_degree() == 0 ? reach
                            : std::max(2 * reach, std::min<Index>(std::lround(square(std::log(n))), n / 4));
  const Index first = long_order + spec.ma_degree();
  require_length(series, first + spec.coefficients);
  LinearFit second = regress(problem, series, series, long_ar_residuals(problem, series, long_order), first);
  make_invertible(spec, second.coefs);
  if (spec.ma_degree() == 0 || !is_stationary(spec, second.coefs)) {
    return with_regression(problem, second.coefs, second.covariance, kNaN);
  }
  const Model model(spec, second.coefs);
  const Vector errors = divide(multiply(series, model.ar), model.ma, n);
  const LinearFit third =
      regress(problem, errors, divide(errors, model.ar, n), divide(errors, model.ma, n), reach);
  Vector coefs = second.coefs;
  for (Index j = 0; j < length(coefs); ++j) coefs[j] += third.coefs[j];
  make_invertible(spec, coefs);
  return with_regression(problem, is_stationary(spec, coefs) ? coefs : second.coefs, third.covariance, kNaN);
}

}  // namespace bj
