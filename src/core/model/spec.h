// The orders of a model, as a product of ARIMA factors, and where its coefficients and lags lie.
#pragma once

#include "../base/types.h"

namespace bj {

struct Factor {
  Index period, p, d, q;
};

using Factors = std::vector<Factor>;

// The AR or the MA coefficients of one factor. Coefficients run factor by factor, AR before MA.
struct Block {
  Index offset, order, period;
  bool autoregressive;

  // A coefficient enters its polynomial as 1 - phi B or as 1 + theta B.
  double sign() const { return autoregressive ? -1 : 1; }
};

struct Spec {
  // Throws unless the orders are valid and within the limits.
  explicit Spec(std::vector<Factor> factors);

  Index ar_degree() const { return ar_lags.empty() ? 0 : ar_lags.back(); }
  Index ma_degree() const { return ma_lags.empty() ? 0 : ma_lags.back(); }
  Index start_up() const { return length(differences) - 1; }
  Index kalman_size() const { return std::max(ar_degree() + start_up(), ma_degree() + 1); }

  // The coefficients that follow the ARMA ones.
  Span regression(Span coefs) const { return coefs.slice(coefficients, coefs.size() - coefficients); }

  // The same differences with white noise in place of the ARMA part.
  Spec without_arma() const;

  std::vector<Factor> factors;
  std::vector<Block> blocks;  // the non-empty ones
  Index coefficients = 0;
  Vector differences{1};  // the product of all (1 - B^period)^d
  // The lags above 0, increasing, that can be non-zero once the factors are multiplied out.
  Indices ar_lags, ma_lags, difference_lags, integrated_lags;
};

}  // namespace bj
