#include "process.h"

#include <cmath>

#include "../model/polynomial.h"

namespace bj {
namespace {

// An AR filter runs in until its start has faded by this many powers of e.
constexpr double kFading = 32;

// It may take so many of its own periods for that. This allows inverse roots up to 0.9999, or 0.99 under the
// longest seasons.
double longest_run_in(Index period) { return std::max(3.2e5, 3200 * real(period)); }

double run_in(const Block& block, Span coefs) {
  const double radius = spectral_radius(block_polynomial(block, coefs));
  if (radius >= 1) return kInfinity;
  return real(block.period) * (real(block.order) + (radius > 0 ? -kFading / std::log(radius) : 0));
}

// Applies a block's operator, or its inverse if it is autoregressive, along the values in place.
void apply_forwards(const Block& block, Span coefs, Vector& values) {
  const Span own = coefs.slice(block.offset, block.order);
  const auto add_lags = [&](Index t) {
    double sum = values[t];
    for (Index j = 0, lag = block.period; j < own.size() && lag <= t; ++j, lag += block.period)
      sum += own[j] * values[t - lag];
    values[t] = sum;
  };
  const Index size = length(values);
  for (Index t = 0; t < size; ++t) add_lags(block.autoregressive ? t : size - 1 - t);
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

// Those of fractional noise, over lags of both signs, pass through each ARMA factor forwards and backwards.
// Unlike Sowell's (1992) sums, this allows repeated roots and seasons.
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
  for (Index direction = 0; direction < 2; ++direction) {
    for (const Block& block : model.spec.blocks) apply_forwards(block, model.arma, values);
    std::reverse(values.begin(), values.end());
  }
  Vector result = Span(values).slice(margin, last_lag + 1).copy();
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
