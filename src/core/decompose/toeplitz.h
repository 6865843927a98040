// Products with the covariance matrices of the differenced parts, and solutions with that of their sum, in
// time proportional to the length of the series times the longest lag.
#pragma once

#include "parts.h"

namespace bj {

// All the terms of a(B) b(B), where b may be long.
Vector convolve(Span a, Span b);

// Divides the values from position `from` on by a polynomial. Those before it have been divided already.
Vector divide_from(Span values, Span polynomial, Index from);

// The covariances of up to `size` consecutive values of a part, once it is differenced.
class PartCovariance {
 public:
  PartCovariance(const Part& part, Index size);

  Vector times(Span values) const;

 private:
  const Part& part_;
  Vector both_sides_;  // the autocovariances of its moving average, from the most negative lag
  Vector plain_;       // those of its autoregression alone
};

// The Cholesky factor for `size` values of a process that the polynomial `ar` turns into a moving average, by
// the recursion of predict/schur.h. The `autocovariances` go up to the larger of the two degrees.
class ToeplitzFactor {
 public:
  ToeplitzFactor(Span autocovariances, Vector ar, Index size, Monitor& monitor);

  // The innovations of these values, at unit variance.
  Vector whiten(Span values) const;

  // From those, the inverse of the covariance matrix times the values.
  Vector finish_solving(Vector innovations) const;

  double last_variance() const { return square(deviations_.back()); }

 private:
  Vector ar_;
  Index size_;
  Matrix gains_;  // of each time's innovation, on the times after it
  Vector deviations_;
};

}  // namespace bj
