// GARCH errors (Bollerslev 1986), with the asymmetry of Glosten, Jagannathan and Runkle (1993).
//
// They describe the `shocks`: the innovations of the exact ARIMA filter, each scaled to the variance that it
// would have after an endless past. With a constant variance and normal errors, the likelihood is therefore
// the exact one of the ARIMA model.
#pragma once

#include <cmath>

#include "../predict/filter.h"

namespace bj {

struct GarchOrders {
  Index squares, variances;  // the lags of each
  bool asymmetric, student;

  // The coefficients run omega, alpha, gamma, beta and df.
  Index first_beta() const { return 1 + squares * (asymmetric ? 2 : 1); }
  Index size() const { return first_beta() + variances + (student ? 1 : 0); }
};

struct Garch {
  Garch(const GarchOrders& orders, Span coefs);

  // The share of today's expected variance that carries on.
  double persistence() const;

  double omega;
  Vector alpha, gamma, beta;
  double df;  // infinite for normal errors
};

// The recursion of the variance. Every square and variance before the series is taken to be `start`.
class Volatility {
 public:
  Volatility(const Garch& model, double start);

  // Of the next shock.
  double variance() const { return coming_[0]; }

  // A missing shock, which is NaN, counts with its expected square.
  void observe(double shock) {
    const double now = variance();
    if (std::isnan(shock)) return advance(now, now / 2, now);
    advance(shock * shock, shock < 0 ? shock * shock : 0, now);
  }

 private:
  struct Lag {
    double alpha, gamma, beta;
  };

  void advance(double square, double negative_square, double variance) {
    for (Index j = 0; j < length(lags_); ++j) {
      const Lag& lag = lags_[j];
      coming_[j] = coming_[j + 1] + lag.alpha * square + lag.gamma * negative_square + lag.beta * variance;
    }
  }

  std::vector<Lag> lags_;
  Vector coming_;  // what is known so far of each coming variance; the last is omega
};

// From a filter's errors and their relative variances. They are NaN at times that give no innovation.
Vector shocks_of(const Mask& observed, Vector errors, Span variances);

// The recursion starts at this time.
inline Index first_shock(Span shocks) {
  return std::find_if(shocks.begin(), shocks.end(), [](double shock) { return !std::isnan(shock); }) -
         shocks.begin();
}

// The variance of each shock, given those before it.
Vector conditional_variances(const Garch& model, double start, Span shocks);

// Minus the log-likelihood of the shocks. If `terms` is not null, it gets each one's part.
double garch_loss(const Garch& model, double start, Span shocks, Vector* terms = nullptr);

}  // namespace bj
