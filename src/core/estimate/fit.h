// From data and orders to an estimate, by any method.
#pragma once

#include <optional>

#include "../search/search.h"
#include "estimate.h"

namespace bj {

enum class Method {
  kMl,
  kReml,
  kCss,
  kYuleWalker,
  kLeastSquares,
  kBurg,
  kInnovations,
  kHannanRissanen,
  kInverseFunction
};

struct FitOptions {
  Method method = Method::kMl;
  Vector fixed;  // a value, or NaN, for each coefficient
  SearchOptions search;
  GapRoute route = GapRoute::kCheaper;
  bool portable = false;
  bool invertible = false;  // see Problem
  double rough = 0;         // a tolerance above 0 asks for rough_estimate() in place of the search
};

struct Fit {
  Estimate estimate;
  std::vector<TermStatus> status;      // of each regression term
  Index free;                          // how many coefficients were estimated
  std::optional<Filtered> filtered{};  // by the estimate, if a check has made that already
};

Fit fit(const Spec& spec, const Data& data, const FitOptions& options, Monitor& monitor);

// The series filtered by a fit, which gives up its own copy.
Filtered take_filtered(const Spec& spec, const Data& data, Fit& fit, Monitor& monitor);

// The innovation deviation: an estimator's own `sigma`, or else the filter's. Throws unless both are usable.
double checked_sigma(double sigma, const Filtered& filtered);

// Replaces a filter from the zero start by the exact one where that keeps its digits, so that the likelihood
// is the same whatever the estimator.
void make_exact_if_safe(const Spec& spec, Span coefs, const Data& data, Start start, Filtered& filtered,
                        Monitor& monitor);

}  // namespace bj
