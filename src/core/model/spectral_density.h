// The spectrum of a stationary ARMA process.
#pragma once

#include "../base/monitor.h"
#include "model.h"

namespace bj {

// The spectral density of the differenced series, for unit innovation variance, at frequencies in cycles per
// observation. Its integral from -1/2 to 1/2 is the variance.
Vector spectral_density(const Model& model, Span frequencies, Monitor& monitor);

}  // namespace bj
