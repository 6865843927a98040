#include "kpss.h"

#include <cmath>
#include <iterator>
#include <numeric>

#include "sample_acf.h"

namespace bj {

double kpss_statistic(Span x, Monitor& monitor) {
  Vector values;
  std::copy_if(x.begin(), x.end(), std::back_inserter(values), [](double v) { return std::isfinite(v); });
  if (length(values) < 5) return 0;
  const double n = real(length(values));
  const auto lags = static_cast<Index>(4 * std::pow(n / 100, 0.25));
  const SampleAcf acf = sample_acf(values, std::min(lags, length(values) - 1), true, monitor);
  if (!(acf.variance > 0)) return 0;
  double long_run = 1;
  for (Index lag = 1; lag < length(acf.correlations); ++lag) {
    long_run += 2 * (1 - real(lag) / real(lags + 1)) * acf.correlations[lag];
  }
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / n;
  const double deviation = std::sqrt(acf.variance);
  double partial_sum = 0;
  double squares = 0;
  for (const double value : values) squares += square(partial_sum += (value - mean) / deviation);
  return squares / (n * n * long_run);
}

}  // namespace bj
