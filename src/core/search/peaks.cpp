#include "peaks.h"

#include <cmath>

#include "../base/matrices.h"

namespace bj {
namespace {

constexpr double kScoreStep = 2e-5;

// A run ends when the loss is expected to fall by less than this. Rounding allows less in a long series.
double tolerance_at(double loss) { return 1e-9 + 1e-12 * std::abs(loss); }

// The coordinates are made round again after so many steps, at most so many times.
constexpr Index kStepsInRound = 25, kRounds = 20;

// Minima whose losses are closer than this count as one.
constexpr double kSameLoss = 1e-3;

// The outer product of the observations' scores, and the loss's curvature along each coordinate.
struct Scores {
  Scores(const SummedLoss& loss, const Vector& point, Monitor& monitor)
      : products(length(point), length(point)), bends(point.size()) {
    Vector centre, above, below;
    const double value = loss(point, &centre);
    std::vector<Vector> scores;
    for (Index j = 0; j < length(point); ++j, monitor.check()) {
      double sides = 0;
      for (Vector* terms : {&above, &below}) {
        Vector moved = point;
        moved[j] += terms == &above ? kScoreStep : -kScoreStep;
        const double rise = loss(moved, terms) - value;
        if (std::isfinite(rise)) {
          sides += 1, bends[j] += rise / square(kScoreStep);
        } else {
          *terms = centre;
        }
      }
      if (sides < 2) bends[j] = 0;
      add_multiple(above.data(), -1, below);
      for (double& score : above) score /= std::max(sides, 1.0) * kScoreStep;
      scores.push_back(above);
      for (Index i = 0; i <= j; ++i) products(i, j) = products(j, i) = dot(scores[i], scores[j]);
    }
  }

  // A stand-in for the Hessian that is always positive definite. Where a coordinate folds back at a bound,
  // the scores vanish and the curvature does not.
  Matrix metric() const {
    Matrix result = products;
    for (Index j = 0; j < result.rows(); ++j)
      result(j, j) += 1 + std::max(0.0, std::abs(bends[j]) - 2 * products(j, j));
    return result;
  }

  Matrix products;
  Vector bends;
};

// Coordinates about a point in which the loss has about unit curvature. Each moves only its own and later
// coordinates of the point, so that a loss can keep what depends on the earlier ones.
struct RoundCoordinates {
  RoundCoordinates(Vector point, const Scores& scores) : origin(std::move(point)), root(scores.metric()) {
    std::reverse(root.values().begin(), root.values().end());
    root = cholesky_rows(root);
    moves = upper_inverse(root);
    for (Matrix* turned : {&root, &moves}) std::reverse(turned->values().begin(), turned->values().end());
  }

  Vector point(const Vector& round) const {
    Vector result = times(moves, round);
    add_multiple(result.data(), 1, origin);
    return result;
  }

  // The curvature is about known, so a difference to one side is enough for a slope.
  SmoothFunction of(const SummedLoss& loss) {
    const auto value = [this, &loss](const Vector& round) { return latest = loss(point(round), nullptr); };
    const auto slopes = [this, &loss](const Vector& round) {
      Vector result(round.size());
      const double size = 4 * std::sqrt(kEpsilon * (std::abs(latest) + 1000));
      for (Index j = length(round) - 1; j >= 0; --j) {
        for (const double step : {size, -size}) {
          Vector moved = round;
          moved[j] += step;
          result[j] = (loss(point(moved), nullptr) - latest) / step - step / 2;
          if (std::isfinite(result[j])) break;
          result[j] = 0;
        }
      }
      return result;
    };
    return {value, slopes};
  }

  Vector origin;
  Matrix root, moves;  // each is the other's inverse
  double latest = 0;   // of the values that were asked for
};

Minimum descend(const SummedLoss& loss, Minimum best, Monitor& monitor) {
  for (Index round = 0; round < kRounds && !best.converged; ++round) {
    RoundCoordinates local(best.point, Scores(loss, best.point, monitor));
    const double before = best.value;
    best = minimise(local.of(loss), Vector(best.point.size()), tolerance_at(before), kStepsInRound, monitor);
    best.point = local.point(best.point);
    if (before - best.value < kSameLoss / 100) return {best.point, best.value, best.converged || round > 0};
  }
  return best;
}

bool falls_towards(const SummedLoss& loss, const Minimum& start, const Minimum& end) {
  double last = start.value;
  for (const double share : {0.15, 0.4, 0.7}) {
    Vector point = start.point;
    for (Index j = 0; j < length(point); ++j) point[j] += share * (end.point[j] - point[j]);
    const double value = loss(point, nullptr);
    if (!(value <= last && value >= end.value)) return false;
    last = value;
  }
  return true;
}

Matrix jacobian_of(const std::function<Vector(const Vector&)>& coefs, const Vector& point, Index count) {
  Matrix jacobian(count, length(point));
  for (Index j = 0; j < length(point); ++j) {
    Vector above = point, below = point;
    above[j] += kScoreStep, below[j] -= kScoreStep;
    above = coefs(above), below = coefs(below);
    for (Index i = 0; i < count; ++i) jacobian(i, j) = (above[i] - below[i]) / (2 * kScoreStep);
  }
  return jacobian;
}

}  // namespace

std::vector<Minimum> minima_from(const SummedLoss& loss, const std::vector<Vector>& starts, double reach,
                                 Index runs, Monitor& monitor) {
  const auto lower = [](const Minimum& a, const Minimum& b) { return a.value < b.value; };
  std::vector<Minimum> allowed, found;
  for (const Vector& start : starts) {
    if (const double value = loss(start, nullptr); std::isfinite(value))
      allowed.push_back({start, value, start.empty()});
  }
  std::stable_sort(allowed.begin(), allowed.end(), lower);
  for (const Minimum& start : allowed) {
    if ((runs > 0 && length(found) == runs) || start.value > allowed[0].value + reach) break;
    const auto leads_there = [&](const Minimum& end) { return falls_towards(loss, start, end); };
    if (std::any_of(found.begin(), found.end(), leads_there)) continue;
    found.push_back(descend(loss, start, monitor));
  }
  std::stable_sort(found.begin(), found.end(), lower);
  const auto same = [](const Minimum& a, const Minimum& b) { return b.value - a.value < kSameLoss; };
  found.erase(std::unique(found.begin(), found.end(), same), found.end());
  return found;
}

Covariances covariances_at(const SummedLoss& loss, const Vector& point,
                           const std::function<Vector(const Vector&)>& coefs, const Mask& free,
                           Monitor& monitor) {
  const Index count = length(free);
  if (point.empty()) return {Matrix(count, count), Matrix(count, count)};
  const Scores scores(loss, point, monitor);
  RoundCoordinates local(point, scores);
  Matrix hessian =
      sandwich(transposed(local.root), hessian_at(local.of(loss), Vector(point.size()), monitor));
  for (double& entry : hessian.values()) entry = std::isfinite(entry) ? entry : 0;
  const Inverse inverse = invert_symmetric(hessian, 1e-9);
  const Matrix jacobian = jacobian_of(coefs, point, count);
  Covariances result{sandwich(jacobian, inverse.matrix),
                     sandwich(product(jacobian, inverse.matrix), scores.products)};
  for (Index i = 0; i < count; ++i) {
    bool unknown = free[i] != 0 && result.information(i, i) <= 0;
    for (Index j = 0; j < length(point); ++j)
      unknown = unknown || (inverse.undetermined[j] && jacobian(i, j) != 0);
    if (unknown) result.information(i, i) = result.sandwich(i, i) = kNaN;
  }
  return result;
}

}  // namespace bj
