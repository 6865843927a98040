// AIC, AICc and BIC in the conventions that textbooks and programs use.
#pragma once

#include <cmath>

#include "../base/types.h"

namespace bj {

enum class Convention { kStandard, kVariance, kAstsa, kAstsaClassic };

struct FitSize {
  double k;       // free coefficients, without the variance
  double n;       // observations in the likelihood
  double length;  // of the series
};

struct Criteria {
  double aic, aicc, bic;
};

inline Criteria information_criteria(double loglik, double sigma2, const FitSize& size,
                                     Convention convention) {
  const auto [k, n, total] = size;
  const auto corrected = [](double base, double numerator, double denominator) {
    return denominator > 0 ? base + numerator / denominator : kInfinity;
  };
  const double aic = -2 * loglik + 2 * (k + 1);
  const double bic = -2 * loglik + (k + 1) * std::log(n);
  const double spread = std::log(sigma2);
  switch (convention) {
    case Convention::kVariance:
      return {n * spread + 2 * k, corrected(n * spread + 2 * k, 2 * k * (k + 1), n - k - 1),
              n * spread + k * std::log(n)};
    case Convention::kAstsa:
      return {aic / n, corrected(aic / n, 2 * k * (k + 1), (n - k - 1) * n), bic / n};
    case Convention::kAstsaClassic:
      return {spread + (total + 2 * k) / total, corrected(spread, total + k, total - k - 2),
              spread + k * std::log(total) / total};
    default:
      return {aic, corrected(aic, 2 * (k + 1) * (k + 2), n - k - 2), bic};
  }
}

}  // namespace bj
