// A model as a sum of independent processes: the trend, a seasonal for each period, and last the irregular.
#pragma once

#include "../base/monitor.h"
#include "../model/model.h"

namespace bj {

// differences(B) ar(B) times the part is a moving average with these autocovariances, at unit innovation
// variance.
struct Part {
  Vector differences{1}, ar{1};
  Vector autocovariances;
};

struct Canonical {
  std::vector<Part> parts;
  double added_noise = 0;  // the variance of the white noise that the model needed to have a decomposition
};

// An AR root of a smaller modulus makes no clear peak, and is left to the irregular.
inline constexpr double kClearModulus = 0.5;

// The parts' differences and AR polynomials: each root goes where its frequency is. `periods` increase, and
// include those of the model's factors. A frequency of several belongs to the shortest.
std::vector<Part> allocate_roots(const Model& model, const Indices& periods, double trend_modulus);

// The canonical decomposition of Hillmer and Tiao (1982), which leaves the irregular all the white noise that
// the other parts can spare. The model must be stationary.
Canonical decompose(const Model& model, const Indices& periods, Monitor& monitor);

}  // namespace bj
