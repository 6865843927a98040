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
  // It is refined once more after the probability is within `precision` of itself, which squares that.
  double quantile(double score, double precision = 1e-6) const;

 private:
  Chance chance_at(double value) const;
  double solve_between(double low, double high, double start, double probability, double precision) const;

  std::vector<Marginal> parts_;
  Vector weights_;
  bool whole_;
};

// These have a row for each case. `weights` has a column for each view.
Matrix pool_quantiles(const Views& views, const Matrix& weights, Matrix scores, Monitor& monitor);
Vector pool_cdf(const Views& views, const Matrix& weights, Span values, Monitor& monitor);

// A path is a point between 0 and 1, and at each lead follows the view whose share of the weights has that
// point. So it keeps to one view for as long as the weights allow. These are the paths that each view has.
std::vector<Indices> paths_of_views(const Matrix& weights, Span points);

// A column for each path. A view's `scores` have a column for each of its paths, and are stored by columns.
// If they are `paired`, each column also gives the next path, as its mirror image, which is just as likely.
Matrix pool_paths(const Views& views, const Matrix& weights, Span points, const std::vector<Span>& scores,
                  bool paired, Monitor& monitor);

// So many equally likely values in each case. Each view has its share of them, evenly spread over its own
// distribution.
Matrix pool_nodes(const Views& views, const Matrix& weights, Index count, Monitor& monitor);

}  // namespace bj
