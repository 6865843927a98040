#include "maximum_likelihood.h"

#include <cmath>
#include <utility>

#include "../base/linalg.h"
#include "../search/aliases.h"
#include "../search/curvature.h"
#include "../search/filled.h"
#include "../search/starts.h"

namespace bj {
namespace {

// Leaves the likelihood describing the better of the point and the Newton step from it.
double take_newton_step(Objective& objective, const Curvature& curvature, const Inverse& inverse,
                        Vector& point) {
  if (inverse.complete) {
    Vector moved = times(inverse.matrix, curvature.gradient);
    for (Index i = 0; i < length(point); ++i) moved[i] = point[i] - moved[i];
    const double value = distance(moved, point) < 0.01 ? objective.value(moved) : kInfinity;
    if (value <= curvature.value + 1e-14) {
      point = moved;
      return value;
    }
  }
  return objective.value(point);
}

bool is_undetermined(const Block& block, const Matrix& jacobian, const Inverse& inverse) {
  for (Index i = block.offset; i < block.offset + block.order; ++i) {
    for (Index k = 0; k < jacobian.cols(); ++k) {
      if (inverse.undetermined[k] && jacobian(i, k) != 0) return true;
    }
  }
  return false;
}

// The inverse of the information of all coefficients, from that of the concentrated likelihood: the
// regression has its covariance at known ARMA coefficients, plus what it inherits by moving with them.
Matrix joint_covariance(const Spec& spec, Objective& objective, const Vector& point,
                        const Curvature& curvature, const Inverse& inverse) {
  const Matrix jacobian = objective.coordinates.jacobian(point);
  const Index arma = jacobian.rows();
  const Matrix own = objective.likelihood.regression_covariance(0);
  Matrix slopes(arma + own.rows(), length(point));
  for (Index i = 0; i < slopes.rows(); ++i) {
    for (Index k = 0; k < slopes.cols(); ++k) {
      const double slope = i < arma ? jacobian(i, k) : curvature.regression_slopes(i - arma, k);
      slopes(i, k) = std::isfinite(slope) ? slope : 0;
    }
  }
  Matrix covariance = sandwich(slopes, scaled(inverse.matrix, 1 / objective.likelihood.observations()));
  for (Index i = 0; i < own.rows(); ++i) {
    for (Index j = 0; j < own.rows(); ++j) covariance(arma + i, arma + j) += own(i, j);
  }
  // The coefficients of one polynomial move together, so they lose their standard errors together.
  for (const Block& block : spec.blocks) {
    if (!is_undetermined(block, jacobian, inverse)) continue;
    for (Index i = block.offset; i < block.offset + block.order; ++i) {
      for (Index j = 0; j < covariance.rows(); ++j) covariance(i, j) = covariance(j, i) = kNaN;
    }
  }
  return covariance;
}

// The likelihood describes `point`, where it has this `value`.
Estimate describe(const Problem& problem, Objective& objective, const Vector& point, double value,
                  const Curvature& curvature, const Inverse& inverse) {
  Vector arma = objective.coordinates.coefs(point);
  if (problem.criterion == Criterion::kExact) reflect_free_roots(problem, arma);
  Estimate estimate = in_data_units(problem.design, arma, objective.likelihood.regression(0),
                                    joint_covariance(problem.spec, objective, point, curvature, inverse));
  estimate.maxima = {{arma, objective.likelihood.loglik(value)}};
  estimate.sigma = problem.design.unit * std::sqrt(objective.likelihood.variance(0));
  return estimate;
}

// Gaps this rare change the curvature by about their share, a thousandth, so the filled series gives it.
bool has_rare_gaps(const Design& design) { return design.observations >= 1000 * design.gaps; }

// The likelihood describes `best`, and the curvature is that of the filled series.
Estimate describe_by_filled(const Problem& problem, Objective& objective, const Optimum& best,
                            const Curvature& curvature) {
  return describe(problem, objective, objective.coordinates.to_point(best.coefs), best.value, curvature,
                  invert_symmetric(curvature.hessian, kFlatDirection));
}

}  // namespace

Estimate estimate_at(const Problem& problem, Objective& objective, const Vector& coefs) {
  Vector point = objective.coordinates.to_point(coefs);
  const Curvature curvature(objective, point);
  const Inverse inverse = invert_symmetric(curvature.hessian, kFlatDirection);
  const double value = take_newton_step(objective, curvature, inverse, point);
  return describe(problem, objective, point, value, curvature, inverse);
}

Estimate estimate_near(const Problem& problem, Objective& objective, const Vector& coefs) {
  if (!has_filled_stand_in(problem)) return estimate_at(problem, objective, coefs);
  const Finished finished = finish_member(problem, objective, coefs);
  return describe_by_filled(problem, objective, finished.optimum, finished.curvature);
}

Estimate estimate_regression(const Problem& problem, Objective& objective, const Vector& coefs) {
  const double value = objective.likelihood.evaluate(coefs);
  if (std::isinf(value)) refuse_near_unit_root();
  const Matrix own = objective.likelihood.regression_covariance(0);
  const Index arma = length(coefs);
  Matrix covariance(arma + own.rows(), arma + own.rows());
  for (Index i = 0; i < own.rows(); ++i) std::copy_n(own.row(i), own.cols(), covariance.row(arma + i) + arma);
  Estimate estimate = in_data_units(problem.design, coefs, objective.likelihood.regression(0), covariance);
  estimate.maxima = {{coefs, objective.likelihood.loglik(value)}};
  estimate.sigma = problem.design.unit * std::sqrt(objective.likelihood.variance(0));
  return estimate;
}

// A coefficient at a lag that the gaps hide may not move from the 0 of a warm start, so it gets a second one.
Optimum climb_from(const Problem& problem, Objective& objective, Vector start, double tolerance) {
  if (has_filled_stand_in(problem)) return climb_filled(problem, start, tolerance);
  Optimum best = climb(problem, objective, Optimum(std::move(start)), tolerance);
  if (!has_hidden_lag(problem)) return best;
  Optimum other = climb(problem, objective, Optimum(screened_start(problem, objective)), tolerance);
  if ((best.value - other.value) * objective.likelihood.observations() > tolerance) best = std::move(other);
  best.coefs = twins(problem, objective, best.coefs).front();
  return best;
}

Estimate rough_estimate(const Problem& problem, double tolerance) {
  Objective objective(problem);
  const Vector coefs = problem.free_coefficients() == 0
                           ? problem.fixed
                           : climb_from(problem, objective, moment_start(problem), tolerance).coefs;
  return estimate_regression(problem, objective, coefs);
}

Estimate maximise_likelihood(const Problem& problem, const SearchOptions& options) {
  Objective objective(problem);
  std::optional<Curvature> curvature;
  std::vector<Optimum> optima = search_through_gaps(problem, objective, options, curvature);
  if (optima.empty()) optima = search(problem, objective, options);
  Estimate estimate = curvature && has_rare_gaps(problem.design)
                          ? describe_by_filled(problem, objective, optima[0], *curvature)
                          : estimate_at(problem, objective, optima[0].coefs);
  estimate.converged = optima[0].converged;
  for (Index i = 1; i < length(optima); ++i) {
    estimate.maxima.push_back({optima[i].coefs, objective.likelihood.loglik(optima[i].value)});
  }
  if (problem.criterion == Criterion::kConditional) estimate.start = Start::kZero;
  if (problem.criterion == Criterion::kExact) estimate.sigma = kNaN;
  return estimate;
}

Estimate exact_fit(const Problem& problem) {
  Coordinates coordinates(problem);
  const Vector arma = coordinates.coefs(coordinates.to_point(Vector(problem.spec.coefficients)));
  const Index size = length(arma) + problem.design.regressors();
  Matrix covariance(size, size);
  for (Index j = 0; j < length(arma); ++j) covariance(j, j) = std::isnan(problem.fixed[j]) ? kNaN : 0;
  Estimate estimate = in_data_units(problem.design, arma, Vector(problem.design.regressors()), covariance);
  estimate.sigma = 0;
  estimate.maxima = {{arma, kInfinity}};
  return estimate;
}

}  // namespace bj
