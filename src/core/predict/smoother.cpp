#include "smoother.h"

#include <cmath>

#include "../base/linalg.h"
#include "gap_filter.h"

namespace bj {
namespace {

// Fills each missing value that the observations before it determine.
Smoothed smooth_forwards(const Model& model, const Mask& observed, const Vector& noise, Monitor& monitor) {
  const Index begin = Extent(observed).begin;
  const DiffusePlan plan(model.spec, observed, begin, length(noise), monitor);
  Smoothed result{noise, Vector(noise.size(), kInfinity)};
  smooth_through_gaps(model, {plan, &result.mean[begin], 1}, &result.variance[begin], monitor);
  for (Index t = 0; t < length(noise); ++t) {
    if (t < begin || plan.roles[t - begin] != Role::kMissing) result.mean[t] = kNaN;
  }
  return result;
}

}  // namespace

Smoothed smooth(const Spec& spec, Span coefs, const Data& data, Monitor& monitor) {
  const Model model(spec, coefs);
  Mask observed = data.observed();
  require(is_stationary(spec, coefs), "model", "The AR part is not stationary, so gaps cannot be filled.");
  require(Extent(observed).size() > spec.start_up(), "data", "The series is shorter than its differences.");
  check_gap_limit(spec, 1);
  require(real(data.size()) * real(spec.kalman_size()) <= 1e9, "limit",
          "The series is too long to smooth with this model. Fill its gaps in parts.");
  const Span regression = spec.regression(coefs);
  Vector noise = noise_table(data, regression, observed).values();
  Smoothed result = smooth_forwards(model, observed, noise, monitor);
  // An ARIMA model is the same backwards, which reaches the gaps at the start.
  std::reverse(observed.begin(), observed.end());
  std::reverse(noise.begin(), noise.end());
  bool all_filled = true;
  for (Index t = 0; t < data.size(); ++t)
    all_filled &= observed[data.size() - 1 - t] || !std::isnan(result.mean[t]);
  const Smoothed reversed = all_filled ? result : smooth_forwards(model, observed, noise, monitor);
  for (Index t = 0, mirror = data.size() - 1; t < data.size(); ++t, --mirror) {
    if (!observed[mirror] && std::isnan(result.mean[t])) {
      result.mean[t] = reversed.mean[mirror];
      result.variance[t] = reversed.variance[mirror];
    }
    for (Index j = 0; j < data.terms(); ++j) result.mean[t] += regression[j] * data.term(t, j);
    if (std::isnan(result.mean[t])) result.variance[t] = kInfinity;
    if (std::isfinite(data.y(t))) {
      result.mean[t] = data.y(t);
      result.variance[t] = 0;
    }
  }
  return result;
}

}  // namespace bj
