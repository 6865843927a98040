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
  const double count = objective.likelihood.observations();
  const bool leads_in = known.empty() && start.inverse_hessian.rows() == 0 && has_stand_in(problem);
  Descent descent = leads_in ? begin_descent(problem, objective, lead_in(problem, objective, start))
                             : begin_descent(problem, objective, start);
  Optimum result;
  double earlier = descent.value;
  int restarts = 0;
  // At the edge of what can be computed, rounding may make the new point infeasible. The run then goes on.
  const auto restart_from = [&](Vector point) {
    ++restarts;
    Descent fresh(objective, std::move(point));
    if (std::isinf(fresh.value)) return false;
    descent = std::move(fresh);
    result.converged = false;
    return true;
  };
  for (int step = 1; step <= kMostSteps; ++step) {
    result.converged = !descent.step(objective, tolerance);
    objective.coordinates.to_coefs(descent.point, result.coefs);
    result.finished = result.converged || std::none_of(known.begin(), known.end(), [&](const Optimum& other) {
                        return is_heading_for(other, descent, result.coefs, objective.coordinates);
                      });
    if (!result.finished) break;
    if (!result.converged && step % 3 != 0) continue;
    // Inside the unit circle a run may head for infinity, or stall where a root meets another's reflection.
    const bool astray = restarts < 10 && is_far_from_invertible(problem, result.coefs);
    const bool moved = reflect_free_roots(problem, result.coefs);
    const bool reflects = moved && (astray || (result.converged && restarts < 2));
    if (reflects && restart_from(objective.coordinates.to_point(result.coefs))) continue;
    if (result.converged && restarts < 4) {
      Vector better = off_saddle(problem, objective, descent.point, descent.value - tolerance / count / 10);
      if (!better.empty() && restart_from(std::move(better))) continue;
    }
    if (result.converged) {
      if (!moved) result.inverse_hessian = std::move(descent.inverse_hessian);
      break;
    }
    result.finished = !is_hopeless(descent, (earlier - descent.value) * count, count, known);
    if (!result.finished) break;
    earlier = descent.value;
  }
  objective.coordinates.to_coefs(descent.point, result.coefs);
  reflect_free_roots(problem, result.coefs);
  result.value = descent.value;
  return result;
}

}  // namespace bj
