#include "predictive.h"

#include <cmath>
#include <utility>

namespace bj {

Predictive predictive(Forecast made, const Noise& noise) {
  const Vector zeros(made.mean.size());
  Predictive result{std::move(made.mean), zeros, zeros, zeros, zeros};
  for (Index h = 0; h < length(zeros); ++h) {
    const double known = std::isinf(made.variance[h]) ? kInfinity : noise.variance * made.variance[h];
    const double inflation = (1 + noise.free / noise.df) * std::exp(made.log_variance_bias[h]);
    // Where roots cancel on the unit circle, derivatives say nothing of errors of the actual size.
    const double from_arma = std::min(made.arma_variance[h], 4 * (known + made.regression_variance[h]));
    result.known[h] = known;
    result.innovation[h] = inflation * known;
    result.estimation[h] = inflation * (made.regression_variance[h] + from_arma);
    // Satterthwaite: the t distribution whose variance estimate is as uncertain as this one. Below 4 degrees
    // of freedom the approximation itself is what makes the tails heavy.
    result.df[h] = std::max(2 / (2 / noise.df + made.log_variance_variance[h]), std::min(noise.df, 4.0));
  }
  return result;
}

}  // namespace bj
