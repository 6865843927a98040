#include "../predict/levinson.h"
#include "closed_form.h"

namespace bj {

Estimate yule_walker(const Problem& problem) {
  const Index order = problem.spec.coefficients;
  const Vector acvf = sample_autocovariances(problem, series_of(problem), order);
  Levinson levinson(acvf);
  while (levinson.advance()) continue;
  Vector ar = levinson.coefs();
  ar.resize(order);
  const Matrix covariance =
      autoregression_covariance(acvf, order, levinson.mse(), problem.design.observations);
  return with_regression(problem, ar, covariance, levinson.mse());
}

}  // namespace bj
