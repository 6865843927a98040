#include "profile.h"

#include <cmath>
#include <memory>
#include <utility>

#include "../base/linalg.h"
#include "../search/curvature.h"

namespace bj {
namespace {

constexpr int kMostSteps = 60;
constexpr double kTolerance = 1e-6;  // in log-likelihood
constexpr double kLongestStep = 0.4;
constexpr double kWidestProbe = 2e-3;
constexpr double kNarrowestProbe = 1e-9;

// The likelihood of the ARMA coefficients at one set of deltas.
class Slice {
 public:
  Slice(const TransferProblem& transfer, const Vector& point)
      : design_(design_at(transfer, point)),
        problem_{transfer.spec,        design_,           transfer.monitor,   transfer.fixed_arma,
                 transfer.criterion(), transfer.portable, transfer.invertible},
        objective(problem_) {}
  Slice(const Slice&) = delete;
  Slice& operator=(const Slice&) = delete;

  bool fits_exactly() const { return design_.unit == 0; }
  double minus_loglik(double value) const { return -objective.likelihood.loglik(value); }
  Vector regression() const { return design_.regression(objective.likelihood.regression(0)); }

  // Climbs the ARMA part of `at`, in which NaN takes the ordinary start.
  void settle(ProfilePoint& at, bool rough) {
    const Vector& coefs = at.noise.coefs;
    if (fits_exactly()) {
      at.value = -kInfinity;
      return;
    }
    at.noise = count_free(coefs) > 0
                   ? search(problem_, objective, {1, {coefs}})[0]
                   : climb(problem_, objective, at.noise, rough ? kRoughTolerance : fine_tolerance(problem_));
    at.value = minus_loglik(at.noise.value);
  }

  Vector arma_gradient(const Vector& arma_point) {
    constexpr double kStep = 1e-5;
    Vector gradient(arma_point.size());
    objective.scan(
        arma_point, 2 * length(arma_point),
        [&](Index k, Vector& moved) { moved[k / 2] += k % 2 == 0 ? kStep : -kStep; },
        [&](Index k, double value, Index) { gradient[k / 2] += (k % 2 == 0 ? 0.5 : -0.5) * value / kStep; });
    for (double& slope : gradient) slope = std::isfinite(slope) ? slope : 0;
    return gradient;
  }

 private:
  static Design design_at(const TransferProblem& transfer, const Vector& point) {
    transfer.regression.set(transfer.denominators.deltas(point));
    return transfer.design();
  }

  Design design_;
  Problem problem_;

 public:
  Objective objective;
};

// The profile near a point. One Newton step lets the ARMA part follow the deltas, which is exact to second
// order and, unlike a climb, smooth enough to be differenced.
class Neighbourhood {
 public:
  struct Probe {
    double rise = kInfinity;
    Vector coefs;
  };

  Neighbourhood(const TransferProblem& problem, Slice& centre, const ProfilePoint& at)
      : problem_(problem),
        point_(at.point),
        arma_point_(centre.objective.coordinates.to_point(at.noise.coefs)),
        arma_gradient_(centre.arma_gradient(arma_point_)),
        half_count_(centre.objective.likelihood.observations() / 2) {
    const Curvature curvature(centre.objective, arma_point_);
    arma_inverse_ = invert_symmetric(curvature.hessian, 1e-6).matrix;
    value_ = centre.minus_loglik(curvature.value);
  }

  // The rise is on the scale of a sum of squares, which stays nearly quadratic however small the noise is,
  // and has the log-likelihood's slopes here and its curvature at a maximum.
  Probe probe(std::initializer_list<std::pair<Index, double>> moves) const {
    Vector point = point_;
    for (const auto& [coordinate, step] : moves) point[coordinate] += step;
    if (!problem_.denominators.is_feasible(point)) return {};
    Slice slice(problem_, point);
    if (slice.fits_exactly()) return {-half_count_, {}};
    Vector change = slice.arma_gradient(arma_point_);
    for (Index i = 0; i < length(change); ++i) change[i] = arma_gradient_[i] - change[i];
    Vector followed = times(arma_inverse_, change);
    for (Index i = 0; i < length(followed); ++i) followed[i] += arma_point_[i];
    double value = distance(followed, arma_point_) < 0.1 ? slice.objective.value(followed) : kInfinity;
    if (std::isinf(value)) value = slice.objective.value(followed = arma_point_);
    Probe result{half_count_ * std::expm1((slice.minus_loglik(value) - value_) / half_count_),
                 slice.objective.coordinates.coefs(followed)};
    for (const double coef : slice.regression()) result.coefs.push_back(coef);
    return result;
  }

