#include "levinson.h"

#include <cmath>

#include "../model/polynomial.h"

namespace bj {
namespace {

// A mean squared error this far below the variance is rounding error.
constexpr double kSingular = 1e-14;

void check_variance(Span acvf) {
  require(acvf.size() > 0 && acvf[0] > 0, "argument",
          "`acvf` must start with a positive variance, at lag 0.");
}

// acvf[lag] less what `weights` on the lags below it account for.
double unexplained(Span acvf, Index lag, const Vector& weights, Index below) {
  double rest = acvf[lag];
  for (Index j = 0; j < length(weights); ++j) rest -= weights[j] * acvf[below - j];
  return rest;
}

}  // namespace

Levinson::Levinson(Span acvf) : acvf_(acvf) {
  check_variance(acvf);
  mse_ = acvf[0];
  coefs_.reserve(acvf.size());
}

bool Levinson::advance() {
  if (order() + 1 >= acvf_.size() || mse_ <= kSingular * acvf_[0]) return false;
  const double partial = unexplained(acvf_, order() + 1, coefs_, order()) / mse_;
  if (!(std::abs(partial) <= 1 + 1e-10)) return false;
  coefs_.push_back(0);
  step_up(coefs_.data(), order(), partial);
  mse_ *= std::max(0.0, 1 - square(partial));
  return true;
}

void refuse_autocovariances(Index lag) {
  throw Error("model", "The autocovariances are not positive definite at lag " + std::to_string(lag) +
                           ", so no unique predictor exists. Check them, or use fewer lags.");
}

Vector partial_autocorrelations(Span acvf, Monitor& monitor) {
  Levinson levinson(acvf);
  Vector partials(acvf.size() - 1, kNaN);
  for (Pacer pacer(monitor, acvf.size()); levinson.advance(); pacer.step()) {
    partials[levinson.order() - 1] = levinson.coefs().back();
  }
  return partials;
}

Innovations innovations_algorithm(Span acvf, Monitor& monitor) {
  check_variance(acvf);
  const Index last = acvf.size() - 1;
  Innovations result{Matrix(last, last), Vector(last + 1, acvf[0])};
  for (Index n = 1; n <= last; ++n) {
    if (n > 64) monitor.check();
    if (result.mse[n - 1] <= kSingular * acvf[0]) refuse_autocovariances(n);
    double* theta = result.theta.row(n - 1);
    for (Index k = 0; k < n; ++k) {
      double covariance = acvf[n - k];
      for (Index j = 0; j < k; ++j) {
        covariance -= result.theta(k - 1, k - j - 1) * theta[n - j - 1] * result.mse[j];
      }
      theta[n - k - 1] = covariance / result.mse[k];
      result.mse[n] -= covariance * theta[n - k - 1];
    }
    if (!(result.mse[n] >= -1e-10 * acvf[0])) refuse_autocovariances(n);
  }
  return result;
}

LinearPredictor linear_predictor(Span acvf, Index count, Index lead, Monitor& monitor) {
  require(
      count >= 0 && lead >= 1 && acvf.size() >= count + lead, "argument",
      "`acvf` must reach lag n + h - 1. Add the missing lags, as zeros if the model is a moving average.");
  Levinson levinson(acvf);
  LinearPredictor result{{}, acvf[0]};
  Pacer pacer(monitor, 4 * count);
  // Each older value adds only its part that the newer ones do not predict, whose weights are Levinson's.
  for (Index m = 0; m < count; ++m, pacer.step()) {
    if ((m > 0 && !levinson.advance()) || levinson.mse() <= kSingular * acvf[0]) refuse_autocovariances(m);
    const double weight = unexplained(acvf, lead + m, result.weights, m) / levinson.mse();
    for (Index j = 0; j < m; ++j) result.weights[j] -= weight * levinson.coefs()[m - 1 - j];
    result.weights.push_back(weight);
    result.mse -= square(weight) * levinson.mse();
  }
  if (result.mse < -1e-10 * acvf[0]) refuse_autocovariances(count + lead - 1);
  return result;
}

}  // namespace bj
