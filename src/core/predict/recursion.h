// A table's columns times a polynomial in B, or divided by one, in place. `lags` are its non-zero terms after
// the 1.
#pragma once

#include "../base/monitor.h"

namespace bj {

// Over rows begin..end, with zeros before them.
void multiply_rows(Span polynomial, const Indices& lags, Matrix& table, Index begin, Index end);

// Rows begin..end are to be divided. Those from `origin` to `begin` have been, and earlier ones count as
// zero.
struct Rows {
  Index origin, begin, end;
};
void divide_rows(Span polynomial, const Indices& lags, Matrix& table, Rows rows, Monitor& monitor);

}  // namespace bj
