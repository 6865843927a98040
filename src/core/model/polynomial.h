// Polynomials in the backshift operator B, stored from the constant term up.
#pragma once

#include "../base/linalg.h"
#include "spec.h"

namespace bj {

// a(B) b(B^period).
Vector multiply(Span a, Span b, Index period = 1);

// The first `count` terms of numerator / denominator, where denominator[0] is 1.
Vector divide(Span numerator, Span denominator, Index count);

// A block's polynomial in its own variable B^period, and the reverse.
Vector block_polynomial(const Block& block, Span coefs);
void set_block(const Block& block, Span polynomial, Vector& coefs);

// The reciprocals of the roots, so that a zero last coefficient gives a zero and not an infinity.
std::vector<Complex> inverse_roots(Span polynomial);
Vector from_inverse_roots(const std::vector<Complex>& roots);
double spectral_radius(Span polynomial);

// Whether every root lies outside the unit circle.
bool is_stable(Span polynomial);

// Whether a block's inverse roots all lie within `radius`. A small sum of coefficients shows that at once.
bool has_roots_within(const Block& block, Span coefs, double radius);

// Replaces each root inside the unit circle by its reciprocal. Returns the factor by which the innovation
// variance must grow for an MA polynomial to keep its autocovariances.
double reflect_roots(Vector& polynomial);

// Divides every root by `factor`.
Vector damp(Vector polynomial, double factor);

// Levinson's step: raises AR coefficients from `order` - 1 to `order`, given the partial autocorrelation.
inline void step_up(double* ar, Index order, double partial) {
  for (Index low = 0, high = order - 2; low <= high; ++low, --high) {
    const double first = ar[low];
    const double second = ar[high];
    ar[low] = first - partial * second;
    ar[high] = second - partial * first;
  }
  ar[order - 1] = partial;
}

// Turns AR coefficients into partial autocorrelations in place. False if they are not stationary.
bool to_partials(double* ar, Index order);

}  // namespace bj
