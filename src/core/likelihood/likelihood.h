// The likelihood of the ARMA coefficients, with the variance and the regression concentrated out.
#pragma once

#include "kernel.h"
#include "presample.h"

namespace bj {

class Likelihood {
 public:
  explicit Likelihood(const Problem& problem);

  // Minus the log-likelihood per observation, less a constant, for the first `used` lanes of
  // `coefs`. The others, up to width_for(used), must be valid too. Infinite where the model is too near
  // non-stationary for the arithmetic to be trusted.
  LaneValues evaluate(const std::vector<LaneValues>& coefs, Index used);
  double evaluate(Span coefs);

  // The lanes of the pass that would score so many points, or the first of them.
  Index width_for(Index count) const { return has_widest_ && count > kLanes ? kMostLanes : narrowest_; }

  // From now on every pass is a filter's, against which the other kind is tested and timed.
  void keep_to_filter() { presample_.close(); }

  double loglik(double value) const;
  double observations() const { return count_; }

  // These describe a lane of the last evaluation, in the design's standardised units.
  double variance(Index lane) const { return entry(last_, last_, lane) / count_; }
  Vector regression(Index lane) const { return weights_from(problem_.design.dummies, lane); }
  Vector column_weights(Index lane) const { return weights_from(0, lane); }  // the dummies' too
  Matrix regression_covariance(Index lane) const;                            // at known ARMA coefficients
  double rounding(Index lane) const;                                         // roughly, of the value

 private:
  Kernel& kernel_for(Index count);
  Vector weights_from(Index first, Index lane) const;

  double entry(Index row, Index column, Index lane) const {
    return output_.factor[row * (row + 1) / 2 + column][lane];
  }

  const Problem& problem_;
  std::unique_ptr<Kernel> kernel_, widest_;  // of the narrowest width, and of kMostLanes once that is wanted
  Index narrowest_;
  bool has_widest_;
  Matrix condensed_;
  PresampleRoute presample_;
  KernelOutput output_;
  Index last_;
  Index integrated_;  // the leading columns, whose coefficients are integrated out
  double count_;
};

}  // namespace bj
