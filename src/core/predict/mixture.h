// The mean and variance of a mixture of distributions, at each of many times.
#pragma once

#include <cmath>

#include "../base/types.h"

namespace bj {

// A component whose mean is NaN at some time is left out there, and the others share its weight.
struct Mixture {
  explicit Mixture(Index size) : weights(size), means(size, kNaN), variances(size, kNaN) {}

  // Adds a component whose variances are `unit` times those given.
  void add(Span new_means, Span new_variances, double unit, double weight) {
    for (Index t = 0; t < new_means.size(); ++t) {
      if (std::isnan(new_means[t]) || weight == 0) continue;
      if (weights[t] == 0) means[t] = variances[t] = 0;
      const double share = weight / (weights[t] += weight);
      const double distance = new_means[t] - means[t];
      means[t] += share * distance;
      variances[t] += share * (unit * new_variances[t] - variances[t]);
      if (share < 1) variances[t] += share * (1 - share) * square(distance);
    }
  }

  Vector weights, means, variances;
};

}  // namespace bj
