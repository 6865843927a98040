#include "filled.h"

#include <cmath>
#include <utility>

#include "../base/linalg.h"
#include "aliases.h"
#include "starts.h"

namespace bj {
namespace {

// A cheaper pass than this is not worth a stand-in.
constexpr double kCostlyPass = 3e5;

// With more of its open times filled in, a series would say more of the filling than of the data.
constexpr double kLargestShareFilled = 0.4;

// In log-likelihood. A fit's own Newton step follows the search, and leaves nothing of this.
constexpr double kShortStep = 0.1;

// A model that has moved further than this in some coefficient would fill the gaps differently.
constexpr double kRefillDistance = 0.2;

// Starting values as the optimiser takes them: stationary, and with the fixed values in place.
Vector feasible(const Problem& problem, Span coefs) {
  Coordinates coordinates(problem);
  return coordinates.coefs(coordinates.to_point(coefs.copy()));
}

// A member of an average is finished once a Newton step gains less log-likelihood than this. The curvature is
// right to about a tenth, so that step leaves about a hundredth.
constexpr double kShortStepOfMember = 1;

// Each step costs an exact gradient. More are needed only along a ridge, where the models are all alike.
constexpr int kMostStepsOfMember = 3;

struct NewtonStep {
  double expected, gained;  // in log-likelihood
};

// Moves `run` unless the step loses even when it is shortened. The likelihood then describes `run`.
NewtonStep take_newton_step(const Problem& problem, Objective& objective, Optimum& run) {
  const Vector start = objective.coordinates.to_point(run.coefs);
  Descent descent(objective, start, run.inverse_hessian);
  if (std::isinf(descent.value)) return {kInfinity, 0};
  Vector point = descent.aim(objective);
  for (int attempt = 0; attempt < 2; ++attempt) {
    Vector coefs = objective.coordinates.coefs(point);
    reflect_free_roots(problem, coefs);
    run.value = objective.value(objective.coordinates.to_point(coefs));
    if (run.value <= descent.value) {
      run.coefs = std::move(coefs);
      return {descent.expected_gain, (descent.value - run.value) * objective.likelihood.observations()};
    }
    for (Index i = 0; i < length(point); ++i) point[i] = start[i] + (point[i] - start[i]) / 4;
  }
  run.value = objective.value(start);
  return {descent.expected_gain, 0};
}

// A point with the curvature that the series has there when it is filled in, and the inverse Hessian as far
// as that exists.
struct Approach {
  Approach(Filled& filled, Optimum point)
      : run(std::move(point)), curvature(filled.objective, filled.objective.coordinates.to_point(run.coefs)) {
    Inverse inverse = invert_symmetric(curvature.hessian, kFlatDirection);
    run.inverse_hessian = std::move(inverse.matrix);
    is_bowl = inverse.complete;
  }

  Optimum run;
  Curvature curvature;
  bool is_bowl;
};

// One step finishes a fit if it is short, and gains what it should. The likelihood then describes the result.
Optimum finish_fit(const Problem& problem, Objective& objective, const Approach& approach) {
  Optimum run = approach.run;
  if (approach.is_bowl) {
    const NewtonStep step = take_newton_step(problem, objective, run);
    run.converged = true;
    if (step.expected < kShortStep &&
        std::abs(step.gained - step.expected) < 0.1 * step.expected + fine_tolerance(problem))
      return run;
  } else {
    run.inverse_hessian = {};
  }
  run = climb(problem, objective, run, fine_tolerance(problem));
  objective.likelihood.evaluate(run.coefs);
  return run;
}

}  // namespace

bool has_filled_stand_in(const Problem& problem) {
  const Design& design = problem.design;
  if (design.gaps == 0 || problem.criterion != Criterion::kExact || problem.invertible ||
      problem.free_coefficients() == 0 || problem.cost() < kCostlyPass || has_hidden_lag(problem))
    return false;
  const OpenTimes open(problem.spec, design.observed);
  const double gaps = real(std::count(open.observed.begin(), open.observed.end(), false));
  return gaps <= kLargestShareFilled * real(length(open.times) - open.spec.start_up()) &&
         is_stationary(problem.spec, feasible(problem, Vector(problem.spec.coefficients)));
}

Filled::Filled(const Problem& exact, Span coefs)
    : open_(exact.spec, exact.design.observed),
      design_(exact.design.filled(open_, coefs, exact.monitor)),
      problem{open_.spec,     design_, exact.monitor, exact.fixed,     exact.criterion,
              exact.portable, false,   false,         exact.restricted},
      objective(problem) {}

Optimum climb_filled(const Problem& problem, Span start, double tolerance) {
  Optimum run(feasible(problem, start));
  for (int round = 0; round < 2; ++round) {
    Filled filled(problem, run.coefs);
    const Vector before = run.coefs;
    run = climb(filled.problem, filled.objective, run, tolerance);
    if (distance(run.coefs, before) < kRefillDistance) break;
  }
  return run;
}

Finished finish_member(const Problem& problem, Objective& objective, const Vector& rough) {
  Filled filled(problem, rough);
  Approach approach(filled, Optimum(rough));
  for (int step = 0; step < kMostStepsOfMember; ++step) {
    if (take_newton_step(problem, objective, approach.run).gained < kShortStepOfMember) break;
  }
  return {std::move(approach.run), std::move(approach.curvature)};
}

std::vector<Optimum> search_through_gaps(const Problem& problem, Objective& objective,
                                         const SearchOptions& options, std::optional<Curvature>& curvature) {
  if (!has_filled_stand_in(problem)) return {};
  Filled filled(problem, feasible(problem, moment_start(problem)));
  std::vector<Optimum> optima;
  Index runs = 0;
  for (const Optimum& guide : leading_maxima(search(filled.problem, filled.objective, options),
                                             filled.problem.design.observations)) {
    if (!is_stationary(problem.spec, guide.coefs)) continue;
    ++runs;
    Filled refilled(problem, guide.coefs);
    const Approach approach(refilled, climb(refilled.problem, refilled.objective, guide, kRoughTolerance));
    Optimum found = finish_fit(problem, objective, approach);
    const auto same = [&](const Optimum& known) { return distance(known.coefs, found.coefs) < kSameMaximum; };
    if (std::isinf(found.value) || std::any_of(optima.begin(), optima.end(), same)) continue;
    const auto place = std::find_if(optima.begin(), optima.end(),
                                    [&](const Optimum& known) { return known.value > found.value; });
    if (place == optima.begin()) curvature = approach.curvature;
    optima.insert(place, std::move(found));
  }
  if (runs > 1 && !optima.empty()) objective.likelihood.evaluate(optima[0].coefs);
  return optima;
}

}  // namespace bj
