#include "garch.h"

#include "../base/distributions.h"
#include "../base/statistics.h"

namespace bj {
namespace {

// The sum of the logs of many numbers, with few calls of the logarithm.
class LogSum {
 public:
  void add(double value) {
    product_ *= value;
    if (!(product_ > 1e-100 && product_ < 1e100)) sum_ += std::log(product_), product_ = 1;
  }
  double total() const { return sum_ + std::log(product_); }

 private:
  double sum_ = 0, product_ = 1;
};

// Calls take(t, variance) at each time.
template <class Take>
void follow(const Garch& model, double start, Span shocks, const Take& take) {
  Volatility volatility(model, start);
  for (Index t = 0, first = first_shock(shocks); t < shocks.size(); ++t) {
    take(t, volatility.variance());
    if (t >= first) volatility.observe(shocks[t]);
  }
}

}  // namespace

Garch::Garch(const GarchOrders& orders, Span coefs) {
  require(coefs.size() == orders.size(), "argument", "The coefficients do not match the GARCH orders.");
  omega = coefs[0];
  alpha = coefs.slice(1, orders.squares).copy();
  gamma = orders.asymmetric ? coefs.slice(1 + orders.squares, orders.squares).copy() : Vector(orders.squares);
  beta = coefs.slice(orders.first_beta(), orders.variances).copy();
  df = orders.student ? coefs[coefs.size() - 1] : kInfinity;
}

double Garch::persistence() const { return sum_of(alpha) + sum_of(gamma) / 2 + sum_of(beta); }

Volatility::Volatility(const Garch& model, double start)
    : lags_(std::max(model.alpha.size(), model.beta.size())), coming_(lags_.size() + 1, model.omega) {
  for (Index j = 0; j < length(model.alpha); ++j) lags_[j] = {model.alpha[j], model.gamma[j], 0};
  for (Index j = 0; j < length(model.beta); ++j) lags_[j].beta = model.beta[j];
  for (Index j = 0; j < length(lags_); ++j) advance(start, start / 2, start);
}

Vector shocks_of(const Mask& observed, Vector errors, Span variances) {
  double last = 1, weight = 1;
  for (Index t = 0; t < length(errors); ++t) {
    if (variances[t] != last) weight = 1 / std::sqrt(last = variances[t]);
    errors[t] = observed[t] ? errors[t] * weight : kNaN;
  }
  return errors;
}

Vector conditional_variances(const Garch& model, double start, Span shocks) {
  Vector variances(shocks.size());
  follow(model, start, shocks, [&](Index t, double variance) { variances[t] = variance; });
  return variances;
}

double garch_loss(const Garch& model, double start, Span shocks, Vector* terms) {
  const bool student = std::isfinite(model.df);
  const double spread = student ? model.df - 2 : 1, power = (model.df + 1) / 2;
  const double constant = student ? std::log(kPi * spread) / 2 + log_gamma(model.df / 2) - log_gamma(power)
                                  : std::log(2 * kPi) / 2;
  if (terms != nullptr) {
    terms->assign(shocks.size(), 0);
    follow(model, start, shocks, [&](Index t, double variance) {
      const double size = square(shocks[t]) / (spread * variance);
      if (!std::isnan(shocks[t]))
        (*terms)[t] = constant + std::log(variance) / 2 + (student ? power * std::log1p(size) : size / 2);
    });
    return sum_of(*terms);
  }
  LogSum log_variances, log_kernels;
  double count = 0, squares = 0;
  follow(model, start, shocks, [&](Index t, double variance) {
    if (std::isnan(shocks[t])) return;
    const double size = square(shocks[t]) / (spread * variance);
    count += 1, squares += size;
    log_variances.add(variance);
    if (student) log_kernels.add(1 + size);
  });
  return count * constant + log_variances.total() / 2 + (student ? power * log_kernels.total() : squares / 2);
}

}  // namespace bj
