// Which values an average takes a series to be able to have.
#pragma once

#include "../select/tuning.h"
#include "marginal.h"
#include "zeros.h"

namespace bj {

// Whether the values that are present are whole numbers from 0.
bool are_counts(Span values);

// `values` are as without_zeros() gives them. Those at closed times are no evidence.
Support choose_support(Span values, const Zeros& zeros, bool seeks_counts, const Tuning& tuning);

}  // namespace bj
