// Which zeros of a series mark a launch, an exit or closed times. zeros.h says what is then done with them.
#pragma once

#include <optional>

#include "../base/types.h"
#include "../select/tuning.h"

namespace bj {

struct ZerosInput {
  Span values;
  Span periods;
  // Zeros that one of these regressors or effects marks are that column's to explain, and its future says
  // whether they go on.
  Matrix marks;
  Matrix drivers;     // those that could shut the series
  bool seeks_zeros;   // false under a transformation, which is of the series as it is, zeros and all
  bool seeks_exit;    // false if the user has settled how the level moves
  bool seeks_absent;  // false if the regressors have gaps, where no value that is filled in could be used
};

// The points of a cycle, counted from 0 at the first time, at which a series is closed. Those of them that
// are `absent` have no value at all.
struct ClosedPhases {
  Index period;
  Indices phases, absent;
};

// The series is 0 whenever the driver in this `column` leaves the value `open`.
struct ShuttingDriver {
  Index column;
  double open;
};

struct FoundZeros {
  std::optional<Index> launch;  // the first time after the zeros before a launch
  std::optional<Index> exit;    // the first of the zeros that follow an exit
  std::optional<ClosedPhases> closed;
  std::vector<ShuttingDriver> shutting;
  Index longest_period = 1;  // of the cycles whose times keep their places
};

FoundZeros find_zeros(const ZerosInput& input, const Tuning& tuning);

}  // namespace bj
