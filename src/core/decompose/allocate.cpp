#include <cmath>
#include <map>

#include "../model/polynomial.h"
#include "parts.h"

namespace bj {
namespace {

// An AR root further from a part's frequencies than this makes no peak there.
constexpr double kFrequencyTolerance = 2 * kPi / 180;

// Nor does a smaller root in B^period, although its modulus in B is near 1.
constexpr double kSeasonalRoot = 0.2;

// For each divisor m of `period`, the factor of 1 - B^period whose roots repeat after m steps and no fewer.
// The coefficients are whole numbers, so long periods lose no digits as a product over the roots would.
std::map<Index, Vector> cyclotomic_factors(Index period) {
  std::map<Index, Vector> factors;
  for (Index m = 1; m <= period; ++m) {
    if (period % m != 0) continue;
    Vector rest = multiply(Vector{1}, Vector{1, -1}, m);
    for (const auto& [divisor, factor] : factors) {
      if (m % divisor == 0) rest = divide(rest, factor, length(rest) - length(factor) + 1);
    }
    factors[m] = rest;
  }
  return factors;
}

class Allocation {
 public:
  Allocation(const Indices& periods, double trend_modulus)
      : parts(periods.size() + 2), periods_(periods), trend_modulus_(trend_modulus) {}

  // Shares out 1 - (modulus B)^period.
  void add_cycle(Index period, double modulus, Vector Part::*polynomial) {
    std::vector<Vector> shares(parts.size(), Vector{1});
    for (const auto& [repeat, factor] : cyclotomic_factors(period)) {
      Vector& share = shares[owner_of(repeat)];
      share = multiply(share, factor);
    }
    for (Index j = 0; j < length(parts); ++j) {
      parts[j].*polynomial = multiply(parts[j].*polynomial, damp(shares[j], modulus));
    }
  }

  void add_ordinary_roots(const std::vector<Complex>& roots) {
    std::vector<std::vector<Complex>> shares(parts.size());
    for (const Complex& root : roots) shares[owner_of(root)].push_back(root);
    for (Index j = 0; j < length(parts); ++j)
      parts[j].ar = multiply(parts[j].ar, from_inverse_roots(shares[j]));
  }

  void add_seasonal_roots(const std::vector<Complex>& roots, Index period) {
    std::vector<Complex> others;
    for (const Complex& root : roots) {
      const double modulus = std::pow(std::abs(root), 1 / real(period));
      if (root.imag() == 0 && root.real() >= kSeasonalRoot && modulus >= kClearModulus) {
        add_cycle(period, modulus, &Part::ar);
      } else {
        others.push_back(root);
      }
    }
    parts.back().ar = multiply(parts.back().ar, from_inverse_roots(others), period);
  }

  std::vector<Part> parts;

 private:
  Index owner_of(Index repeat) const {
    if (repeat == 1) return 0;
    return 1 + (std::find_if(periods_.begin(), periods_.end(),
                             [&](Index period) { return period % repeat == 0; }) -
                periods_.begin());
  }

  Index owner_of(const Complex& root) const {
    const double frequency = std::abs(std::arg(root));
    const double spacing = periods_.empty() ? kPi : 2 * kPi / real(periods_.back());
    const double tolerance = std::min(kFrequencyTolerance, spacing / 8);
    if (frequency <= tolerance && std::abs(root) >= trend_modulus_) return 0;
    for (Index j = 0; j < length(periods_) && frequency > tolerance && std::abs(root) >= kClearModulus; ++j) {
      const double step = 2 * kPi / real(periods_[j]);
      if (std::abs(std::remainder(frequency, step)) <= tolerance) return j + 1;
    }
    return length(parts) - 1;
  }

  const Indices& periods_;
  double trend_modulus_;
};

}  // namespace

std::vector<Part> allocate_roots(const Model& model, const Indices& periods, double trend_modulus) {
  Allocation allocation(periods, trend_modulus);
  for (const Factor& factor : model.spec.factors) {
    require(
        factor.period == 1 || factor.d == 0 || std::count(periods.begin(), periods.end(), factor.period) > 0,
        "argument", "The periods must include the model's.");
    for (Index pass = 0; pass < factor.d; ++pass) allocation.add_cycle(factor.period, 1, &Part::differences);
  }
  for (const Block& block : model.spec.blocks) {
    if (!block.autoregressive) continue;
    const std::vector<Complex> roots = inverse_roots(block_polynomial(block, model.arma));
    if (block.period == 1) {
      allocation.add_ordinary_roots(roots);
    } else {
      allocation.add_seasonal_roots(roots, block.period);
    }
  }
  return allocation.parts;
}

}  // namespace bj
