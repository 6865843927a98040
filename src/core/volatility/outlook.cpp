#include "outlook.h"

#include <random>
#include <utility>

#include "../base/distributions.h"
#include "../base/matrices.h"
#include "../base/statistics.h"
#include "histogram.h"

namespace bj {
namespace {

// How many numbers a block of paths may hold, so that it stays in the cache.
constexpr Index kBlockCells = 100000;

// So many paths give a 95% limit to about 0.3% of its distance. A long horizon gets fewer, so that they hold
// about so many cells in all.
constexpr Index kMostPaths = 100000, kFewestPaths = 10000, kPathCells = 10000000;

Index block_width(Index rows) { return std::max<Index>(32, kBlockCells / rows / 2 * 2); }

// Standardised shocks in pairs of opposite sign, the same on every platform.
class ShockSource {
 public:
  ShockSource(Span grid, Span shape) : grid_(grid), shape_(shape) {}

  Matrix draw(Index rows, Index paths) {
    Matrix shocks(rows, paths);
    for (Index i = 0; i < length(shocks.values()); i += 2) {
      shocks.values()[i] = at_score(normal());
      shocks.values()[i + 1] = -shocks.values()[i];
    }
    return shocks;
  }

  double at_score(double score) const {
    const double place = std::clamp((score - grid_[0]) / (grid_[1] - grid_[0]), 0.0, real(grid_.size() - 1));
    const Index below = std::min(static_cast<Index>(place), grid_.size() - 2);
    return shape_[below] + (place - real(below)) * (shape_[below + 1] - shape_[below]);
  }

 private:
  // Marsaglia's polar method, which gives two at a time.
  double normal() {
    if (!std::isnan(spare_)) return std::exchange(spare_, kNaN);
    const auto uniform = [&] { return (static_cast<double>(random_()) + 0.5) / 2147483648.0 - 1; };
    while (true) {
      const double x = uniform(), y = uniform(), size = x * x + y * y;
      if (size >= 1) continue;
      const double stretch = std::sqrt(-2 * std::log(size) / size);
      spare_ = y * stretch;
      return x * stretch;
    }
  }

