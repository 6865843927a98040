#include "dynamics.h"

#include "../base/statistics.h"
#include "../diagnose/least_squares.h"
#include "../model/polynomial.h"

namespace bj {
namespace {

// A partial autocorrelation of 1 would leave the filter no variance.
constexpr double kLargestPartial = 0.99;

// The changes of one series after another's, each with a mean square of 1. A NaN keeps the series apart.
Vector joined_changes(const std::vector<Span>& donors) {
  Vector all;
  for (const Span donor : donors) {
    const Vector values = in_units_of_largest(donor);
    Vector changes(values.size(), kNaN), squares = changes;
    for (Index t = 1; t < length(values); ++t) squares[t] = square(changes[t] = values[t] - values[t - 1]);
    const double size = std::sqrt(mean_of(squares));
    if (!(size > kRoundingError)) continue;
    for (const double change : changes) all.push_back(change / size);
  }
  return all;
}

}  // namespace

Vector common_autoregression(const std::vector<Span>& donors, Index period, const Tuning& tuning,
                             Monitor& monitor) {
  const Index order = period * static_cast<Index>(std::ceil(tuning.dynamics_lags / real(period))) + 1;
  Vector forward = joined_changes(donors), backward = forward, ar;
  for (Index m = 1; m <= order; ++m, monitor.check()) {
    double pairs = 0, products = 0, energy = 0;
    for (Index t = m; t < length(forward); ++t) {
      if (std::isnan(forward[t] + backward[t - m])) continue;
      pairs += 1, products += forward[t] * backward[t - m];
      energy += square(forward[t]) + square(backward[t - m]);
    }
    if (pairs < tuning.fewest_pairs || !(energy > 0)) break;
    const double partial = std::clamp(2 * products / energy, -kLargestPartial, kLargestPartial);
    for (Index t = m; t < length(forward); ++t) {
      const double error = forward[t];
      forward[t] -= partial * backward[t - m];
      backward[t - m] -= partial * error;
    }
    ar.push_back(0);
    step_up(ar.data(), m, partial);
  }
  return ar;
}

}  // namespace bj
