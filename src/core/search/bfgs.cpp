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

double Descent::probe_step() const {
  return std::clamp((central_ ? 10 : 2) * std::sqrt(rounding_), central_ ? 1e-6 : 1e-7, 1e-4);
}

// Probe 0 is the point itself. Each coordinate then moves up in turn, and then down.
void Descent::move_to_probe(Index probe, double step, Vector& moved) const {
  const Index size = length(point);
  if (probe > size) {
    moved[probe - size - 1] -= step;
  } else if (probe > 0) {
    moved[probe - 1] += step;
  }
}

// The value at a point and, unless that is above `ceiling`, the slopes there. Lanes that would go idle take
// the backward differences too.
double Descent::differentiate(Objective& objective, const Vector& at, double ceiling, Vector& slopes) {
  const Index size = length(at);
  const Index width = objective.likelihood.width_for(least_probes());
  const Index known = std::exchange(foreseen_, 0);
  const Index count =
      known > 0 ? known : std::min((least_probes() + width - 1) / width * width, 2 * size + 1);
  const double step = probe_step();
  const auto probe = [&](Index from, Index to) {
    objective.scan(
        at, to - from, [&](Index i, Vector& moved) { move_to_probe(from + i, step, moved); },
        [&](Index i, double result, Index lane) {
          probes_[from + i] = result;
          if (from + i == 0) trial_rounding_ = objective.likelihood.rounding(lane);
        });
  };
  if (known == 0) probe(0, std::min(count, width));
  const double centre = probes_[0];
  if (centre > ceiling || std::isinf(centre)) return centre;
  rounding_ = trial_rounding_;
  if (known == 0) probe(width, count);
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

double Descent::first_multiple() const { return std::min(1.0, kLongestStep / largest_entry(direction_)); }

void Descent::set_trial(double multiple) {
  for (Index i = 0; i < length(point); ++i) trial_[i] = point[i] + multiple * direction_[i];
}

bool Descent::search_line(Objective& objective, double slope) {
  const auto move_to = [&](double multiple, double ceiling) {
    set_trial(multiple);
    trial_value_ = differentiate(objective, trial_, ceiling, trial_gradient_);
    return trial_value_ <= ceiling;
  };
  const double longest = kLongestStep / largest_entry(direction_);
  double multiple = first_multiple();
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

bool Descent::has_arrived(const Objective& objective, double slope, double tolerance) {
  expected_gain = -0.5 * slope * objective.likelihood.observations();
  const double least = resolution(objective, tolerance);
  return std::abs(expected_gain) < least && (last_gain_ < 100 * least || slope == 0);
}

double Descent::resolution(const Objective& objective, double tolerance) const {
  return std::max(tolerance, 4 * objective.likelihood.observations() * rounding_);
}

void Descent::look_ahead(Objective& objective, const std::vector<Descent*>& runs, double tolerance) {
  if (length(runs) < 2) return;
  const Likelihood& likelihood = objective.likelihood;
  const auto passes = [&](Index count) { return (count - 1) / likelihood.width_for(count) + 1; };
  std::vector<std::pair<Descent*, Index>> probes;
  probes.reserve(runs.size() * runs[0]->probes_.size());
  Index separate = 0;
  for (Descent* run : runs) {
    if (std::isinf(run->value)) continue;
    const double slope = run->choose_direction();
    if (run->has_arrived(objective, slope, tolerance) || !(slope < 0)) continue;
    run->set_trial(run->first_multiple());
    for (Index i = 0; i < run->least_probes(); ++i) probes.emplace_back(run, i);
    separate += passes(run->least_probes());
  }
  if (passes(length(probes)) >= separate) return;
  objective.scan(
      {}, length(probes),
      [&](Index i, Vector& moved) {
        const auto [run, probe] = probes[i];
        run->move_to_probe(probe, run->probe_step(), moved = run->trial_);
      },
      [&](Index i, double result, Index lane) {
        const auto [run, probe] = probes[i];
        run->probes_[probe] = result;
        run->foreseen_ = probe + 1;
        if (probe == 0) run->trial_rounding_ = likelihood.rounding(lane);
      });
}

bool Descent::step(Objective& objective, double tolerance) {
  if (std::isinf(value) || point.empty()) return false;
  const double count = objective.likelihood.observations();
  const double slope = choose_direction();
  if (has_arrived(objective, slope, tolerance)) return false;
  const double least = resolution(objective, tolerance);
  if (!(slope < 0) || !search_line(objective, slope)) return expected_gain > least && recover(objective);
  update_hessian();
  last_gain_ = (value - trial_value_) * count;
  value = trial_value_;
  point.swap(trial_);
  gradient_.swap(trial_gradient_);
  return true;
}

}  // namespace bj