  Span grid_, shape_;
  double spare_ = kNaN;
  std::mt19937 random_{1};
};

}  // namespace

void scale_shocks(const Volatility& origin, Matrix& shocks, Monitor& monitor) {
  std::vector<Volatility> paths(shocks.cols(), origin);
  Pacer pacer(monitor, 20 * shocks.cols());
  for (Index t = 0; t < shocks.rows(); ++t, pacer.step()) {
    for (Index j = 0; j < shocks.cols(); ++j)
      paths[j].observe(shocks(t, j) *= std::sqrt(paths[j].variance()));
  }
}

Outlook::Outlook(const Spec& spec, Span coefs, const Data& data, const GarchOrders& orders, Span garch,
                 double start, Monitor& monitor)
    : model_(spec, coefs), orders_(orders), garch_(garch.copy()), start_(start), monitor_(monitor) {
  Filtered filtered(spec, coefs, data, Start::kExact, monitor);
  shocks_ = Shocks(filtered.observed, std::move(filtered.errors), filtered.variances).values;
  observed_ = std::move(filtered.observed);
  unseen_ = data.size() - Extent(observed_).end;
}

Volatility Outlook::at_end(const Garch& model) const {
  Volatility volatility(model, start_);
  for (Index t = first_shock(shocks_); t < length(shocks_) - unseen_; ++t) volatility.observe(shocks_[t]);
  return volatility;
}

Mask Outlook::observed_with(Index horizon) const {
  Mask observed = observed_;
  observed.resize(observed.size() + horizon, false);
  return observed;
}

// Each column has the variances of the coming shocks. Each shock in turn is set to 1, to find its effects.
Matrix Outlook::error_variances(const Matrix& shock_variances) const {
  const Index rows = shock_variances.rows();
  const Mask observed = observed_with(rows - unseen_);
  Matrix result(rows, shock_variances.cols());
  for (Index first = 0; first < rows; first += block_width(rows), monitor_.check()) {
    Matrix effects(rows, std::min(block_width(rows), rows - first));
    for (Index j = 0; j < effects.cols(); ++j) effects(first + j, j) = 1;
    shocks_to_errors(model_, Start::kExact, observed, effects, monitor_);
    for (Index t = first; t < rows; ++t) {
      for (Index j = 0; j < std::min(effects.cols(), t - first + 1); ++j)
        add_row(result.row(t), square(effects(t, j)), Span(shock_variances.row(first + j), result.cols()));
    }
  }
  result.drop_first_rows(unseen_);
  return result;
}

Outlook::Variances Outlook::variances(Index horizon, const Matrix& covariance) const {
  constexpr double kStep = 1e-4;
  Matrix known = covariance;
  for (double& entry : known.values()) entry = std::isfinite(entry) ? entry : 0;
  const Matrix errors = cholesky_rows(known);
  Matrix expected(unseen_ + horizon, errors.rows() + 1);
  for (Index j = 0; j < expected.cols(); ++j) {
    Vector coefs = garch_;
    if (j > 0) add_multiple(coefs.data(), kStep, Span(errors.row(j - 1), errors.cols()));
    Volatility volatility = at_end(Garch(orders_, coefs));
    for (Index t = 0; t < expected.rows(); ++t, volatility.observe(kNaN))
      expected(t, j) = volatility.variance();
  }
  const Matrix all = error_variances(expected);
  Variances result{all.column(0, horizon), Vector(horizon)};
  for (Index t = 0; t < horizon; ++t) {
    for (Index j = 1; j < all.cols(); ++j)
      result.log_variance_variance[t] += square((all(t, j) / all(t, 0) - 1) / kStep);
  }
  return result;
}

Vector Outlook::levels(Index lead) const {
  const Index size = length(shocks_), first = first_shock(shocks_);
  Vector weights = psi_weights(model_, std::min(lead, size));
  for (double& weight : weights) weight = square(weight);
  Volatility origin(Garch(orders_, garch_), start_), ahead = origin;
  Vector levels(size, origin.variance());
  Pacer pacer(monitor_, 10 * length(weights));
  for (Index t = first; t < size; ++t, pacer.step()) {
    if (t - lead >= first) origin.observe(shocks_[t - lead]);
    ahead = origin;
    double sum = 0, total = 0;
    for (Index lag = std::min(lead - 1, t - first); lag >= 0; --lag, ahead.observe(kNaN))
      sum += weights[lag] * ahead.variance(), total += weights[lag];
    levels[t] = sum / total;
  }
  return levels;
}

void Outlook::scale_shocks(Matrix& shocks) const {
  bj::scale_shocks(at_end(Garch(orders_, garch_)), shocks, monitor_);
}

// The last shock of an error is as likely to have the other sign, so each path counts with both.
Matrix Outlook::quantiles(Index horizon, Span scores, Span grid, Span shape) const {
  require(grid.size() > 1 && shape.size() == grid.size(), "argument", "Each score needs its quantile.");
  const Index rows = unseen_ + horizon, paths = std::clamp(kPathCells / rows, kFewestPaths, kMostPaths);
  const Mask observed = observed_with(horizon);
  Mask complete = observed;
  std::fill(complete.end() - rows, complete.end(), true);
  Matrix zeros(length(complete), 1);
  const Vector one_step = filter_table(model_, Start::kExact, complete, zeros, monitor_);
  const Vector variance = variances(horizon, {}).variance;
  const Volatility origin = at_end(Garch(orders_, garch_));
  ShockSource source(grid, shape);
  std::vector<Histogram> histograms(horizon);
  for (Index done = 0; rows > 1 && done < paths; done += block_width(rows), monitor_.check()) {
    Matrix shocks = source.draw(rows, block_width(rows));
    bj::scale_shocks(origin, shocks, monitor_);
    Matrix errors = shocks;
    shocks_to_errors(model_, Start::kExact, observed, errors, monitor_);
    for (Index k = 0; k < horizon; ++k) {
      const double unit = 1 / std::sqrt(variance[k]), flip = 2 * std::sqrt(one_step[length(observed_) + k]);
      const double *error = errors.row(unseen_ + k), *shock = shocks.row(unseen_ + k);
      for (Index j = 0; j < errors.cols(); ++j)
        histograms[k].add(unit * error[j]), histograms[k].add(unit * (error[j] - flip * shock[j]));
    }
  }
  Matrix result(horizon, scores.size());
  for (Index k = 0; k < horizon; ++k) {
    for (Index j = 0; j < scores.size(); ++j) {
      result(k, j) =
          unseen_ + k == 0 ? source.at_score(scores[j]) : histograms[k].quantile(normal_cdf(scores[j]));
    }
  }
  return result;
}

}  // namespace bj
