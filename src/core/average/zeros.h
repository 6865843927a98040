// Zeros that are not part of a series' ordinary variation. R/model-zeros.R says what each kind is.
#pragma once

#include <optional>

#include "../base/monitor.h"

namespace bj {

struct Zeros {
  Index launch = 0;           // the first time after the zeros before a launch
  std::optional<Index> exit;  // the first of the zeros that follow an exit
  Mask closed;                // of each time; empty if none is
  Index open_in_cycle = 1;    // how many times of a cycle are not always closed
  Indices shut;               // those of the closed times that a driver has shut
  Index shut_period = 1;
};

// The values that the models run on. Those before a launch are missing. A closed time gets the mean of the
// open ones in the cycle before it, so that the models see no weekly plunge and can take logs, and no gaps
// slow them. One that a driver has shut gets the last open value at its point of the cycle, if there is one.
Vector without_zeros(Vector values, const Zeros& zeros, Monitor& monitor);

// The values with NaN at the closed times.
Vector open_values(Vector values, const Zeros& zeros);

}  // namespace bj
