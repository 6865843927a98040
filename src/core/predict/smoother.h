// Missing values estimated from the observations on both sides.
#pragma once

#include "filter.h"

namespace bj {

struct Smoothed {
  Vector mean;      // the series, filled in; NaN where the data say nothing
  Vector variance;  // in units of the innovation variance; 0 where observed
};

Smoothed smooth(const Spec& spec, Span coefs, const Data& data, Monitor& monitor);

}  // namespace bj
