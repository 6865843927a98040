#include "sample_acf.h"

#include <cmath>

#include "../base/lagged.h"

namespace bj {

SampleAcf sample_acf(Span x, Index last_lag, bool demean, Monitor& monitor) {
  const double* first = std::find_if(x.begin(), x.end(), [](double value) { return !std::isnan(value); });
  require(first != x.end(), "data", "There are no observed values.");
  // Measuring from the first value makes a constant series exactly zero.
  const double origin = demean ? *first : 0;
  Index count = 0;
  double total = 0;
  double unit = std::numeric_limits<double>::min();
  for (const double value : x) {
    if (std::isnan(value)) continue;
    ++count;
    total += value - origin;
    unit = std::max(unit, std::abs(value - origin));
  }
  const double offset = demean ? total / real(count) : 0;
  Vector work(x.size());
  for (Index t = 0; t < x.size(); ++t) work[t] = std::isnan(x[t]) ? 0 : (x[t] - origin - offset) * (1 / unit);
  SampleAcf acf{lagged_products(work, last_lag, monitor), Vector(last_lag + 1), 0};
  if (count < x.size()) {
    for (Index t = 0; t < x.size(); ++t) work[t] = std::isnan(x[t]) ? 0 : 1;
    acf.pairs = lagged_products(work, last_lag, monitor);
  } else {
    for (Index lag = 0; lag <= std::min(last_lag, count); ++lag) acf.pairs[lag] = real(count - lag);
  }
  const double variance = acf.correlations[0] / real(count);
  acf.variance = variance * unit * unit;
  for (Index lag = 0; lag <= last_lag; ++lag) {
    double& value = acf.correlations[lag];
    const bool defined = acf.pairs[lag] > 0 && variance > 0;
    value = defined ? std::clamp(value / (acf.pairs[lag] + real(lag)) / variance, -1.0, 1.0) : kNaN;
  }
  return acf;
}

Vector bartlett_errors(const SampleAcf& acf) {
  Vector errors(acf.pairs.size());
  double sum = 1;
  for (Index lag = 1; lag < length(errors); ++lag) {
    errors[lag] = acf.pairs[lag] > 0 ? std::sqrt(sum / (acf.pairs[lag] + real(lag))) : kNaN;
    if (acf.pairs[lag] > 0) sum += 2 * square(acf.correlations[lag]);
  }
  return errors;
}

Vector deviations_from_mean(Span x) {
  // A running mean stays exactly at a constant.
  double mean = 0;
  Index count = 0;
  for (const double value : x) {
    if (!std::isnan(value)) mean += (value - mean) / real(++count);
  }
  Vector deviations = x.copy();
  for (double& value : deviations) value -= mean;
  return deviations;
}

Vector ljung_box(const SampleAcf& acf) {
  Vector statistics(length(acf.pairs) - 1);
  double total = 0;
  for (Index lag = 1; lag < length(acf.pairs); ++lag) {
    const double n = acf.pairs[lag] + real(lag);
    if (acf.pairs[lag] > 0) total += n * (n + 2) * square(acf.correlations[lag]) / acf.pairs[lag];
    statistics[lag - 1] = total;
  }
  return statistics;
}

}  // namespace bj
