// The highest peak of the periodogram.
#pragma once

#include "../base/monitor.h"

namespace bj {

// The `power` is the squared size of the Fourier sum at that period.
struct Peak {
  double period, power;
};

// Among the waves that come at least `fewest_cycles` times. Missing values count as 0. The peak is placed to
// one part in `precision` of the distance between Fourier frequencies.
Peak highest_peak(Span values, double fewest_cycles, double precision, Monitor& monitor);

}  // namespace bj
