#include "climb.h"

#include <cmath>
#include <utility>

#include "../model/polynomial.h"
#include "aliases.h"
#include "stand_in.h"

namespace bj {
namespace {

constexpr int kMostSteps = 500;
constexpr double kNearCircle = 0.97;

// Further from a known maximum than this, a run that seems to be in its bowl too often ends elsewhere.
constexpr double kNearMaximum = 0.15;

bool is_far_from_invertible(const Problem& problem, Span coefs) {
  const std::vector<Block>& blocks = problem.spec.blocks;
  return std::any_of(blocks.begin(), blocks.end(), [&](const Block& block) {
    return !block.autoregressive && !has_roots_within(block, coefs, 1.25);
  });
}

// The run is at a known maximum, or near one with just the slope that its own bowl would have there.
bool is_heading_for(const Optimum& known, const Descent& descent, Span coefs,
                    const Coordinates& coordinates) {
  const double apart = distance(coefs, known.coefs);
  const double rise = descent.value - known.value;
  if (rise < 0 || apart > kNearMaximum) return false;
  return apart < kSameMaximum ||
         std::abs(descent.rise_from(coordinates.to_point(known.coefs)) - rise) < 0.3 * rise;
}

// Ten times the run's present pace would not bring it near the best known maximum.
bool is_hopeless(const Descent& descent, double recent_gain, double count,
                 const std::vector<Optimum>& known) {
  double best = kInfinity;
  for (const Optimum& optimum : known) best = std::min(best, optimum.value);
  return (descent.value - best) * count > 1 + 10 * (recent_gain + descent.expected_gain);
}

// The slope across the unit circle is always zero, so a run can stop there although the likelihood rises on
// both sides. Returns a point off it with a value below `ceiling`, or an empty one.
Vector off_unit_circle(const Problem& problem, Objective& objective, const Vector& point, double ceiling) {
  const Vector coefs = objective.coordinates.coefs(point);
  Vector better;
  for (const Block& block : problem.spec.blocks) {
    if (block.autoregressive || has_roots_within(block, coefs, kNearCircle)) continue;
    const std::vector<Complex> found = inverse_roots(block_polynomial(block, coefs));
    const auto pulled_in = [&](Index lane) {
      std::vector<Complex> roots = found;
      for (Complex& root : roots) root *= std::abs(root) > kNearCircle ? 1 - 0.2 / square(real(lane + 1)) : 1;
      Vector trial = coefs;
      set_block(block, from_inverse_roots(roots), trial);
      return objective.coordinates.to_point(trial);
    };
    objective.scan(
        {}, kLanes, [&](Index lane, Vector& trial) { trial = pulled_in(lane); },
        [&](Index lane, double value, Index) {
          if (value >= ceiling) return;
          ceiling = value;
          better = pulled_in(lane);
        });
  }
  return better;
}

// A better point than one at which the slopes vanish, or an empty one.
Vector off_saddle(const Problem& problem, Objective& objective, const Vector& point, double ceiling) {
  Vector better;
  if (problem.criterion == Criterion::kExact) better = off_unit_circle(problem, objective, point, ceiling);
  if (better.empty() && has_hidden_lag(problem)) better = off_plateau(problem, objective, point, ceiling);
  return better;
}

// A start too near the unit circle to be scored is moved away from it.
Descent begin_descent(const Problem& problem, Objective& objective, const Optimum& start) {
  Descent descent(objective, objective.coordinates.to_point(start.coefs), start.inverse_hessian);
  Vector coefs = start.coefs;
  for (int attempt = 0; attempt < 8 && std::isinf(descent.value); ++attempt) {
    for (const Block& block : problem.spec.blocks) {
      set_block(block, damp(block_polynomial(block, coefs), 1 - std::pow(10, (attempt - 7) / 2.0)), coefs);
    }
    descent = Descent(objective, objective.coordinates.to_point(coefs));
  }
  return descent;
}

// The stand-in's maximum from `start`, or only its Hessian if the likelihood itself prefers the start.
Optimum lead_in(const Problem& problem, Objective& objective, const Optimum& start) {
  const Problem cheap = stand_in(problem);
  Objective cheap_objective(cheap);
  std::vector<Optimum> both{climb(cheap, cheap_objective, start, kRoughTolerance), start};
  both[1].inverse_hessian = both[0].inverse_hessian;
  rank(objective, both);
  return both[0];
}

// One start's way to its maximum, a step at a time.
class Run {
 public:
  Run(const Problem& problem, Objective& objective, const Optimum& start, double tolerance,
      const std::vector<Optimum>& known)
      : descent(known.empty() && start.inverse_hessian.rows() == 0 && has_stand_in(problem)
                    ? begin_descent(problem, objective, lead_in(problem, objective, start))
                    : begin_descent(problem, objective, start)),
        problem_(problem),
        objective_(objective),
        known_(known),
        tolerance_(tolerance),
        earlier_(descent.value) {}

