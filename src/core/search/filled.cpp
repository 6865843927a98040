#include "filled.h"

#include <cmath>
#include <utility>

#include "../base/linalg.h"
#include "aliases.h"
#include "starts.h"

namespace bj {
namespace {

// A cheaper pass than this is not worth a stand-in.
constexpr double kCostlyPass = 1e6;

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

// Takes one Newton step, and says whether that has finished the run: it was short, and gained what it should.
bool take_last_step(const Problem& problem, Objective& objective, double short_step, Optimum& run) {
  Descent descent(objective, objective.coordinates.to_point(run.coefs), run.inverse_hessian);
  if (std::isinf(descent.value)) return false;
  Vector coefs = objective.coordinates.coefs(descent.aim(objective));
  reflect_free_roots(problem, coefs);
  const double value = objective.value(objective.coordinates.to_point(coefs));
  const double gain = (descent.value - value) * objective.likelihood.observations();
  if (!(gain > -fine_tolerance(problem))) return false;
  run.coefs = std::move(coefs);
  run.value = value;
  run.converged = true;
  const double expected = descent.expected_gain;
  return expected < short_step && std::abs(gain - expected) < 0.1 * (expected + short_step / 10);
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
      problem{open_.spec, design_, exact.monitor, exact.fixed, exact.criterion, exact.portable},
      objective(problem) {}

Optimum climb_filled(const Problem& problem, Vector start, double tolerance) {
  Optimum run(feasible(problem, start));
  for (int round = 0; round < 2; ++round) {
    Filled filled(problem, run.coefs);
    const Vector before = run.coefs;
    run = climb(filled.problem, filled.objective, run, tolerance);
    if (distance(run.coefs, before) < kRefillDistance) break;
  }
  return run;
}

Optimum finish_exactly(const Problem& problem, Objective& objective, const Optimum& rough, double short_step,
                       std::optional<Curvature>& curvature) {
  Filled filled(problem, rough.coefs);
  Optimum start = climb(filled.problem, filled.objective, rough, kRoughTolerance);
  curvature.emplace(filled.objective, filled.objective.coordinates.to_point(start.coefs));
  Inverse inverse = invert_symmetric(curvature->hessian, 1e-8);
  if (inverse.complete) {
    start.inverse_hessian = std::move(inverse.matrix);
    if (take_last_step(problem, objective, short_step, start)) return start;
  }
  Optimum found = climb(problem, objective, start, short_step / 100);
  objective.likelihood.evaluate(found.coefs);
  return found;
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
    std::optional<Curvature> own;
    Optimum found = finish_exactly(problem, objective, guide, kShortStep, own);
    const auto same = [&](const Optimum& known) { return distance(known.coefs, found.coefs) < kSameMaximum; };
    if (std::isinf(found.value) || std::any_of(optima.begin(), optima.end(), same)) continue;
    const auto place = std::find_if(optima.begin(), optima.end(),
                                    [&](const Optimum& known) { return known.value > found.value; });
    if (place == optima.begin()) curvature = std::move(own);
    optima.insert(place, std::move(found));
  }
  if (runs > 1 && !optima.empty()) objective.likelihood.evaluate(optima[0].coefs);
  return optima;
}

}  // namespace bj
