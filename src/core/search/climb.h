// From one start to a local maximum of the likelihood.
#pragma once

#include <utility>

#include "bfgs.h"

namespace bj {

struct Optimum {
  explicit Optimum(Vector start = {}) : coefs(std::move(start)) {}

  Vector coefs;
  double value = kInfinity;  // of the objective
  bool converged = false;
  bool finished = true;    // otherwise the run was dropped as redundant or hopeless
  Matrix inverse_hessian;  // in the optimiser's coordinates, for a later run from here; may be empty
};

// In log-likelihood: enough to rank maxima, and enough for one Newton step to finish the job.
inline constexpr double kRoughTolerance = 1e-3;
inline double fine_tolerance(const Problem& problem) {
  return std::min(kRoughTolerance, 1e-8 * real(problem.design.observations));
}

// Maxima this close in every coefficient are one.
inline constexpr double kSameMaximum = 0.05;

// Stops early on coming close to one of `known`, or on falling hopelessly behind them. A lone run that has no
// Hessian yet takes its first steps on the stand-in, if there is one.
Optimum climb(const Problem& problem, Objective& objective, const Optimum& start, double tolerance,
              const std::vector<Optimum>& known = {});

// Replaces each of `count` starts by its maximum. The runs share passes where that fills more lanes.
void climb_together(const Problem& problem, Objective& objective, Optimum* points, Index count,
                    double tolerance, const std::vector<Optimum>& known);

// The largest difference between two sets of coefficients.
double distance(Span a, Span b);

// Reflects MA roots to the outside of the unit circle, where that keeps the fixed values. True if any moved.
bool reflect_free_roots(const Problem& problem, Vector& coefs);

}  // namespace bj
