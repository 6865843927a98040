#include <cmath>
#include <utility>

#include "../model/polynomial.h"
#include "parts.h"
#include "spectrum.h"

namespace bj {
namespace {

// The partial fractions take time with the cube of the longest lag.
constexpr Index kLongestLag = 2000;

// A smaller deficit of white noise is a rounding error.
constexpr double kNegligibleNoise = 1e-7;

Vector denominator(const Part& part) { return multiply(part.differences, part.ar); }

// The autocovariances of the other parts' denominators together.
Vector cofactor(const std::vector<Part>& parts, Index own) {
  Vector product{1};
  for (Index j = 0; j < length(parts); ++j) {
    if (j != own) product = multiply(product, denominator(parts[j]));
  }
  return autocovariances_of(product);
}

// Splits the spectrum of the model into partial fractions. The irregular takes the polynomial part too.
void set_numerators(const Model& model, std::vector<Part>& parts) {
  const Index size = std::max(length(model.integrated) - 1, length(model.ma));
  Matrix system(size, size);
  Indices first{0};
  Vector units;
  for (Index j = 0; j < length(parts); ++j) {
    first.push_back(j + 1 < length(parts) ? first[j] + length(denominator(parts[j])) - 1 : size);
    const Vector others = cofactor(parts, j);
    units.push_back(others[0]);
    const auto at = [&](Index lag) { return lag < length(others) ? others[lag] / others[0] : 0; };
    for (Index m = 0; m < first[j + 1] - first[j]; ++m) {
      for (Index h = 0; h < size; ++h)
        system(h, first[j] + m) = at(std::abs(h - m)) + (m > 0 ? at(h + m) : 0);
    }
  }
  Vector whole = autocovariances_of(model.ma);
  whole.resize(size);
  const Vector solution = solve(system, whole);
  for (Index j = 0; j < length(parts); ++j) {
    parts[j].autocovariances = {0};
    add_autocovariances(parts[j].autocovariances, 1 / units[j],
                        Span(solution).slice(first[j], first[j + 1] - first[j]));
  }
}

void add_white_noise(Part& part, double variance) {
  add_autocovariances(part.autocovariances, variance, autocovariances_of(denominator(part)));
}

// Where an MA root cancels a pole, rounding can leave the numerator below zero, which no process has.
void keep_positive_at_poles(Part& part, Index period) {
  double lowest = 0;
  for (Index k = period > 1 ? 1 : 0; 2 * k <= period; ++k) {
    lowest = std::min(lowest, spectrum_at(part.autocovariances, 2 * kPi * real(k) / real(period)));
  }
  part.autocovariances[0] -= 2 * lowest;
}

Canonical decompose_as(std::vector<Part> allocated, const Model& model, const Indices& periods,
                       Monitor& monitor) {
  Canonical result{std::move(allocated)};
  std::vector<Part>& parts = result.parts;
  set_numerators(model, parts);
  Part& irregular = parts.back();
  for (Index j = 0; j + 1 < length(parts); ++j) {
    const double spare = lowest_ratio(parts[j].autocovariances, denominator(parts[j]), monitor);
    add_white_noise(parts[j], -spare);
    add_white_noise(irregular, spare);
    keep_positive_at_poles(parts[j], j == 0 ? 1 : periods[j - 1]);
  }
  const double deficit = std::max(0.0, -lowest_ratio(irregular.autocovariances, irregular.ar, monitor));
  add_white_noise(irregular, deficit);
  if (deficit > kNegligibleNoise) result.added_noise = deficit;
  return result;
}

}  // namespace

Canonical decompose(const Model& model, const Indices& periods, Monitor& monitor) {
  require(model.spec.kalman_size() <= kLongestLag, "limit",
          "The longest lag of the model is past the limit of 2,000 for a decomposition. Use effect_cycle() "
          "for so long a period.");
  Canonical usual = decompose_as(allocate_roots(model, periods, kClearModulus), model, periods, monitor);
  if (usual.added_noise == 0) return usual;
  // A weak positive root may be what the trend lacks.
  std::vector<Part> other = allocate_roots(model, periods, 0.1);
  if (other[0].ar == usual.parts[0].ar) return usual;
  Canonical second = decompose_as(std::move(other), model, periods, monitor);
  if (second.added_noise < usual.added_noise) return second;
  return usual;
}

}  // namespace bj