 private:
  const TransferProblem& problem_;
  Vector point_, arma_point_, arma_gradient_;
  Matrix arma_inverse_;
  double half_count_;
  double value_ = 0;
};

// The two probes along one coordinate, a small share of its standard error away.
struct Axis {
  Axis(const Neighbourhood& around, Index coordinate, double first_step) : step(first_step) {
    for (int round = 0;; ++round) {
      above = around.probe({{coordinate, step}});
      below = around.probe({{coordinate, -step}});
      const bool too_wide = std::isinf(bend()) ? step > 2e-5 : bend() > 0.02 && step > kNarrowestProbe;
      const bool too_narrow = std::abs(bend()) < 1e-7 && step < kWidestProbe;
      if (round == 3 || !(too_wide || too_narrow)) return;
      step = suitable_step();
    }
  }

  double bend() const { return above.rise + below.rise; }

  double suitable_step() const {
    if (!std::isfinite(bend())) return 1e-5;
    return std::clamp(step * std::sqrt(1e-4 / std::abs(bend())), kNarrowestProbe, kWidestProbe);
  }

  // Beside an infeasible point, only a slope that leads away from it counts.
  double slope() const {
    if (std::isfinite(bend())) return (above.rise - below.rise) / (2 * step);
    return above.rise < 0 ? above.rise / step : below.rise < 0 ? -below.rise / step : 0;
  }

  double curvature() const {
    const double value = bend() / square(step);
    return std::isfinite(value) && std::abs(value) >= kFlatProfile ? value : 0;
  }

