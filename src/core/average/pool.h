// The one rule that combines views: the forecast is the mixture of their distributions, or linear pool.
#pragma once

#include "../base/monitor.h"
#include "marginal.h"

namespace bj {

struct Views {
  std::vector<ViewForecasts> forecasts;
  Support support;

  Index cases() const { return forecasts[0].mean.size(); }
  bool has(Index view, Index at) const {
    return std::isfinite(forecasts[view].mean[at]) && std::isfinite(forecasts[view].deviation[at]);
  }
};

// The mixture in one case. The views that have no forecast there leave their weight to the others, and with
// none left every answer is NaN.
class Pool {
 public:
  Pool(const Views& views, Index at, Span weights);

  double cdf(double value) const;

  // The least value at which the distribution reaches the probability that has this normal score.
  double quantile(double score) const;

 private:
  double solve_between(double low, double high, double probability) const;

  std::vector<Marginal> parts_;
  Vector weights_;
  bool whole_;
};

// These have a row for each case. `weights` has a column for each view.
Matrix pool_quantiles(const Views& views, const Matrix& weights, Matrix scores, Monitor& monitor);
Vector pool_cdf(const Views& views, const Matrix& weights, Span values, Monitor& monitor);

// In each cell, the quantile at that score of the view that is `chosen` there, counted from 1.
Matrix chosen_quantiles(const Views& views, const Matrix& chosen, const Matrix& scores, Monitor& monitor);

}  // namespace bj
