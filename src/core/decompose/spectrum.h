// Spectra as ratios of cosine polynomials. A numerator is given by autocovariances, a denominator by its
// polynomial in B.
#pragma once

#include "../base/monitor.h"

namespace bj {

// The autocovariances of polynomial(B) applied to white noise of variance 1.
Vector autocovariances_of(Span polynomial);

double spectrum_at(Span autocovariances, double frequency);

// The lowest value of the ratio away from its poles.
double lowest_ratio(Span autocovariances, Span polynomial, Monitor& monitor);

// Adds `weight` times other autocovariances.
void add_autocovariances(Vector& sum, double weight, Span other);

}  // namespace bj
