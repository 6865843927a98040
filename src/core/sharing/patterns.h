// The seasonal pattern that a series takes from the donors which move most like it.
#pragma once

#include "borrowed.h"

namespace bj {

// Whether the values are sizes, to which ratios apply.
bool has_ratios(Span values, const Tuning& tuning);

// Each value over the mean of the cycle around it, or of the whole series if that is shorter. They are empty
// unless the values have ratios.
Vector seasonal_indices(Span values, double period, const Tuning& tuning);

// A donor's indices. The `first` is at this position of the series that borrows, which may be negative.
struct PlacedIndices {
  Span indices;
  Index first;
};

// The pattern and its gain. There is none if no donor was seen beside the series. A donor that is the series
// itself is passed over.
Borrowed borrow_pattern(Span values, const std::vector<PlacedIndices>& donors, double period,
                        const Tuning& tuning, Monitor& monitor);

}  // namespace bj
