// The extended sample autocorrelations of Tsay and Tiao (1984).
#pragma once

#include "../base/monitor.h"

namespace bj {

// Entry (p, q) is the autocorrelation at lag q + 1 of what is left when the AR part of an ARMA(p, q + 1), as
// iterated least squares estimates it, is taken out of `x`. There are `lags` columns. `x` has no gaps.
Matrix extended_acf(Span x, Index most_ar, Index lags, Monitor& monitor);

}  // namespace bj
