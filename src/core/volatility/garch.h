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
  Volatility(const Garch& model, double start)
      : lags_(lags_of(model)), first_(lags_[0]), coming_(lags_.size(), model.omega), following_(model.omega) {
    for (Index j = 0; j < length(lags_); ++j) advance(start, start / 2, start);
  }

  // The variance of the next shock.
  double variance() const { return variance_; }

  // A missing shock, which is NaN, counts with its expected square.
  void observe(double shock) {
    if (std::isnan(shock)) return advance(variance_, variance_ / 2, variance_);
    advance(shock * shock, shock * (shock - std::abs(shock)) / 2, variance_);
  }

 private:
  struct Lag {
    double alpha, gamma, beta;
  };
  static std::vector<Lag> lags_of(const Garch& model);

  // The first lag is apart from the others, so that it stays in registers.
  void advance(double square, double negative_square, double variance) {
    const auto after = [&](double known, const Lag& lag) {
      return known + lag.alpha * square + lag.gamma * negative_square + lag.beta * variance;
    };
    variance_ = after(following_, first_);
    for (Index j = 1; j < length(lags_); ++j) {
      coming_[j - 1] = after(coming_[j], lags_[j]);
      following_ = coming_[0];
    }
  }

  std::vector<Lag> lags_;
  Lag first_;
  Vector coming_;  // what is known so far of each variance after the next; the last is omega
  double following_, variance_ = 0;
};

// From a filter's errors and their relative variances. They are NaN at times that give no innovation.
struct Shocks {
  Shocks() = default;
  Shocks(const Mask& observed, Vector errors, Span variances);

  Vector values;
  double mean_square = 0, log_determinant = 0;  // the second is that of the relative variances
};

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
