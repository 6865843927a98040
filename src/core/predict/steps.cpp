#include "steps.h"

#include <cmath>

#include "innovation_weights.h"

namespace bj {
Steps predict_steps(const Spec& spec, Span coefs, const Data& data, Start start, Index lead,
                    Monitor& monitor) {
  require(lead >= 1, "argument", "The lead must be at least 1.");
  const Filtered filtered(spec, coefs, data, start, monitor);
  Steps steps{Vector(data.size(), kNaN), filtered.variances};
  for (Index t = 0; t < data.size(); ++t) {
    const bool wanted = filtered.observed[t] || (lead > 1 && data.has_terms(t));
    if (!wanted || !std::isfinite(filtered.variances[t])) continue;
    steps.predictions[t] = (filtered.observed[t] ? data.y(t) : 0) - filtered.errors[t];
  }
  if (lead == 1) return steps;
  const Index first =
      std::min(data.size(), first_origin(spec, start, filtered.observed, filtered.variances) + lead);
  std::fill_n(steps.predictions.begin(), first, kNaN);
  if (first == data.size()) return steps;
  const auto forget = [&](Index t, const Vector& weights, double variance) {
    for (Index j = 1; j < std::min(lead, data.size() - t); ++j) {
      if (weights[j] == 0) continue;
      steps.predictions[t + j] -= std::isnan(variance) ? kNaN : weights[j] * filtered.errors[t];
      steps.variances[t + j] += square(weights[j]) * variance;
    }
  };
  for_each_innovation(Model(spec, coefs), start, filtered.observed, filtered.variances, 0, lead, forget,
                      monitor);
  return steps;
}

}  // namespace bj