  // False once the run has ended.
  bool advance() {
    ended_ = ended_ || !take_step() || steps_ == kMostSteps;
    return !ended_;
  }

  Optimum result() {
    objective_.coordinates.to_coefs(descent.point, state_.coefs);
    reflect_free_roots(problem_, state_.coefs);
    state_.value = descent.value;
    return std::move(state_);
  }

  Descent descent;

 private:
  bool take_step() {
    ++steps_;
    state_.converged = !descent.step(objective_, tolerance_);
    objective_.coordinates.to_coefs(descent.point, state_.coefs);
    state_.finished =
        state_.converged || std::none_of(known_.begin(), known_.end(), [&](const Optimum& other) {
          return is_heading_for(other, descent, state_.coefs, objective_.coordinates);
        });
    return state_.finished && ((!state_.converged && steps_ % 3 != 0) || review());
  }

  // Whether to go on, from here or from a better point.
  bool review() {
    const double count = objective_.likelihood.observations();
    // Inside the unit circle a run may head for infinity, or stall where a root meets another's reflection.
    const bool astray = restarts_ < 10 && is_far_from_invertible(problem_, state_.coefs);
    const bool moved = reflect_free_roots(problem_, state_.coefs);
    const bool reflects = moved && (astray || (state_.converged && restarts_ < 2));
    if (reflects && restart_from(objective_.coordinates.to_point(state_.coefs))) return true;
    if (state_.converged && restarts_ < 4) {
      Vector better =
          off_saddle(problem_, objective_, descent.point, descent.value - tolerance_ / count / 10);
      if (!better.empty() && restart_from(std::move(better))) return true;
    }
    if (state_.converged) {
      if (!moved) state_.inverse_hessian = std::move(descent.inverse_hessian);
      return false;
    }
    const double gain = (std::exchange(earlier_, descent.value) - descent.value) * count;
    state_.finished = !is_hopeless(descent, gain, count, known_);
    return state_.finished;
  }

  // At the edge of what can be computed, rounding may make the new point infeasible. The run then goes on.
  bool restart_from(Vector point) {
    ++restarts_;
    Descent fresh(objective_, std::move(point));
    if (std::isinf(fresh.value)) return false;
    descent = std::move(fresh);
    state_.converged = false;
    return true;
  }

  const Problem& problem_;
  Objective& objective_;
  const std::vector<Optimum>& known_;
  double tolerance_;
  double earlier_;  // the value at the last review
  Optimum state_;
  int steps_ = 0, restarts_ = 0;
  bool ended_ = false;
};

}  // namespace

double distance(Span a, Span b) {
  double largest = 0;
  for (Index j = 0; j < a.size(); ++j) largest = std::max(largest, std::abs(a[j] - b[j]));
  return largest;
}

bool reflect_free_roots(const Problem& problem, Vector& coefs) {
  bool moved = false;
  for (const Block& block : problem.spec.blocks) {
    if (block.autoregressive || has_roots_within(block, coefs, 1)) continue;
    Vector polynomial = block_polynomial(block, coefs);
    bool allowed = reflect_roots(polynomial) > 1;
    for (Index j = 0; j < block.order; ++j) {
      const double fixed = problem.fixed[block.offset + j];
      if (std::abs(fixed - polynomial[j + 1]) > 1e-10) allowed = false;
      if (!std::isnan(fixed)) polynomial[j + 1] = fixed;
    }
    if (allowed) set_block(block, polynomial, coefs);
    moved = moved || allowed;
  }
  return moved;
}

Optimum climb(const Problem& problem, Objective& objective, const Optimum& start, double tolerance,
              const std::vector<Optimum>& known) {
  Run run(problem, objective, start, tolerance, known);
  while (run.advance()) continue;
  return run.result();
}

void climb_together(const Problem& problem, Objective& objective, Optimum* points, Index count,
                    double tolerance, const std::vector<Optimum>& known) {
  std::vector<Run> runs;
  runs.reserve(count);
  for (Index i = 0; i < count; ++i) runs.emplace_back(problem, objective, points[i], tolerance, known);
  std::vector<Descent*> descents;
  descents.reserve(count);
  for (Run& run : runs) descents.push_back(&run.descent);
  while (!descents.empty()) {
    Descent::look_ahead(objective, descents, tolerance);
    descents.clear();
    for (Run& run : runs) {
      if (run.advance()) descents.push_back(&run.descent);
    }
  }
  for (Index i = 0; i < count; ++i) points[i] = runs[i].result();
}

}  // namespace bj
