#include "fit_garch.h"

#include "../base/matrices.h"
#include "../base/statistics.h"
#include "../estimate/plain_start.h"

namespace bj {
namespace {

// With more degrees of freedom than this, no series could tell Student's errors from normal ones.
constexpr double kLargestDf = 500;
constexpr double kStartingDf = 8;

// The least omega, as a share of the variance of the plain innovations.
constexpr double kLeastOmega = 1e-12;

// The sums of the alphas and of the betas at which searches start, from a slow drift to brief bursts. Under
// normal errors, one wild value can put the highest maximum near either of the last two.
constexpr double kStarts[][2] = {{0.01, 0.985}, {0.05, 0.93}, {0.1, 0.8}, {0.2, 0.5},
                                 {0.1, 0.1},    {1, 0.6},     {3, 0.05}};

// So many of the plain model's maxima get a start.
constexpr Index kMeanStarts = 3;

// A coefficient is put on its bound if that costs less log-likelihood than this.
constexpr double kOnBound = 1e-6;

// The coefficients of the variance in the units of the plain innovations. Each that is free is its lower
// bound plus the square of a coordinate, so a bound is an ordinary minimum. For df that holds of 1 / df.
class VarianceCoordinates {
 public:
  VarianceCoordinates(const GarchOrders& orders, Vector fixed) : orders_(orders), fixed_(std::move(fixed)) {}

  Vector coefs(Span point) const {
    Vector coefs = fixed_;
    for (Index j = 0, next = 0; j < length(coefs); ++j) {
      if (std::isnan(fixed_[j])) coefs[j] = turned(j, bound(j, coefs) + square(point[next++]));
    }
    return coefs;
  }

  Vector point(Vector coefs) const {
    Vector point;
    for (Index j = 0; j < length(coefs); ++j) {
      if (!std::isnan(fixed_[j])) continue;
      point.push_back(std::sqrt(std::max(turned(j, coefs[j]) - bound(j, coefs), 1e-4)));
      coefs[j] = turned(j, bound(j, coefs) + square(point.back()));
    }
    return point;
  }

  // The lags share the sums, with most on the first or on the `last`. The variance is 1 if it has a level.
  Vector start(double alpha, double beta, bool last, Span init) const {
    Vector coefs(fixed_.size());
    const auto share = [&](Index first, Index count, double sum) {
      for (Index j = 0; j < count; ++j)
        coefs[first + j] = sum * (0.2 / real(count) + (j == (last ? count - 1 : 0) ? 0.8 : 0));
    };
    share(1, orders_.squares, alpha), share(orders_.first_beta(), orders_.variances, beta);
    if (orders_.student) coefs.back() = kStartingDf;
    const auto impose = [&] {
      for (const Span given : {init, Span(fixed_)}) {
        for (Index j = 0; j < given.size(); ++j) coefs[j] = std::isnan(given[j]) ? coefs[j] : given[j];
      }
    };
    impose();
    const double persistence = Garch(orders_, coefs).persistence();
    coefs[0] = persistence < 1 ? 1 - persistence : 0.1;
    impose();
    return point(coefs);
  }

 private:
  bool is_df(Index j) const { return orders_.student && j + 1 == orders_.size(); }
  double turned(Index j, double value) const { return is_df(j) ? 1 / value : value; }

  // No shock of either sign may lower the variance.
  double bound(Index j, Span coefs) const {
    if (j == 0) return kLeastOmega;
    if (is_df(j)) return 1 / kLargestDf;
    if (!orders_.asymmetric || j >= orders_.first_beta()) return 0;
    return j > orders_.squares ? -coefs[j - orders_.squares] : std::fmax(0, -fixed_[j + orders_.squares]);
  }

  GarchOrders orders_;
  Vector fixed_;
};

Vector with_omega_times(Span coefs, double factor) {
  Vector result = coefs.copy();
  if (!result.empty()) result[0] *= factor;
  return result;
}

// A point has the coordinates of the ARMA part, the moves of the regression, and those of the variance.
class GarchLikelihood {
 public:
  GarchLikelihood(PlainStart& start, const GarchOrders& orders, Monitor& monitor)
      : variance(orders, with_omega_times(start.fixed_further, 1 / square(start.unit))),
        mean_size(start.coordinates.size() + start.regressors()),
        start_(start),
        orders_(orders),
        monitor_(monitor),
        pacer_(monitor, 10 * start.table.rows()),
        model_(start.spec, start.plain.estimate.coefs),
        columns_(transposed(start.table)) {}

  double loss(const Vector& point, Vector* terms) {
    pacer_.step();
    const Garch garch(orders_, variance.coefs(variance_part(point)));
    if (garch.df <= 2 || !filter(point)) return kInfinity;
    const double value =
        garch_loss(garch, shocks_.mean_square, shocks_.values, terms) + shocks_.log_determinant / 2;
    for (Index t = 0; terms != nullptr && t < length(variances_); ++t) {
      if (variances_[t] != 1 && !std::isnan(shocks_.values[t])) (*terms)[t] += std::log(variances_[t]) / 2;
    }
    if (std::isfinite(value)) return value;
    return kInfinity;
  }

