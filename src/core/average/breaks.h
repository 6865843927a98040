// Whether the latest values break with the past. No model can tell if such a break will last, so the user is
// told.
#pragma once

#include "average.h"

namespace bj {

struct Break {
  Index first;
  bool upward;
};

// The first view of the average is the judge. The last value alone must be the worst miss so far, since real
// noise has long tails, unless an outlier near the end is still `undecided`.
std::optional<Break> find_break(Average average, bool undecided, const Tuning& tuning, Monitor& monitor);

}  // namespace bj
