#include "minimise.h"

#include <cmath>
#include <deque>

#include "../base/linalg.h"

namespace bj {
namespace {

// So many of the latest steps shape the next.
constexpr Index kMemory = 40;

// The steps of finite differences, in standard errors.
constexpr double kSlopeStep = 1e-4, kCurvatureStep = 5e-3, kLeastStep = 2e-5;

struct Step {
  Vector move, change;  // of the point and of the slopes
  double curvature;     // their product
};

// One-sided at the edge of what is allowed.
Vector slopes_at(const SmoothFunction& function, Vector point, double value, Monitor& monitor) {
  if (function.slopes) return function.slopes(point);
  Vector slopes(point.size());
  for (Index j = 0; j < length(point); ++j, monitor.check()) {
    const double centre = point[j];
    double sum = 0, sides = 0;
    for (const double step : {kSlopeStep, -kSlopeStep}) {
      point[j] = centre + step;
      if (const double slope = (function.value(point) - value) / step; std::isfinite(slope))
        sum += slope, sides += 1;
    }
    point[j] = centre, slopes[j] = sides > 0 ? sum / sides : 0;
  }
  return slopes;
}

// The inverse Hessian times the slopes, by the two-loop recursion.
Vector newton_step(Vector slopes, const std::deque<Step>& steps) {
  Vector shares(steps.size());
  for (Index i = length(steps) - 1; i >= 0; --i) {
    shares[i] = dot(steps[i].move, slopes) / steps[i].curvature;
    add_multiple(slopes.data(), -shares[i], steps[i].change);
  }
  for (Index i = 0; i < length(steps); ++i)
    add_multiple(slopes.data(), shares[i] - dot(steps[i].change, slopes) / steps[i].curvature, steps[i].move);
  return slopes;
}

// Goes back along a step that should `fall` by so much at first, until the value falls by a little of that.
bool search_line(const SmoothFunction& function, Minimum& best, const Vector& step, double fall,
                 Monitor& monitor) {
  for (double stride = 1; stride > 1e-12; monitor.check()) {
    Vector point = best.point;
    add_multiple(point.data(), -stride, step);
    const double value = function.value(point), excess = value - best.value + stride * fall;
    if (value < best.value - 1e-4 * stride * fall) {
      best.point = std::move(point), best.value = value;
      return true;
    }
    stride *= std::isfinite(value) ? std::clamp(stride * fall / (2 * excess), 0.1, 0.5) : 0.3;
  }
  return false;
}

// Near the edge of what is allowed, the step must be small beside the distance to that.
double curvature_step(const SmoothFunction& function, const Vector& point) {
  double size = kCurvatureStep;
  for (Index j = 0; j < length(point); ++j) {
    for (const double reach : {20.0, -20.0}) {
      Vector moved = point;
      while (size > kLeastStep) {
        moved[j] = point[j] + reach * size;
        if (std::isfinite(function.value(moved))) break;
        size /= 2;
      }
    }
  }
  return size;
}

}  // namespace

Minimum minimise(const SmoothFunction& function, Vector start, double tolerance, Index most_steps,
                 Monitor& monitor) {
  const double first = function.value(start);
  Minimum best{std::move(start), first, false};
  if (!std::isfinite(first)) return best;
  Vector slopes = slopes_at(function, best.point, best.value, monitor);
  std::deque<Step> steps;
  for (Index count = 0; count < most_steps; ++count) {
    const Vector step = newton_step(slopes, steps);
    const double fall = dot(step, slopes);
    best.converged = fall / 2 < tolerance;
    if (best.converged) break;
    Step taken{best.point, slopes, 0};
    if (!search_line(function, best, step, fall, monitor)) {
      best.converged = fall < 1e-4;  // so little is lost in rounding
      if (steps.empty() || best.converged) break;
      steps.clear();
      continue;
    }
    slopes = slopes_at(function, best.point, best.value, monitor);
    add_multiple(taken.move.data(), -1, best.point), add_multiple(taken.change.data(), -1, slopes);
    taken.curvature = dot(taken.move, taken.change);
    if (taken.curvature > 1e-10 * dot(taken.move, taken.move)) steps.push_back(std::move(taken));
    if (length(steps) > kMemory) steps.pop_front();
  }
  return best;
}

Matrix hessian_at(const SmoothFunction& function, const Vector& point, Monitor& monitor) {
  const double size = curvature_step(function, point);
  const double centre = function.value(point);
  const auto bend = [&](Index i, Index j) {
    double sum = -2 * centre;
    for (const double step : {size, -size}) {
      Vector moved = point;
      moved[i] = point[i] + step, moved[j] = point[j] + step;
      sum += function.value(moved);
    }
    return sum / square(size);
  };
  Matrix hessian(length(point), length(point));
  for (Index i = 0; i < length(point); ++i) {
    hessian(i, i) = bend(i, i);
    for (Index j = 0; j < i; ++j, monitor.check())
      hessian(i, j) = hessian(j, i) = (bend(i, j) - hessian(i, i) - hessian(j, j)) / 2;
  }
  return hessian;
}

}  // namespace bj
