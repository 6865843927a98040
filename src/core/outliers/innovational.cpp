// The fit of a model with innovational outliers. Their effects follow the psi weights, so their columns
// change with the ARMA coefficients, which the ordinary search cannot allow for. Gauss-Newton steps on the
// residuals take its result to the joint maximum of the likelihood.
#include <cmath>
#include <utility>

#include "../base/linalg.h"
#include "../base/orthonormal.h"
#include "../diagnose/least_squares.h"
#include "../predict/filter.h"
#include "../search/climb.h"
#include "model.h"

namespace bj {
namespace {

constexpr double kProbe = 1e-6;       // the step of a finite difference
constexpr double kLeastGain = 1e-4;   // in deviance
constexpr double kLeastStep = 0.001;  // as a share of the full step
constexpr Index kMostSteps = 50;

struct Trial {
  Vector point, residuals;  // no residuals if the point is infeasible

  double squares() const { return residuals.empty() ? kInfinity : dot(residuals, residuals); }
};

template <class Evaluate>
Vector gauss_newton_step(const Trial& from, const Evaluate& evaluate, Monitor& monitor) {
  std::vector<Vector> slopes;
  for (Index j = 0; j < length(from.point); ++j) {
    Vector moved = from.point;
    moved[j] += kProbe;
    Vector fall = evaluate(std::move(moved)).residuals;
    if (fall.empty()) fall = from.residuals;
    for (Index t = 0; t < length(fall); ++t) fall[t] = (from.residuals[t] - fall[t]) / kProbe;
    slopes.push_back(std::move(fall));
  }
  std::vector<Span> columns(slopes.begin(), slopes.end());
  columns.emplace_back(from.residuals);
  return LeastSquares(columns, monitor).coefficients(length(slopes));
}

// Halves the step until it gains. Gives `from` if it never does.
template <class Evaluate>
Trial search_along(const Trial& from, const Vector& step, const Evaluate& evaluate) {
  double share = 1;
  while (share > kLeastStep) {
    Vector point = from.point;
    add_multiple(point.data(), share, step);
    Trial trial = evaluate(std::move(point));
    if (trial.squares() < from.squares()) return trial;
    share /= 2;
  }
  return from;
}

}  // namespace

Vector OutlierModel::likelihood_residuals(const Vector& arma, const Outliers& outliers) const {
  if (!(amplification(spec, arma) < kLargestAmplification)) return {};
  Matrix table = unwhitened({outliers, arma, Vector(term_count_)}, outliers);
  const Whitening whitening = whiten_table(Model(spec, arma), observed, table, monitor);
  const Index last = table.cols() - 1;
  orthonormalise(table, last);
  Vector unused(last);
  Orthonormaliser(table, 1, monitor).project(last, last, unused.data());
  Vector residuals = table.column(last, table.rows());
  const double factor = std::exp(whitening.log_determinant / (2 * real(observations)));
  for (double& residual : residuals) residual *= factor;
  return residuals;
}

Vector OutlierModel::joint_maximum(const Design& design, const Outliers& outliers,
                                   const std::vector<Vector>& starts) const {
  const Problem problem{spec, design, monitor, fixed_arma_, Criterion::kExact, false};
  Coordinates coordinates(problem);
  const auto evaluate = [&](Vector point) {
    Vector arma;
    const bool feasible = std::isfinite(dot(point, point)) && coordinates.to_coefs(point, arma);
    return Trial{std::move(point), feasible ? likelihood_residuals(arma, outliers) : Vector()};
  };
  Trial best = evaluate(coordinates.to_point(starts[0]));
  for (Index i = 1; i < length(starts); ++i) {
    Trial other = evaluate(coordinates.to_point(starts[i]));
    if (other.squares() < best.squares()) best = std::move(other);
  }
  for (Index step = 0; step < kMostSteps && std::isfinite(best.squares()); ++step) {
    const double before = best.squares();
    best = search_along(best, gauss_newton_step(best, evaluate, monitor), evaluate);
    if (!(real(observations) * std::log(before / best.squares()) > kLeastGain)) break;
  }
  Vector arma = coordinates.coefs(best.point);
  reflect_free_roots(problem, arma);
  return arma;
}

}  // namespace bj
