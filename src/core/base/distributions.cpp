#include "distributions.h"

namespace bj {

// Stirling's series. std::lgamma() writes to a global variable.
double log_gamma(double x) {
  double product = 1;
  while (x < 15) product *= x++;
  const double inverse_square = 1 / square(x);
  const double series =
      (1 - inverse_square * (1.0 / 30 - inverse_square * (1.0 / 105 - inverse_square / 140))) / (12 * x);
  return (x - 0.5) * std::log(x) - x + std::log(2 * kPi) / 2 + series - std::log(product);
}

namespace {

// The log of the incomplete beta ratio by its continued fraction (Abramowitz and Stegun 26.5.8), which
// converges quickly below the mean. `rest` is 1 - x.
double log_beta_ratio(double x, double rest, double a, double b) {
  double numerators = 1, denominators = 0, fraction = 1, change = 0;
  for (Index step = 1; step < 100000 && std::abs(change - 1) > 1e-14; ++step) {
    const double m = std::floor(real(step) / 2);
    const double term = x * (step % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m)) /
                        ((a + real(step) - 1) * (a + real(step)));
    denominators = 1 / (1 + term * denominators);
    numerators = 1 + term / numerators;
    change = numerators * denominators;
    fraction *= change;
  }
  return a * std::log(x) + b * std::log(rest) + log_gamma(a + b) - log_gamma(a + 1) - log_gamma(b) -
         std::log(fraction);
}

}  // namespace

// Hastings's approximation (Abramowitz and Stegun 26.2.23), and one step of Halley's method.
double normal_quantile(double probability) {
  if (probability == 0.5) return 0;
  const double tail = std::min(probability, 1 - probability), t = std::sqrt(-2 * std::log(tail));
  double score =
      (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308))) - t;
  const double miss = (normal_cdf(score) - tail) * std::sqrt(2 * kPi) * std::exp(square(score) / 2);
  score -= miss / (1 + score * miss / 2);
  return probability < 0.5 ? score : -score;
}

double log_f_tail(double ratio, double df, double residual_df) {
  if (std::isnan(ratio) || !(df > 0 && residual_df > 0)) return kNaN;
  if (ratio <= 0 || std::isinf(ratio)) return ratio <= 0 ? 0 : -kInfinity;
  const double total = residual_df + df * ratio, x = residual_df / total, rest = df * ratio / total;
  const double a = residual_df / 2, b = df / 2;
  if (x < (a + 1) / (a + b + 2)) return log_beta_ratio(x, rest, a, b);
  return std::log1p(-std::exp(log_beta_ratio(rest, x, b, a)));
}

// Two more degrees of freedom add one term to the tail.
double chi_squared_tail(double statistic, Index df) {
  if (statistic <= 0 || std::isinf(statistic)) return statistic <= 0 ? 1 : 0;
  const double half = statistic / 2;
  double tail = df % 2 == 1 ? std::erfc(std::sqrt(half)) : 0;
  for (Index k = df % 2; k < df; k += 2)
    tail += std::exp(real(k) / 2 * std::log(half) - half - log_gamma(real(k) / 2 + 1));
  return tail;
}

}  // namespace bj
