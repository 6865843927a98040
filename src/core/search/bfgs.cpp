#include "bfgs.h"

#include <cmath>
#include <utility>

#include "../base/linalg.h"

namespace bj {
namespace {

constexpr double kLongestStep = 0.5;      // in any coordinate, so that a run stays near its start
constexpr double kSufficientGain = 1e-4;  // Armijo's constant

double largest_entry(const Vector& values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

}  // namespace

Descent::Descent(Objective& objective, Vector start, Matrix given)
    : point(std::move(start)),
      inverse_hessian(std::move(given)),
      gradient_(point.size()),
      direction_(point.size()),
      trial_(point.size()),
      trial_gradient_(point.size()),
      probes_(2 * point.size() + 1),
      pushed_(point.size()),
      central_(length(point) == 1),
      fresh_(inverse_hessian.rows() == 0) {
  if (fresh_) inverse_hessian = Matrix::identity(length(point));
  value = differentiate(objective, point, kInfinity, gradient_);
}

// The value at a point and, unless that is above `ceiling`, the slopes there. Lanes that would go idle take
// the backward differences too.
double Descent::differentiate(Objective& objective, const Vector& at, double ceiling, Vector& slopes) {
  const Index size = length(at);
  const Index width = objective.likelihood.width();
  const Index filled = (size + width) / width * width;
  const Index count = central_ ? 2 * size + 1 : std::min(filled, 2 * size + 1);
  const double step = std::clamp((central_ ? 10 : 2) * std::sqrt(rounding_), central_ ? 1e-6 : 1e-7, 1e-4);
  const auto probe = [&](Index from, Index to) {
    objective.scan(
        at, to - from,
        [&](Index i, Vector& moved) {
          if (from + i > 0) moved[(from + i - 1) % size] += from + i <= size ? step : -step;
        },
        [&](Index i, double result, Index lane) {
          probes_[from + i] = result;
          if (from + i == 0 && result <= ceiling) rounding_ = objective.likelihood.rounding(lane);
        });
  };
  probe(0, std::min(count, width));
  const double centre = probes_[0];
  if (centre > ceiling || std::isinf(centre)) return centre;
  probe(width, count);
  for (Index i = 0; i < size; ++i) {
    const double above = probes_[i + 1];
    const double below = size + i + 1 < count ? probes_[size + i + 1] : kNaN;
    if (std::isfinite(above)) {
      slopes[i] = std::isfinite(below) ? (above - below) / (2 * step) : (above - centre) / step;
    } else {
      slopes[i] = std::isfinite(below) ? (centre - below) / step : 0;
    }
  }
  return centre;
}

double Descent::choose_direction() {
  const Index size = length(point);
  for (Index i = 0; i < size; ++i) direction_[i] = -dot({inverse_hessian.row(i), size}, gradient_);
  return dot(direction_, gradient_);
}

Vector Descent::aim(const Objective& objective) {
  expected_gain = -0.5 * choose_direction() * objective.likelihood.observations();
  Vector target = point;
  for (Index i = 0; i < length(point); ++i) target[i] += direction_[i];
  return target;
}

double Descent::rise_from(Span other) const { return 0.5 * (dot(gradient_, point) - dot(gradient_, other)); }

// The best of four multiples of the direction, or 0 if none gains enough on `ceiling`.
double Descent::best_multiple(Objective& objective, const LaneValues& multiples, double ceiling,
                              double slope) {
  double best = 0;
  double lowest = ceiling;
  objective.scan(
      point, kLanes,
      [&](Index lane, Vector& moved) {
        for (Index i = 0; i < length(moved); ++i) moved[i] += multiples[lane] * direction_[i];
      },
      [&](Index lane, double result, Index) {
        if (result >= std::min(lowest, value + kSufficientGain * multiples[lane] * slope)) return;
        lowest = result;
        best = multiples[lane];
      });
  return best;
}

bool Descent::search_line(Objective& objective, double slope) {
  const auto move_to = [&](double multiple, double ceiling) {
    for (Index i = 0; i < length(point); ++i) trial_[i] = point[i] + multiple * direction_[i];
    trial_value_ = differentiate(objective, trial_, ceiling, trial_gradient_);
    return trial_value_ <= ceiling;
  };
  const double longest = kLongestStep / largest_entry(direction_);
  double multiple = std::min(1.0, longest);
  if (move_to(multiple, value + kSufficientGain * multiple * slope)) {
    // The slope has hardly eased, so the step was too short to learn the curvature from.
    if (longest < 2 || dot(trial_gradient_, direction_) > 0.8 * slope) return true;
    const double far = std::min(longest, 64.0);
    const double ratio = std::sqrt(std::sqrt(far));
    multiple = best_multiple(objective, {ratio, square(ratio), far / ratio, far}, trial_value_, slope);
    return multiple == 0 || move_to(multiple, value);
  }
  const double curvature = (trial_value_ - value - multiple * slope) / square(multiple);
  multiple = std::max(-slope / (2 * curvature), 0.1 * multiple);
  for (int round = 0; round < 4; ++round, multiple /= 200) {
    const double best =
        best_multiple(objective, {1.5 * multiple, multiple, multiple / 4, multiple / 25}, value, slope);
    if (best > 0) return move_to(best, value);
  }
  return false;
}

void Descent::update_hessian() {
  const Index size = length(point);
  Vector& moved = direction_;
  Vector& turned = gradient_;
  for (Index i = 0; i < size; ++i) {
    moved[i] = trial_[i] - point[i];
    turned[i] = trial_gradient_[i] - gradient_[i];
  }
  const double curvature = dot(moved, turned);
  if (!(curvature > 1e-8 * std::sqrt(dot(moved, moved) * dot(turned, turned)))) return;
  for (Index i = 0; i < size; ++i) pushed_[i] = dot({inverse_hessian.row(i), size}, turned) / curvature;
  const double weight = (1 + dot(pushed_, turned)) / curvature;
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j < size; ++j) {
      inverse_hessian(i, j) += (weight * moved[i] - pushed_[i]) * moved[j] - moved[i] * pushed_[j];
    }
  }
  fresh_ = false;
}

// After a failed line search: first better slopes, then a new Hessian, then give up.
bool Descent::recover(Objective& objective) {
  if (!central_) {
    central_ = true;
    differentiate(objective, point, kInfinity, gradient_);
    return true;
  }
  inverse_hessian = Matrix::identity(length(point));
  return !std::exchange(fresh_, true);
}

bool Descent::step(Objective& objective, double tolerance) {
  if (std::isinf(value) || point.empty()) return false;
  const double count = objective.likelihood.observations();
  const double slope = choose_direction();
  expected_gain = -0.5 * slope * count;
  const double resolution = std::max(tolerance, 4 * count * rounding_);
  if (std::abs(expected_gain) < resolution && (last_gain_ < 100 * resolution || slope == 0)) return false;
  if (!(slope < 0) || !search_line(objective, slope)) return expected_gain > resolution && recover(objective);
  update_hessian();
  last_gain_ = (value - trial_value_) * count;
  value = trial_value_;
  point.swap(trial_);
  gradient_.swap(trial_gradient_);
  return true;
}

}  // namespace bj
