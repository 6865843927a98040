// Gaps make each exact pass many times as dear. The search then runs on the series with them filled in, and
// a few steps on the exact likelihood finish it.
#pragma once

#include <optional>

#include "../likelihood/fill.h"
#include "curvature.h"
#include "search.h"

namespace bj {

// Whether a problem is worth a filled series, and has the values to make a close one.
bool has_filled_stand_in(const Problem& problem);

// The problem on its open times, with the gaps filled in under the model with these coefficients.
class Filled {
  OpenTimes open_;
  Design design_;

 public:
  Filled(const Problem& exact, Span coefs);

  const Problem problem;
  Objective objective;
};

// A maximum on the series as it is filled in under that maximum itself, from `start`.
Optimum climb_filled(const Problem& problem, Span start, double tolerance);

// The exact maximum near `rough`, as closely as a member of an average needs it, and the curvature of the
// filled series. The likelihood then describes that maximum.
struct Finished {
  Optimum optimum;
  Curvature curvature;
};
Finished finish_member(const Problem& problem, Objective& objective, const Vector& rough);

// As search(), or empty if this route does not apply or leads nowhere. The likelihood then describes the
// best, and `curvature` is that of the filled series there.
std::vector<Optimum> search_through_gaps(const Problem& problem, Objective& objective,
                                         const SearchOptions& options, std::optional<Curvature>& curvature);

}  // namespace bj
