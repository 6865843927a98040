// Each partial autocorrelation minimises the forward and backward prediction errors together.
#include "../model/polynomial.h"
#include "closed_form.h"

namespace bj {

Estimate burg(const Problem& problem) {
  const Index order = problem.spec.coefficients;
  Vector forward = series_of(problem);
  require_length(forward, order);
  Vector backward = forward;
  Vector ar(order);
  // The series has mean square 1, and the fitted model keeps it.
  Vector acvf{1};
  double variance = 1;
  for (Index m = 1; m <= order; ++m, problem.monitor.check()) {
    const Index pairs = length(forward) - m;
    const Span ahead = Span(forward).slice(m, pairs);
    const Span behind = Span(backward).slice(0, pairs);
    const double energy = dot(ahead, ahead) + dot(behind, behind);
    const double partial = energy > 0 ? 2 * dot(ahead, behind) / energy : 0;
    for (Index t = 0; t < pairs && m < order; ++t) {
      const double error = forward[t + m];
      forward[t + m] -= partial * backward[t];
      backward[t] -= partial * error;
    }
    step_up(ar.data(), m, partial);
    variance *= std::max(0.0, 1 - square(partial));
    acvf.push_back(0);
    for (Index j = 0; j < m; ++j) acvf[m] += ar[j] * acvf[m - 1 - j];
  }
  const Matrix covariance = autoregression_covariance(acvf, order, variance, problem.design.observations);
  return with_regression(problem, ar, covariance, variance);
}

}  // namespace bj
