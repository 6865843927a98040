// Robinson's (1995) local Whittle estimate of the fractional difference, from the lowest frequencies.
#pragma once

#include "../base/monitor.h"

namespace bj {

struct LongMemory {
  double d, standard_error;
  double statistic;     // the signed root of the likelihood ratio against d = 0
  double lower, upper;  // of the values of d that such a test accepts at the 5% level
};

// How many Fourier frequencies to use, so that short memory is seldom taken for long.
Index long_memory_bandwidth(Span values);

// The values have no gaps. The estimate lies from -1 to 2, and is NaN if they are constant.
LongMemory local_whittle(Span values, Index bandwidth, Monitor& monitor);

}  // namespace bj
