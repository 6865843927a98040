// Starting values for the ARMA coefficients. All are deterministic.
#pragma once

#include "../likelihood/kernel.h"

namespace bj {

// Hannan and Rissanen's regression for each factor, worked out from the sample autocorrelations.
Vector moment_start(const Problem& problem);

// Point `index` of a low-discrepancy sequence of partial autocorrelations that leans towards the unit circle.
Vector scattered_start(const Spec& spec, Index index);

// The coefficients of `from` in the places that `to` has for them, with zeros in the others.
Vector embed(const Spec& from, Span coefs, const Spec& to);

// Multiplies one factor's AR and MA polynomials by two others, for which its orders must leave room.
Vector with_factors(const Spec& spec, Vector coefs, Index factor, Span ar, Span ma);

}  // namespace bj