  double step;
  Neighbourhood::Probe above, below;
};

double cross_curvature(const Neighbourhood& around, const std::vector<Axis>& axes, Index i, Index j) {
  if (axes[i].curvature() == 0 || axes[j].curvature() == 0) return 0;
  const double both = around.probe({{i, axes[i].step}, {j, axes[j].step}}).rise +
                      around.probe({{i, -axes[i].step}, {j, -axes[j].step}}).rise;
  return std::isfinite(both) ? (both - axes[i].bend() - axes[j].bend()) / (2 * axes[i].step * axes[j].step)
                             : 0;
}

// Leaves in `steps` those that suit the curvature it saw.
ProfileShape measure(const TransferProblem& problem, Slice& slice, const ProfilePoint& at, Vector& steps) {
  const Neighbourhood around(problem, slice, at);
  const Index size = length(at.point);
  const Index coefs = problem.spec.coefficients + length(problem.regression.fixed());
  ProfileShape shape{Vector(size), Matrix(size, size), Matrix(coefs, size)};
  std::vector<Axis> axes;
  for (Index i = 0; i < size; ++i) {
    const Axis& axis = axes.emplace_back(around, i, steps[i]);
    steps[i] = axis.suitable_step();
    shape.gradient[i] = std::abs(axis.slope()) > kTolerance ? axis.slope() : 0;
    shape.hessian(i, i) = axis.curvature();
    for (Index j = 0; j < i; ++j)
      shape.hessian(i, j) = shape.hessian(j, i) = cross_curvature(around, axes, i, j);
    if (axis.above.coefs.empty() || axis.below.coefs.empty()) continue;
    for (Index k = 0; k < coefs; ++k) {
      shape.slopes(k, i) = (axis.above.coefs[k] - axis.below.coefs[k]) / (2 * axis.step);
    }
  }
  return shape;
}

// Newton's step, damped until it is short and leads downhill.
Vector newton_step(const ProfileShape& shape) {
  const Index size = length(shape.gradient);
  const Vector origin(size);
  const double least = std::max(kFlatProfile, distance(shape.gradient, origin) / 4);
  Vector step = origin;
  double damping = kFlatProfile / 10;
  for (int round = 0; round < 200; ++round, damping = std::max(2 * damping, least)) {
    Matrix damped = shape.hessian;
    for (Index i = 0; i < size; ++i) damped(i, i) += damping;
    const Inverse inverse = invert_symmetric(damped);
    if (!inverse.complete) continue;
    step = times(scaled(inverse.matrix, -1), shape.gradient);
    if (distance(step, origin) <= kLongestStep) break;
  }
  // On the edge the slope is always zero, even where the likelihood rises inwards.
  for (Index i = 0; i < size; ++i) {
    if (shape.hessian(i, i) < 0) step[i] = std::copysign(std::max(std::abs(step[i]), 0.1), step[i]);
  }
  return step;
}

double expected_gain(const ProfileShape& shape, const Vector& step) {
  return std::abs(dot(shape.gradient, step) + dot(step, times(shape.hessian, step)) / 2);
}

Vector moved_by(Vector point, const Vector& step, double share) {
  for (Index i = 0; i < length(point); ++i) point[i] += share * step[i];
  return point;
}

double feasible_share(const Denominators& denominators, const Vector& point, const Vector& step) {
  if (denominators.is_feasible(moved_by(point, step, 1))) return 1;
  double share = 0;
  for (int halvings = 1; halvings <= 30; ++halvings) {
    const double more = share + std::ldexp(1.0, -halvings);
    if (denominators.is_feasible(moved_by(point, step, more))) share = more;
  }
  return share;
}

// Moves `at` along the step and returns its slice there, or null if no share of the step gains.
std::unique_ptr<Slice> search_line(const TransferProblem& problem, const Vector& step, ProfilePoint& at) {
  double share = feasible_share(problem.denominators, at.point, step);
  for (int attempt = 0; attempt < 8 && share > 1e-6; ++attempt, share /= 3) {
    ProfilePoint trial{moved_by(at.point, step, share), at.noise};
    if (!problem.denominators.is_feasible(trial.point)) continue;
    auto slice = std::make_unique<Slice>(problem, trial.point);
    slice->settle(trial, false);
    if (!(trial.value < at.value)) continue;
    at = std::move(trial);
    return slice;
  }
  return nullptr;
}

bool is_pointless(const ProfilePoint& at, double gain, const ProfilePoint& known) {
  const bool same = distance(at.point, known.point) < kSameMaximum &&
                    distance(at.noise.coefs, known.noise.coefs) < kSameMaximum;
  return at.value - known.value > (same ? 0 : 1 + 10 * gain);
}

}  // namespace

Design TransferProblem::design() const {
  return {spec, regression.data(), regression.fixed(), method == Method::kCss ? GapRoute::kDummies : route,
          monitor};
}

ProfilePoint profile_at(const TransferProblem& problem, const Vector& point, const Vector& arma) {
  ProfilePoint at{point, Optimum(arma)};
  Slice(problem, point).settle(at, true);
  return at;
}

ProfilePoint climb_profile(const TransferProblem& problem, const ProfilePoint& start,
                           const ProfilePoint* known) {
  ProfilePoint at{start.point, start.noise};
  auto slice = std::make_unique<Slice>(problem, at.point);
  slice->settle(at, false);
  Vector probes(at.point.size(), 3e-4);
  for (int count = 0; std::isfinite(at.value); ++count) {
    at.shape = measure(problem, *slice, at, probes);
    const Vector step = newton_step(at.shape);
    const double gain = expected_gain(at.shape, step);
    if (gain >= kTolerance && count == kMostSteps) return at;
    if (known != nullptr && is_pointless(at, gain, *known)) return at;
    if (gain < kTolerance || !(slice = search_line(problem, step, at))) break;
  }
  at.converged = true;
  return at;
}

}  // namespace bj
