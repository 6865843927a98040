// The estimates of the parts of a series without gaps, in O(r) a time where part_smoother.h takes O(r^2).
//
// Each differenced part is projected on the differenced series (Bell 1984). Its starting values are then
// those with which the parts add up to the series.
#pragma once

#include <array>

#include "toeplitz.h"

namespace bj {

class CompleteSmoother {
 public:
  // The series must be longer than its differences.
  CompleteSmoother(const std::vector<Part>& parts, Index size, Monitor& monitor);

  // The innovations of the differenced series, at unit variance.
  Vector whiten(Span series) const;

  // The estimate of each part, the irregular too.
  std::vector<Vector> smooth(Span series) const;

  // The error variances of the trend and of the sum of the seasonals.
  std::array<Vector, 2> variances() const;

 private:
  Index degree(Index part) const { return length(parts_[part].differences) - 1; }
  Vector project(Index part, Span scores) const;
  Vector in_series(Index part, Span differenced) const;
  Vector series_autocovariances() const;
  std::vector<Vector> integrate(const std::vector<Vector>& differenced, Span series) const;
  double first_variance(Index from, Index to) const;

  const std::vector<Part>& parts_;
  Index size_;
  Vector differences_;             // of the series
  std::vector<Vector> cofactors_;  // for each part, the differences of the others
  std::vector<PartCovariance> covariances_;
  Matrix
      to_starts_;  // from what the parts must add up to at the first d + sD times, to their starting values
  ToeplitzFactor factor_;
};

}  // namespace bj
