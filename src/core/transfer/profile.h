// The likelihood of the deltas, with the ARMA coefficients, the regression and the variance at their best.
#pragma once

#include "../estimate/fit.h"
#include "response_regression.h"

namespace bj {

struct TransferProblem {
  Criterion criterion() const { return method == Method::kCss ? Criterion::kConditional : Criterion::kExact; }
  Design design() const;  // at the deltas that the regression has now

  const Spec& spec;
  ResponseRegression& regression;
  const Denominators& denominators;
  Monitor& monitor;
  Vector fixed_arma;
  Method method;
  GapRoute route;
  bool portable, invertible;
};

// Central differences of the profile. A coordinate that is flat, or pressed against the edge, has zeros.
struct ProfileShape {
  Vector gradient;
  Matrix hessian;
  Matrix slopes;  // a row for each ARMA coefficient and then each regression term
};

struct ProfilePoint {
  Vector point;  // of the denominators
  Optimum noise{};
  double value = kInfinity;  // minus the log-likelihood
  bool converged = false;
  ProfileShape shape{};  // only after a climb, and empty if the regression fits exactly
};

// A curvature below this leaves the whole range of a coordinate within a third of a standard error.
inline constexpr double kFlatProfile = 1e-2;

// The profile at `point`, roughly, with the ARMA part climbed from `arma`. NaN takes the ordinary start.
ProfilePoint profile_at(const TransferProblem& problem, const Vector& point, const Vector& arma);

// Newton's method to a local maximum. Stops early on coming close to `known`, or falling hopelessly behind.
ProfilePoint climb_profile(const TransferProblem& problem, const ProfilePoint& start,
                           const ProfilePoint* known = nullptr);

}  // namespace bj
