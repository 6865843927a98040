#include "fit_fractional.h"

#include <cmath>

#include "../base/matrices.h"
#include "../estimate/plain_start.h"
#include "predict.h"

namespace bj {
namespace {

// d is this times the sine of its coordinate.
constexpr double kLargestD = 0.4999;

// At each of these values of d, the ARMA search proposes its maxima as starts.
constexpr double kTrialValues[] = {-0.48, -0.35, -0.2, -0.1, 0.1, 0.2, 0.3, 0.4, 0.48};

// A start is tried if its log-likelihood is within this of the best start's. A d that is off by 0.07 costs a
// further 0.004 for each value.
double reach_of(Index observations) { return 5 + 0.004 * real(observations); }

// The likelihood with the regression and the variance at their best. A point has the coordinates of the ARMA
// part, and then that of d if it is free.
class FractionalLikelihood {
 public:
  FractionalLikelihood(PlainStart& start, Monitor& monitor)
      : start_(start), monitor_(monitor), process_{Model(start.spec, start.plain.estimate.coefs), 0} {}

  bool holds_d() const { return !std::isnan(start_.fixed_further[0]); }
  double d_at(const Vector& point) const {
    return holds_d() ? start_.fixed_further[0] : kLargestD * std::sin(point.back());
  }

  Vector point_of(Span arma, double d) const {
    Vector point = start_.coordinates.to_point(arma.slice(0, start_.spec.coefficients).copy());
    if (!holds_d()) point.push_back(std::asin(std::clamp(d / kLargestD, -0.999, 0.999)));
    return point;
  }

  double loss(const Vector& point, Vector* terms) {
    Vector arma;
    if (!start_.to_arma(point, arma)) return kInfinity;
    process_.arima.set(arma), process_.d = d_at(point);
    if (!process_.is_computable()) return kInfinity;
    Matrix table = start_.table;
    const Vector variances = filter_table(process_, start_.observed, table, monitor_);
    const Filtered left(start_.observed, regress(table, variances), variances);
    if (left.innovations < start_.design.observations) return kInfinity;
    sigma_ = left.sigma;
    if (terms != nullptr) terms->assign(table.rows(), 0);
    for (Index t = 0; terms != nullptr && t < table.rows(); ++t) {
      const double variance = square(sigma_) * variances[t];
      if (left.counts(t)) (*terms)[t] = (std::log(variance) + square(left.errors[t]) / variance) / 2;
    }
    return std::isfinite(left.loglik()) ? -left.loglik() : kInfinity;
  }

  Vector coefs(const Vector& point) {
    loss(point, nullptr);
    return start_.coefs(start_.coordinates.coefs(point), moves_, Vector{d_at(point)});
  }

  // Adds the covariance that the regression has when the other coefficients are known.
  void add_regression_covariance(const Vector& point, Matrix& covariance) {
    loss(point, nullptr);
    const Index count = start_.regressors(), first = start_.spec.coefficients, terms = start_.blends.cols();
    const Matrix own =
        sandwich(transposed(start_.blends), inverse_from_root(block(root_, 0, 0, count, count)));
    for (Index i = 0; i < terms; ++i) {
      if (start_.plain.status[i] == TermStatus::kKept && std::isnan(covariance(first + i, first + i)))
        covariance(first + i, first + i) = 0;
      add_multiple(covariance.row(first + i) + first, square(sigma_), Span(own.row(i), terms));
    }
  }

 private:
  // Generalised least squares on a filtered table. Returns the errors that it leaves.
  Vector regress(const Matrix& table, Span variances) {
    const Index count = start_.regressors();
    root_ = cholesky_rows(innovation_products(table, start_.observed, variances));
    moves_ = root_.column(count, count);
    solve_upper(root_, moves_);
    Vector errors(table.rows());
    for (Index t = 0; t < table.rows(); ++t)
      errors[t] = table(t, count) - dot(moves_, Span(table.row(t), count));
    return errors;
  }