  Vector coefs(const Vector& point) {
    return start_.coefs(start_.coordinates.coefs(point), moves(point),
                        with_omega_times(variance.coefs(variance_part(point)), square(start_.unit)));
  }

  VarianceCoordinates variance;
  Index mean_size;

 private:
  Span moves(Span point) const { return point.slice(start_.coordinates.size(), start_.regressors()); }
  Span variance_part(Span point) const { return point.slice(mean_size, point.size() - mean_size); }

  // The shocks are kept while only the variance's coefficients change.
  bool filter(const Vector& point) {
    if (!variances_.empty() && std::equal(filtered_at_.begin(), filtered_at_.end(), point.begin()))
      return true;
    Vector arma;
    if (!start_.to_arma(point, arma)) return false;
    model_.set(arma);
    const Index size = columns_.cols(), count = start_.regressors();
    Matrix noise(size, 1);
    std::copy_n(columns_.row(count), size, noise.row(0));
    for (Index j = 0; j < count; ++j)
      add_multiple(noise.row(0), -moves(point)[j], Span(columns_.row(j), size));
    variances_ = filter_table(model_, Start::kExact, start_.observed, noise, monitor_);
    shocks_ = Shocks(start_.observed, std::move(noise.values()), variances_);
    filtered_at_.assign(point.begin(), point.begin() + mean_size);
    return true;
  }

  PlainStart& start_;
  GarchOrders orders_;
  Monitor& monitor_;
  Pacer pacer_;
  Model model_;
  Matrix columns_;  // of the start's table, a row each
  Vector filtered_at_, variances_;
  Shocks shocks_;
};

std::vector<Vector> starts_of(PlainStart& start, const GarchLikelihood& likelihood, const GarchOrders& orders,
                              Span init) {
  std::vector<Vector> starts;
  const auto add = [&](Span coefs, const double* sums, bool last, Span given) {
    Vector point = start.coordinates.to_point(coefs.slice(0, start.spec.coefficients).copy());
    point.resize(likelihood.mean_size);
    const Vector variance = likelihood.variance.start(sums[0], sums[1], last, given);
    point.insert(point.end(), variance.begin(), variance.end());
    starts.push_back(point);
  };
  const Estimate& plain = start.plain.estimate;
  if (count_present(init) > 0) add(plain.coefs, kStarts[2], false, init);
  for (const double* sums : kStarts) add(plain.coefs, sums, false, {});
  if (std::max(orders.squares, orders.variances) > 1) add(plain.coefs, kStarts[2], true, {});
  for (Index i = 1; i < std::min(length(plain.maxima), kMeanStarts); ++i)
    add(plain.maxima[i].coefs, kStarts[2], false, {});
  return starts;
}

// The twin of a model that is not invertible has the same shocks, but for their scale.
void settle(Minimum& minimum, PlainStart& start, GarchLikelihood& likelihood) {
  if (std::isnan(start.fixed_further[0]))
    minimum.point[likelihood.mean_size] *= std::sqrt(start.make_invertible(minimum.point));
  for (Index j = likelihood.mean_size; j < length(minimum.point); ++j) {
    Vector on_bound = minimum.point;
    on_bound[j] = 0;
    if (likelihood.loss(on_bound, nullptr) < minimum.value + kOnBound) minimum.point = on_bound;
  }
}

}  // namespace

GarchFit fit_garch(const Spec& spec, const GarchOrders& orders, const Data& data, const FitOptions& options,
                   Span init, Monitor& monitor) {
  PlainStart start(spec, data, options, monitor);
  require(length(start.fixed_further) == orders.size() && init.size() == orders.size(), "argument",
          "The coefficients do not match the GARCH orders.");
  GarchLikelihood likelihood(start, orders, monitor);
  const SummedLoss loss = [&](const Vector& point, Vector* terms) { return likelihood.loss(point, terms); };
  const auto coefs = [&](const Vector& point) { return likelihood.coefs(point); };
  const std::vector<Vector> starts =
      starts_of(start, likelihood, orders, with_omega_times(init, 1 / square(start.unit)));
  std::vector<Minimum> minima = minima_from(loss, starts, kInfinity, options.search.starts, monitor);
  require(!minima.empty(), "model",
          "The likelihood cannot be computed. Change the values in `fixed`, or write a unit root as a "
          "difference.");
  for (Minimum& minimum : minima) settle(minimum, start, likelihood);
  Covariances covariances = covariances_at(loss, minima[0].point, coefs, start.free, monitor);
  return {start.finish(minima, coefs, std::move(covariances.information)), std::move(covariances.sandwich)};
}

}  // namespace bj
