#include "predictive.h"

#include <cmath>
#include <utility>

namespace bj {
namespace {

// Where roots cancel on the unit circle, derivatives say nothing of errors of the actual size. So the ARMA
// estimates may add at most this multiple of the rest of the variance.
constexpr double kLargestArmaRatio = 4;

}  // namespace

Predictive predictive(Forecast forecast, const Noise& noise) {
  const Vector zeros(forecast.mean.size());
  Predictive result{std::move(forecast.mean), zeros, zeros, zeros, zeros};
  for (Index h = 0; h < length(zeros); ++h) {
    const double plugin =
        std::isinf(forecast.variance[h]) ? kInfinity : noise.variance * forecast.variance[h];
    const double bias = noise.restricted ? 0 : forecast.log_variance_bias[h];
    const double inflation = (1 + noise.free / noise.df) * std::exp(bias);
    const double from_arma =
        std::min(forecast.arma_variance[h], kLargestArmaRatio * (plugin + forecast.regression_variance[h]));
    result.plugin[h] = plugin;
    result.innovation[h] = inflation * plugin;
    result.estimation[h] = inflation * (forecast.regression_variance[h] + from_arma);
    // Satterthwaite: the t distribution whose variance estimate is as uncertain as this one.
    result.df[h] =
        std::max(2 / (2 / noise.df + forecast.log_variance_variance[h]), std::min(noise.df, kFewestDf));
  }
  return result;
}

}  // namespace bj
