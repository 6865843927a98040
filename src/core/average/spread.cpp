#include "spread.h"

#include "marginal.h"

namespace bj {
namespace {

// Some noise is left at a level of 0, since a level of 0 is itself only a forecast.
constexpr double kSteepestSlope = 0.99;

double level_factor(const Spread& spread, double mean) {
  return spread.slope > 0 ? 1 - spread.slope + spread.slope * std::max(mean, 0.0) / spread.level : 1;
}

// Each error over its deviation at its level, or NaN.
Vector standardised_errors(const Spread& spread, const OneStep& steps) {
  Vector errors(steps.values.size());
  for (Index t = 0; t < length(errors); ++t) {
    const double variance = steps.variances[t] * level_factor(spread, steps.means[t]);
    errors[t] = variance > 0 && variance < kInfinity
                    ? (steps.values[t] - steps.means[t]) / std::sqrt(variance)
                    : kNaN;
  }
  return errors;
}

// The mean of figure(t) over the times that have an error; NaN if none has.
template <class Figure>
double mean_over(const Vector& errors, const Figure& figure) {
  double sum = 0, count = 0;
  for (Index t = 0; t < length(errors); ++t) {
    if (!std::isnan(errors[t])) sum += figure(t), count += 1;
  }
  return sum / count;
}

// One step of weighted least squares of the squared errors on the level. The steps lead to the gamma
// likelihood's maximum.
double next_slope(const Spread& spread, const OneStep& steps, const Vector& errors) {
  double weights = 0, x = 0, y = 0, xx = 0, xy = 0;
  for (Index t = 0; t < length(errors); ++t) {
    if (std::isnan(errors[t])) continue;
    const double weight = 1 / square(level_factor(spread, steps.means[t]));
    const double level = std::max(steps.means[t], 0.0) / spread.level - 1, squared = square(errors[t]);
    weights += weight, x += weight * level, y += weight * squared;
    xx += weight * square(level), xy += weight * level * squared;
  }
  const double rise = weights * xy - x * y, usual = xx * y - x * xy;
  return rise > 0 && usual > 0 && xx > 1e-12 * weights ? std::min(rise / usual, kSteepestSlope) : 0;
}

// The second factor after 0, 1, 2, ... values.
Vector recent_squares(const Spread& spread, const Vector& errors) {
  const double discount = std::pow(0.5, 1 / spread.half_life),
               largest = square(spread.largest_error) * spread.overall;
  Vector recent{spread.overall};
  recent.reserve(errors.size() + 1);
  double sum = 0, count = 0;
  for (const double error : errors) {
    if (!std::isnan(error)) {
      sum = discount * sum + std::min(square(error), largest);
      count = discount * count + 1;
    }
    recent.push_back((sum + spread.overall_worth * spread.overall) / (count + spread.overall_worth));
  }
  return recent;
}

// The quantiles of the errors about their mean, drawn towards those of the normal distribution. Knots beyond
// the outermost error go on as that does.
Vector shape_of(Vector errors, const Tuning& tuning) {
  errors.erase(std::remove_if(errors.begin(), errors.end(), [](double one) { return !std::isfinite(one); }),
               errors.end());
  if (length(errors) < 2) return {};
  std::sort(errors.begin(), errors.end());
  const double count = real(length(errors)), mean = mean_over(errors, [&](Index t) { return errors[t]; });
  Vector shape(kShapeKnots);
  for (const Index direction : {-1, 1}) {
    double excess = 0;
    for (Index knot = kShapeKnots / 2; knot >= 0 && knot < kShapeKnots; knot += direction) {
      const double rank = normal_cdf(shape_score(knot)) * (count + 1) - 1;
      if (rank >= 0 && rank < count - 1) {
        const auto below = static_cast<Index>(rank);
        excess = errors[below] + (rank - real(below)) * (errors[below + 1] - errors[below]) - mean -
                 shape_score(knot);
      }
      shape[knot] = shape_score(knot) + excess * count / (count + tuning.errors_for_shape);
    }
  }
  return shape;
}

void check_lengths(const OneStep& steps) {
  require(steps.means.size() == steps.values.size() && steps.variances.size() == steps.values.size(),
          "argument", "Each value needs its prediction.");
}

}  // namespace

Index count_errors(const OneStep& steps) {
  Index count = 0;
  for (Index t = 0; t < steps.values.size(); ++t)
    count += std::isnan(steps.values[t] + steps.means[t]) ? 0 : 1;
  return count;
}

Spread learn_spread(const OneStep& steps, const Tuning& tuning, bool by_level) {
  check_lengths(steps);
  const double half_life = std::max(tuning.half_life, tuning.half_life_share * real(count_errors(steps)));
  Spread spread{1,
                0,
                1,
                {},
                half_life,
                tuning.largest_error,
                tuning.overall_worth,
                tuning.log_reach,
                tuning.growth_share};
  Vector errors = standardised_errors(spread, steps);
  const double level = mean_over(errors, [&](Index t) { return std::max(steps.means[t], 0.0); });
  if (std::isnan(level)) return spread;
  if (by_level && level > 0) {
    spread.level = level;
    for (int round = 0; round < 3; ++round) spread.slope = next_slope(spread, steps, errors);
    errors = standardised_errors(spread, steps);
  }
  spread.overall = mean_over(errors, [&](Index t) { return square(errors[t]); });
  const Vector recent = recent_squares(spread, errors);
  for (Index t = 0; t < length(errors); ++t) errors[t] /= std::sqrt(recent[t]);
  spread.shape = shape_of(std::move(errors), tuning);
  return spread;
}

Vector spread_factors(const Spread& spread, const OneStep& steps, const Indices& origins, Span means) {
  check_lengths(steps);
  require(length(origins) == means.size(), "argument", "Each forecast needs its origin.");
  const Vector recent = recent_squares(spread, standardised_errors(spread, steps));
  Vector factors(means.size());
  for (Index i = 0; i < means.size(); ++i)
    factors[i] = recent[std::min(origins[i], steps.values.size())] * level_factor(spread, means[i]);
  return factors;
}

}  // namespace bj
