// When a pass goes by presample_pass.h, and what that needs before and after.
#pragma once

#include "kernel.h"

namespace bj {

class PresampleRoute {
 public:
  PresampleRoute(const Problem& problem, const Kernel& kernel);

  // False if the filter is the better way for these coefficients, or if rounding would show. The output is
  // then to be made anew.
  bool run(Kernel& kernel, const KernelInput& input, KernelOutput& output);

  void close() { radii_.clear(); }

 private:
  bool settles_early(const LaneValues* coefs, Index used);
  bool reflect(const LaneValues* coefs, Index width);
  Span block_in_lane(const Block& block, const LaneValues* coefs, Index lane);
  void undo_reflection(Index used, KernelOutput& output) const;

  const Problem& problem_;
  double break_even_;  // the filter is faster if its gains settle within so many rows
  // They do if each block has its inverse roots within its radius. Empty if the route is closed.
  Vector radii_;
  std::vector<LaneValues> reflected_;
  LaneValues growth_{};  // of the innovation variance, by the reflection
  Vector lane_;
};

}  // namespace bj
