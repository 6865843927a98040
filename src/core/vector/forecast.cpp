#include "forecast.h"

#include <cmath>

#include "filter.h"
#include "likelihood.h"

namespace bj {
namespace {

// The step of a coefficient's finite difference, in its standard errors.
constexpr double kStep = 1e-5;

Index step_cost(const VectorFilter& filter) {
  return filter.errors.rows() * filter.covariance().rows() *
         (filter.covariance().rows() + filter.errors.cols());
}

// Records the filter's predictions from its time until the table is full. Row 0 is for time `first`.
VectorMoments predictions(VectorFilter filter, Index first, Index rows, Monitor& monitor) {
  const Index k = filter.errors.rows();
  VectorMoments made{Matrix(rows, k, kNaN), Matrix(rows, k, kNaN)};
  for (Pacer pacer(monitor, step_cost(filter)); filter.time() < first + rows; filter.step(), pacer.step()) {
    for (Index i = 0, row = filter.time() - first; i < k && row >= 0; ++i) {
      if (std::isfinite(filter.variance(i)))
        made.means(row, i) = filter.mean(i), made.variances(row, i) = filter.variance(i);
    }
  }
  return made;
}

// A model with no MA part needs only its last complete rows, whose forecasts follow by the recursion itself.
Matrix forecast_means(const Varma& model, const VectorData& data, Index horizon, Monitor& monitor) {
  const Index k = model.k(), n = data.size(), lags = model.p + model.d;
  bool plain = model.q == 0 && n >= lags;
  for (Index t = n - lags; plain && t < n; ++t) plain = data.has_row(t);
  if (!plain) return forecast(model, data, horizon, monitor).means;
  const std::vector<Matrix> ar = model.integrated();
  Matrix path(lags + horizon, k), means(horizon, k);
  for (Index row = 0; row < path.rows(); ++row) {
    for (Index i = 0, t = n - lags + row; i < k; ++i) {
      const double terms = terms_part(model, data, i, t), outside = model.conditional ? 0 : terms;
      path(row, i) = row < lags ? data.series[i][t] - outside : terms - outside;
      if (row < lags) continue;
      for (Index lag = 1; lag <= lags; ++lag)
        path(row, i) += dot({ar[lag - 1].row(i), k}, {path.row(row - lag), k});
      means(row - lags, i) = path(row, i) + outside;
    }
  }
  return means;
}

// The standard error of each coefficient, or 0 for one that is held.
Matrix standard_errors(const Varma& model, const CoefficientErrors& errors) {
  Matrix sizes(model.k(), model.coefs.cols());
  for (Index i = 0; i < sizes.rows(); ++i) {
    for (Index j = 0; j < errors.precision.rows(); ++j)
      sizes(i, j) = std::sqrt(errors.sigma(i, i) * errors.precision(j, j));
  }
  for (Index j = 0; j < length(errors.places); ++j)
    sizes.values()[errors.places[j]] = std::sqrt(errors.dense(j, j));
  return sizes;
}

}  // namespace

VectorMoments one_step_predictions(const Varma& model, const VectorData& data, Monitor& monitor) {
  return predictions(VectorFilter::started(model, data, 1, false, monitor), 0, data.size(), monitor);
}

VectorMoments forecast(const Varma& model, const VectorData& data, Index horizon, Monitor& monitor) {
  return predictions(VectorFilter::started(model, data, 1, true, monitor), data.size(), horizon, monitor);
}

Matrix estimation_variances(const Varma& model, const CoefficientErrors& errors, const VectorData& data,
                            Index horizon, Monitor& monitor) {
  const Matrix centre = forecast_means(model, data, horizon, monitor), sizes = standard_errors(model, errors);
  std::vector<Matrix> slopes(centre.values().size(), Matrix(sizes.rows(), sizes.cols()));
  monitor.for_each(length(sizes.values()), real(horizon * length(sizes.values())), [&](Index place, int) {
    Varma moved = model;
    const double step =
        (moved.coefs.values()[place] += kStep * sizes.values()[place]) - model.coefs.values()[place];
    if (!(step > 0)) return;
    const Matrix means = forecast_means(moved, data, horizon, monitor);
    for (Index at = 0; at < length(slopes); ++at)
      slopes[at].values()[place] = (means.values()[at] - centre.values()[at]) / step;
    monitor.check();
  });
  Matrix variances(horizon, model.k());
  for (Index at = 0; at < length(slopes); ++at, monitor.check())
    variances.values()[at] = std::max(errors.variance_of(slopes[at]), 0.0);
  return variances;
}

// Each gap is bridged and gets a dummy. The dummy's estimate is then the bridge's error.
VectorMoments interpolate(const Varma& model, const VectorData& data, Monitor& monitor) {
  const Index k = model.k(), first = VectorFilter::started(model, data, 1, false, monitor).time();
  VectorData bridged = filled(data);
  VectorMoments made{Matrix(data.size(), k), Matrix(data.size(), k)};
  Indices gaps;
  for (Index at = 0; at < data.size() * k; ++at) {
    if (std::isnan(made.means.values()[at] = data.series[at % k][at / k])) made.variances.values()[at] = kNaN;
    if (std::isnan(made.means.values()[at]) && at >= first * k) gaps.push_back(at);
    if (at < first * k) bridged.series[at % k][at / k] = data.series[at % k][at / k];
  }
  VectorFilter filter = VectorFilter::started(model, bridged, 1 + length(gaps), false, monitor);
  FilteredRegression regression(1 + length(gaps));
  Matrix dummies(k, length(gaps));
  for (; filter.time() < data.size(); monitor.check()) {
    for (Index j = 0; j < length(gaps); ++j) dummies(gaps[j] % k, j) = gaps[j] / k == filter.time() ? 1 : 0;
    filter.step(dummies);
    regression.add(filter.errors, filter.variances);
  }
  const FilteredRegression::Solution solution = regression.solve();
  const Matrix half = upper_inverse(solution.root);
  for (Index j = 0; j < length(gaps); ++j) {
    made.means.values()[gaps[j]] = bridged.series[gaps[j] % k][gaps[j] / k] - solution.coefs[j];
    made.variances.values()[gaps[j]] = dot({half.row(j), half.cols()}, {half.row(j), half.cols()});
  }
  return made;
}

Index normals_for_path(const Varma& model, Index horizon) {
  return model.k() * (std::max(model.p + model.d, model.q + 1) + horizon - 1);
}

// The first normals draw the state, which has the errors of any missing values, and the others the
// innovations.
Vector future_paths(const Varma& model, const VectorData& data, Index horizon, Span normals,
                    Monitor& monitor) {
  VectorFilter last = VectorFilter::started(model, data, 1, true, monitor);
  for (Pacer pacer(monitor, step_cost(last)); last.time() < data.size(); pacer.step()) last.step();
  const Matrix of_state = lower_root(last.covariance()),
               of_noise = product(last.loadings(), lower_root(model.sigma));
  const Index k = model.k(), count = normals.size() / normals_for_path(model, horizon);
  Vector paths(count * k * horizon);
  for (Index path = 0, next = 0; path < count; ++path) {
    VectorFilter filter = last;
    for (Index lead = 0; lead < horizon; ++lead, filter.step(), monitor.check()) {
      const Matrix& root = lead == 0 ? of_state : of_noise;
      filter.shock(times(root, normals.slice(next, root.cols())));
      next += root.cols();
      for (Index i = 0; i < k; ++i) paths[(path * k + i) * horizon + lead] = filter.mean(i);
    }
  }
  return paths;
}

}  // namespace bj
