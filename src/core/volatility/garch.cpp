#include "garch.h"

#include "../base/distributions.h"
#include "../base/linalg.h"
#include "../base/statistics.h"

namespace bj {
namespace {

// Calls take(t, variance) at each time.
template <class Take>
void follow(const Garch& model, double start, Span shocks, const Take& take) {
  Volatility volatility(model, start);
  for (Index t = 0, first = first_shock(shocks); t < shocks.size(); ++t) {
    take(t, volatility.variance());
    if (t >= first) volatility.observe(shocks[t]);
  }
}

// The kernel of a shock is its standardised square, or under Student's errors log(1 + that / (df - 2)).
struct Sums {
  double count = 0, log_variances = 0, kernels = 0;
};

// Products stand for sums of logs until they grow large. The inner loop makes no call, so all stays in
// registers.
template <bool Student>
Sums sums_of(const Garch& model, double start, Span shocks) {
  Sums sums;
  Volatility volatility(model, start);
  const double share = Student ? 1 / (model.df - 2) : 1;
  for (Index t = first_shock(shocks); t < shocks.size();) {
    double variances = 1, kernels = Student ? 1 : 0;
    Index count = 0;
    for (; t < shocks.size() && variances > 1e-100 && variances < 1e100 && kernels < 1e100; ++t) {
      const double shock = shocks[t], variance = volatility.variance();
      volatility.observe(shock);
      if (std::isnan(shock)) continue;
      const double size = share * shock * shock / variance;
      ++count, variances *= variance, kernels = Student ? kernels * (1 + size) : kernels + size;
    }
    sums.count += real(count), sums.log_variances += std::log(variances);
    sums.kernels += Student ? std::log(kernels) : kernels;
  }
  return sums;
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

std::vector<Volatility::Lag> Volatility::lags_of(const Garch& model) {
  std::vector<Lag> lags(std::max<Index>({1, length(model.alpha), length(model.beta)}));
  for (Index j = 0; j < length(model.alpha); ++j) lags[j] = {model.alpha[j], model.gamma[j], 0};
  for (Index j = 0; j < length(model.beta); ++j) lags[j].beta = model.beta[j];
  return lags;
}

Shocks::Shocks(const Mask& observed, Vector errors, Span variances) : values(std::move(errors)) {
  double squares = 0, count = 0;
  for (Index t = 0, end = 0, gap = -1; t < length(values); t = end) {
    // Once the filter has settled, the variance stays the same until a gap.
    if (gap < t) gap = next_gap(observed, t);
    for (end = t + 1; end < gap && variances[end] == variances[t];) ++end;
    const double weight = observed[t] ? 1 / std::sqrt(variances[t]) : kNaN;
    for (Index i = t; weight != 1 && i < end; ++i) values[i] *= weight;
    if (std::isnan(weight)) continue;
    const Span run = Span(values).slice(t, end - t);
    squares += dot(run, run), count += real(run.size());
    log_determinant += real(run.size()) * std::log(variances[t]);
  }
  mean_square = squares / count;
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
  const Sums sums = student ? sums_of<true>(model, start, shocks) : sums_of<false>(model, start, shocks);
  return sums.count * constant + sums.log_variances / 2 + (student ? power : 0.5) * sums.kernels;
}

}  // namespace bj
