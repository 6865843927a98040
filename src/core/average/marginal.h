// The distribution that one view gives one value.
#pragma once

#include <cmath>

#include "../base/distributions.h"

namespace bj {

// The values that a series can take: any, amounts from 0 with a real chance of 0 itself, or 0, 1, 2, ...
enum class Support : std::uint8_t { kReals, kAmounts, kCounts };

// A shape is a table of the standardised errors at the normal scores -3, -2.5, ..., 3.
inline constexpr Index kShapeKnots = 13;
inline constexpr double kShapeStep = 0.5;
inline double shape_score(Index knot) { return kShapeStep * real(knot - kShapeKnots / 2); }

// A view's forecasts of several cases. A `mean` of NaN says that the view has none there.
struct ViewForecasts {
  Span mean, deviation;
  Span df;           // of the t distribution, which allows for the error in the deviation
  Span shape, fade;  // a shape or none, and the share of it that is left in each case
  bool logs;         // the figures are those of the logs
  double log_reach;  // the upper tail of the logs is exponential this far, and then goes on straight
};

// The deviate at a normal score, with this share of a shape and so many degrees of freedom.
double shaped_deviate(double score, Span shape, double fade, double df);

// The probability of at most some value, and the density there.
struct Chance {
  double below, density;
};

// On the reals it is a t distribution, bent by the shape. Amounts are the positive part of a normal variable.
// Counts are negative binomial, or binomial where they vary less than Poisson counts do. Those two have the
// view's mean and deviation exactly, so the mean must be positive unless the deviation is 0.
class Marginal {
 public:
  Marginal(const ViewForecasts& view, Index at, Support support);

  // A probability is passed as its normal score.
  double quantile(double score) const;

  // The `density` is 0 for counts.
  Chance chance_at(double value) const;

  // On the reals, the value that lies so many deviations from the centre.
  double value_at(double deviate) const;

  // About the width of the distribution near its centre; 0 if it has values with probabilities of their own.
  double smooth_width() const {
    return support_ != Support::kReals ? 0 : view_->logs ? centre_ * deviation_ : deviation_;
  }

 private:
  Chance chance_of_deviate(double deviate) const;
  void match_positive_part();
  bool tabulate_counts();

  const ViewForecasts* view_;
  Support support_;
  double centre_, deviation_, df_, fade_;
  Vector cumulative_;  // of counts, unless they are so large that rounded amounts serve
};

}  // namespace bj
