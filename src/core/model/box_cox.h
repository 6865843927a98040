// The Box-Cox transformation between the data and the scale on which a model runs.
#pragma once

#include <cmath>
#include <optional>

#include "../base/types.h"

namespace bj {

// The transformation less its value at `origin`. That is 1, unless the transformed values would differ only
// in their last digits, as those near 1e13 do under lambda = -1.
struct BoxCox {
  double operator()(double value) const {
    const double log = std::log(value / origin);
    return lambda == 0 ? log : std::expm1(lambda * log) * std::pow(origin, lambda) / lambda;
  }
  double inverse(double value) const {
    return origin *
           std::exp(lambda == 0 ? value : std::log1p(lambda * value / std::pow(origin, lambda)) / lambda);
  }
  // What to add for the plain transformation.
  double shift() const { return BoxCox{lambda}(origin); }
  bool operator==(const BoxCox& other) const { return lambda == other.lambda && origin == other.origin; }

  double lambda;
  double origin = 1;
};

// Nothing stands for the series as it is.
using Scale = std::optional<BoxCox>;

// The range of the plainly transformed values, as a share of the largest in size. NaN unless the values are
// positive and vary.
double resolution(Span values, double lambda);

// The origin can be moved only for a model that is `level_free`.
Scale scale_for(Span values, std::optional<double> lambda, bool level_free);

// Throws if a value is outside the domain, or overflows.
Vector transformed(Span values, const Scale& scale);

}  // namespace bj