  PlainStart& start_;
  Monitor& monitor_;
  Fractional process_;
  Matrix root_;
  Vector moves_;
  double sigma_ = 0;
};

// The noise after its whole differences, with zeros where it is missing.
Vector stationary_noise(const PlainStart& start) {
  const Extent extent(start.observed);
  Matrix noise(extent.size(), 1);
  for (Index t = 0; t < noise.rows(); ++t)
    noise(t, 0) = start.observed[extent.begin + t] ? start.table(extent.begin + t, start.regressors()) : kNaN;
  difference_rows(start.spec, noise, 0, noise.rows());
  noise.drop_first_rows(start.spec.start_up());
  for (double& value : noise.values()) value = std::isnan(value) ? 0 : value;
  return noise.values();
}

// A fractional difference that takes the values before the series as 0.
Vector truncated_difference(Span values, double d, Monitor& monitor) {
  const Vector weights = fractional_difference(d, values.size());
  Vector result(values.size());
  Pacer pacer(monitor, values.size());
  for (Index j = 0; j < values.size(); ++j, pacer.step())
    add_multiple(&result[j], weights[j], values.slice(0, values.size() - j));
  return result;
}

// The ARMA maxima of the noise after a fractional difference.
std::vector<Maximum> trial_maxima(const PlainStart& start, Span noise, double d, FitOptions options,
                                  Monitor& monitor) {
  if (start.coordinates.size() == 0) return {{start.problem.fixed, 0}};
  Factors factors = start.spec.factors;
  for (Factor& factor : factors) factor.d = 0;
  const Vector changes = truncated_difference(noise, d, monitor);
  const Vector level = fractional_difference(d - 1, noise.size());  // what that leaves of a constant
  options.fixed = start.problem.fixed;
  options.fixed.push_back(start.regressors() > 0 ? kNaN : 0);
  return fit(Spec(factors), Data(changes, level, 1, Constant::kNone), options, monitor).estimate.maxima;
}

std::vector<Vector> starts_of(const PlainStart& start, const FractionalLikelihood& likelihood,
                              const FitOptions& options, double init, Monitor& monitor) {
  std::vector<Vector> starts;
  for (const Maximum& maximum : start.plain.estimate.maxima)
    starts.push_back(likelihood.point_of(maximum.coefs, 0));
  Vector trials(std::begin(kTrialValues), std::end(kTrialValues));
  if (!std::isnan(init)) trials.push_back(init);
  if (likelihood.holds_d()) trials = start.fixed_further;
  const Vector noise = stationary_noise(start);
  for (const double d : trials) {
    for (const Maximum& maximum : trial_maxima(start, noise, d, options, monitor))
      starts.push_back(likelihood.point_of(maximum.coefs, d));
  }
  return starts;
}

}  // namespace

Fit fit_fractional(const Spec& spec, const Data& data, const FitOptions& options, double init,
                   Monitor& monitor) {
  const Extent extent(data.observed());
  check_fractional_size(extent.size() - spec.start_up(), extent.gaps);
  PlainStart start(spec, data, options, monitor);
  require(start.fixed_further.size() == 1, "argument", "`fixed` does not match the coefficients.");
  FractionalLikelihood likelihood(start, monitor);
  const SummedLoss loss = [&](const Vector& point, Vector* terms) { return likelihood.loss(point, terms); };
  const auto coefs = [&](const Vector& point) { return likelihood.coefs(point); };
  std::vector<Minimum> minima =
      minima_from(loss, starts_of(start, likelihood, options, init, monitor),
                  reach_of(start.design.observations), options.search.starts, monitor);
  require(!minima.empty(), "model",
          "The likelihood cannot be computed. Change the values in `fixed`, or write a unit root as a "
          "difference.");
  for (Minimum& minimum : minima) start.make_invertible(minimum.point);
  const Vector& best = minima[0].point;
  Matrix covariance = covariances_at(loss, best, coefs, start.free, monitor).information;
  likelihood.add_regression_covariance(best, covariance);
  const Index last = covariance.rows() - 1;
  if (!likelihood.holds_d() && std::abs(likelihood.d_at(best)) > kLargestD - 1e-5)
    covariance(last, last) = kNaN;
  return start.finish(minima, coefs, std::move(covariance));
}

}  // namespace bj
