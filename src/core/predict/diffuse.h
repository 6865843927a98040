// Which observations go to fix the unknown starting values of a differenced model with gaps.
// That depends on the differences and the gaps alone, so it is worked out once for all coefficients.
#pragma once

#include <cstdint>

#include "../base/monitor.h"
#include "../model/spec.h"

namespace bj {

enum class Role : std::uint8_t {
  kObserved,     // gives an innovation
  kMissing,      // can be predicted
  kStartUp,      // observed, and used up by the unknown start
  kUndetermined  // missing, and depends on a starting value that is still unknown
};

struct DiffusePlan {
  DiffusePlan() = default;
  // Time 0 of the plan is `begin`, the first observed time.
  DiffusePlan(const Spec& spec, const Mask& observed, Index begin, Index end, Monitor& monitor);

  std::vector<Role> roles;
  // For each kStartUp time after the first d + sD: how the values at the last d + sD times, oldest first,
  // move with the starting value that it fixes. The newest is 1.
  std::vector<Vector> directions;
};

// The longest lag for which a filter keeps the covariance of its state, as it must after a gap.
inline constexpr Index kLongestLagWithGaps = 2000;

// Throws if there are gaps and the model has a longer lag.
void check_gap_limit(const Spec& spec, Index gaps);

// Continues a solution of differences(B) x = 0 by `count` values.
Vector continue_homogeneous(const Spec& spec, Vector values, Index count);

}  // namespace bj
