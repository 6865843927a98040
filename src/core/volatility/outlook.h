// The errors of an ARIMA model's forecasts when its shocks follow a GARCH model.
#pragma once

#include "garch.h"

namespace bj {

// A model with the shocks that it finds in a series. `start` is the mean square of those it was fitted to.
class Outlook {
 public:
  Outlook(const Spec& spec, Span coefs, const Data& data, const GarchOrders& orders, Span garch, double start,
          Monitor& monitor);

  // The variance of the error at each lead, and the sampling variance of its log. `covariance` is that of the
  // GARCH coefficients, or empty.
  struct Variances {
    Vector variance, log_variance_variance;
  };
  Variances variances(Index horizon, const Matrix& covariance) const;

  // For each time, the mean variance of the shocks in the error of its forecast from `lead` steps before.
  Vector levels(Index lead) const;

  // Turns standardised shocks into those of paths, a column each, for the times after the last observation.
  void scale_shocks(Matrix& shocks) const;

  // The quantiles of each lead's error over its deviation, at these normal `scores`, by simulation with a
  // stream of its own. A standardised shock has the quantiles `shape` at the equally spaced `grid` of scores.
  Matrix quantiles(Index horizon, Span scores, Span grid, Span shape) const;

 private:
  Volatility at_end(const Garch& model) const;
  Matrix error_variances(const Matrix& shock_variances) const;
  Mask observed_with(Index horizon) const;

  Model model_;
  GarchOrders orders_;
  Vector garch_;
  double start_;
  Monitor& monitor_;
  Mask observed_;
  Vector shocks_;
  Index unseen_;  // the times after the last observation
};

// As Outlook::scale_shocks(), from any state.
void scale_shocks(const Volatility& origin, Matrix& shocks, Monitor& monitor);

}  // namespace bj
