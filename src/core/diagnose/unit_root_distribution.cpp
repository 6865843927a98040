#include "unit_root_distribution.h"

#include <cmath>

#include "../base/linalg.h"
#include "unit_root_tables.h"

namespace bj {
namespace {

// Beyond the tables, the normal score goes on along the line through the last quantile and the one so many
// before it. Neighbours would give a slope that is mostly the simulation's noise.
constexpr Index kTailSteps = 4;

template <std::size_t Terms>
Vector quantiles_from(const double (&surfaces)[kQuantiles][Terms], const Vector& terms) {
  Vector quantiles;
  for (const auto& coefficients : surfaces) quantiles.push_back(dot({coefficients, Terms}, terms));
  std::sort(quantiles.begin(), quantiles.end());  // separate surfaces may cross where they lie close
  return quantiles;
}

}  // namespace

UnitRootDistribution::UnitRootDistribution(UnitRootTest test, Deterministic terms, Index rows, Index lags)
    : is_kpss_(test == UnitRootTest::kKpss), rows_(real(rows)) {
  const double x = real(kLeastUnitRootRows) / rows_;
  const bool trend = terms == Deterministic::kTrend;
  if (is_kpss_) {
    const double share = real(lags + 1) / rows_;
    Vector powers{1};
    while (length(powers) < 6) powers.push_back(powers.back() * share);
    powers.insert(powers.end(), {x, x * share, x * share * share, x * x, x * x * share});
    quantiles_ = quantiles_from(trend ? kKpssTrend : kKpssDrift, powers);
  } else {
    const auto& surfaces = terms == Deterministic::kNone ? kTauNone : trend ? kTauTrend : kTauDrift;
    quantiles_ = quantiles_from(surfaces, {1, x, x * x});
  }
}

double UnitRootDistribution::straightened(double statistic) const {
  if (is_kpss_) return std::log(statistic);
  return std::copysign(std::sqrt(rows_ * std::log1p(square(statistic) / rows_)), statistic);
}

double UnitRootDistribution::unstraightened(double value) const {
  if (is_kpss_) return std::exp(value);
  return std::copysign(std::sqrt(rows_ * std::expm1(square(value) / rows_)), value);
}

double UnitRootDistribution::p_value(double statistic) const {
  const double value = straightened(statistic);
  const Index last = kQuantiles - 1;
  const Index above = std::upper_bound(quantiles_.begin(), quantiles_.end(), value) - quantiles_.begin();
  const Index low = above == 0 ? 0 : above > last ? last - kTailSteps : above - 1;
  const Index high = above == 0 ? kTailSteps : std::min(above, last);
  const double share = (value - quantiles_[low]) / (quantiles_[high] - quantiles_[low]);
  const double score = kFirstScore + kScoreStep * (real(low) + share * real(high - low));
  return std::erfc((is_kpss_ ? score : -score) / std::sqrt(2.0)) / 2;
}

double UnitRootDistribution::critical_value(double score) const {
  const double position = ((is_kpss_ ? -score : score) - kFirstScore) / kScoreStep;
  require(position >= 0 && position < kQuantiles - 1, "argument", "The level lies outside the tables.");
  const auto low = static_cast<Index>(position);
  return unstraightened(quantiles_[low] + (position - real(low)) * (quantiles_[low + 1] - quantiles_[low]));
}

}  // namespace bj
