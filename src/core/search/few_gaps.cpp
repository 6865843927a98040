#include "few_gaps.h"

#include <cmath>
#include <utility>

#include "../base/linalg.h"
#include "../likelihood/fill.h"
#include "aliases.h"
#include "curvature.h"
#include "starts.h"

namespace bj {
namespace {

// A cheaper pass than this is not worth a stand-in.
constexpr double kCostlyPass = 1e6;

// In log-likelihood.
constexpr double kShortStep = 0.1;

Model rough_model(const Problem& problem) {
  Coordinates coordinates(problem);
  return {problem.spec, coordinates.coefs(coordinates.to_point(moment_start(problem)))};
}

// Takes one Newton step, and says whether that has finished the run: it was short, and gained what it should.
bool take_last_step(const Problem& problem, Objective& objective, Optimum& run) {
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
  return expected < kShortStep && std::abs(gain - expected) < 0.1 * expected + fine_tolerance(problem);
}

// Refills the gaps under a maximum, and takes the exact steps with the curvature of that filled series. The
// likelihood then describes the result.
Optimum finish(const Problem& problem, Objective& objective, const Optimum& rough) {
  const Design design = problem.design.filled(Model(problem.spec, rough.coefs), problem.monitor);
  const Problem filled = problem.on(design);
  Objective cheap(filled);
  Optimum start = climb(filled, cheap, rough, kRoughTolerance);
  Inverse inverse = invert_symmetric(Curvature(cheap, cheap.coordinates.to_point(start.coefs)).hessian, 1e-8);
  if (inverse.complete) start.inverse_hessian = std::move(inverse.matrix);
  if (inverse.complete && take_last_step(problem, objective, start)) return start;
  Optimum found = climb(problem, objective, start, fine_tolerance(problem));
  objective.likelihood.evaluate(found.coefs);
  return found;
}

}  // namespace

std::vector<Optimum> search_through_gaps(const Problem& problem, Objective& objective,
                                         const SearchOptions& options) {
  const bool applies = problem.design.has_few_gaps() && problem.criterion == Criterion::kExact &&
                       !problem.invertible && problem.free_coefficients() > 0;
  if (!applies || problem.cost() < kCostlyPass || has_hidden_lag(problem)) return {};
  const Design design = problem.design.filled(rough_model(problem), problem.monitor);
  const Problem filled = problem.on(design);
  Objective cheap(filled);
  std::vector<Optimum> optima;
  Index runs = 0;
  for (const Optimum& guide : leading_maxima(search(filled, cheap, options), design.observations)) {
    if (!is_stationary(problem.spec, guide.coefs)) continue;
    ++runs;
    Optimum found = finish(problem, objective, guide);
    const auto same = [&](const Optimum& known) { return distance(known.coefs, found.coefs) < kSameMaximum; };
    if (std::isfinite(found.value) && std::none_of(optima.begin(), optima.end(), same))
      optima.push_back(std::move(found));
  }
  std::stable_sort(optima.begin(), optima.end(),
                   [](const Optimum& a, const Optimum& b) { return a.value < b.value; });
  if (runs > 1 && !optima.empty()) objective.likelihood.evaluate(optima[0].coefs);
  return optima;
}

Vector roughly_filled(const Spec& spec, Span series, Monitor& monitor) {
  const Data data(series, {}, 0, Constant::kNone);
  const Design design(spec, data, {}, GapRoute::kKalman, monitor);
  const Mask observed = data.observed();
  const Extent extent(observed);
  Matrix table(extent.size(), 1);
  for (Index t = 0; t < table.rows(); ++t) {
    table(t, 0) = observed[extent.begin + t] ? series[extent.begin + t] : table(t - 1, 0);
  }
  if (design.gaps > 0 && design.unit > 0) {
    fill_gaps(rough_model({spec, design, monitor, Vector(spec.coefficients, kNaN)}), design.observed, table,
              monitor);
  }
  Vector filled = series.copy();
  std::copy(table.values().begin(), table.values().end(), filled.begin() + extent.begin);
  return filled;
}

}  // namespace bj
