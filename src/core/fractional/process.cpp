#include "process.h"

#include <cmath>

#include "../model/polynomial.h"

namespace bj {
namespace {

// An AR filter runs in until its start has faded by this many powers of e.
constexpr double kFading = 32;

// A run-in may take at most so many steps. This allows inverse roots up to 0.9999, or 0.99 under the
// longest seasons.
double longest_run_in(Index period) { return std::max(3.2e5, 3200 * real(period)); }

double run_in(const Block& block, Span coefs) {
  const double radius = spectral_radius(block_polynomial(block, coefs));
  if (radius >= 1) return kInfinity;
  return real(block.period) * (real(block.order) + (radius > 0 ? -kFading / std::log(radius) : 0));
}

// Applies the ARMA operator along the values, which it takes to be 0 before they start.
Vector filtered(const Model& model, Span values) {
  Vector result = values.copy();
  for (const Index lag : model.spec.ma_lags)
    add_multiple(result.data() + lag, model.ma[lag], values.slice(0, values.size() - lag));
  const Indices& lags = model.spec.ar_lags;
  const double first = length(model.ar) > 1 ? model.ar[1] : 0;
  const auto others = std::upper_bound(lags.begin(), lags.end(), 1);
  double latest = 0;
  for (Index t = 0; !lags.empty() && t < length(result); ++t) {
    double sum = result[t];
    for (auto lag = others; lag != lags.end() && *lag <= t; ++lag) sum -= model.ar[*lag] * result[t - *lag];
    result[t] = latest = sum - first * latest;
  }
  return result;
}

}  // namespace

bool Fractional::is_computable() const {
  return std::abs(d) < 0.5 &&
         std::all_of(arima.spec.blocks.begin(), arima.spec.blocks.end(), [&](const Block& block) {
           return !block.autoregressive || run_in(block, arima.arma) <= longest_run_in(block.period);
         });
}

Vector fractional_difference(double d, Index count) {
  Vector terms(count, 1);
  for (Index j = 1; j < count; ++j) terms[j] = terms[j - 1] * (real(j - 1) - d) / real(j);
  return terms;
}

// The autocovariances of fractional noise, over lags of both signs, pass through the ARMA operator forwards
// and backwards. Unlike Sowell's (1992) sums, this allows repeated roots and seasons.
Vector autocovariances(const Fractional& process, Index last_lag) {
  require(process.is_computable(), "model",
          "The AR part is not stationary, or too nearly so for a fractional model. Write a unit root as a "
          "difference.");
  const Model& model = process.arima;
  double longest = 0;
  for (const Block& block : model.spec.blocks) {
    if (block.autoregressive) longest = std::max(longest, run_in(block, model.arma));
  }
  const Index margin = static_cast<Index>(longest) + model.spec.ar_degree() + model.spec.ma_degree();
  const double d = process.d;
  Vector values(last_lag + 1 + 2 * margin);
  values[margin] = std::tgamma(1 - 2 * d) / square(std::tgamma(1 - d));
  for (Index k = 1; margin + k < length(values); ++k)
    values[margin + k] = values[margin + k - 1] * ((real(k - 1) + d) / (real(k) - d));
  for (Index k = 1; k <= margin; ++k) values[margin - k] = values[margin + k];
  values = filtered(model, values);
  std::reverse(values.begin(), values.end());
  values = filtered(model, Span(values).slice(0, margin + last_lag + 1));
  Vector result(values.rbegin(), values.rbegin() + last_lag + 1);
  for (double& value : result) value = std::abs(value) < 1e-60 ? 0 : value;  // subnormal numbers are slow
  return result;
}

Vector psi_weights(const Fractional& process, Index count) {
  return divide(multiply(fractional_difference(-process.d, count), process.arima.ma),
                process.arima.integrated, count);
}

Vector inverse_weights(const Fractional& process, Index count) {
  return divide(multiply(fractional_difference(process.d, count), process.arima.integrated), process.arima.ma,
                count);
}

Vector forecast_mse(const Fractional& process, Index horizon) {
  Vector twin = process.arima.arma;
  const double growth = make_invertible(process.arima.spec, twin);
  Vector mse = psi_weights(Fractional{Model(process.arima.spec, twin), process.d}, horizon);
  double total = 0;
  for (double& term : mse) term = total += growth * square(term);
  return mse;
}

}  // namespace bj
