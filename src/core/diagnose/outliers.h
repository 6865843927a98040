// The statistics of a search for outliers: the scan of Chen and Liu (1993), and robust screens of a series.
#pragma once

#include "../predict/filter.h"

namespace bj {

// A normal deviation from the median absolute deviation, or from the root mean square where that is 0.
double robust_deviation(Vector values);

// For each time, the estimated size over its standard error of an effect that starts there. The ARMA
// coefficients count as known and the innovation deviation as its robust estimate. An effect's trace is that
// of an infinite past, so the scores are approximate near the start and near gaps.
class OutlierScan {
 public:
  // `whitened` has orthonormal regressors and then the residuals, with zeros where there is no innovation.
  OutlierScan(const Model& model, const Mask& observed, const Matrix& whitened, double least_deviation,
              Monitor& monitor);

  // An effect that decays by `decay` a step: 0 is an additive outlier and 1 a level shift.
  Vector decaying(double decay) const;

  // A level shift that is undone `width` times later.
  Vector block(Index width) const;

  Vector innovations() const;

 private:
  Vector scores(Span trace, const std::vector<Vector>& products) const;

  const Mask& observed_;
  Monitor& monitor_;
  Index start_up_;
  Vector weights_, residuals_;
  std::vector<Vector> matched_;  // each column's products with the trace of an additive outlier
  double deviation_;
};

// A value far from the running median, which no model has had a say in.
struct GrossValue {
  Index time;
  double distance;  // the value less that median
};

// The farthest first. Runs of up to `reach` of them do not hide each other.
std::vector<GrossValue> gross_values(Span y, const Mask& observed, Index reach, Monitor& monitor);

// Where most values or differences are equal, taking out the rest would leave a perfect fit. This is then
// the size of an ordinary departure, below which the innovation deviation should not be taken, and else 0.
double deviation_of_ties(const Spec& spec, Span y, const Mask& observed);

// Twice the gain in log-likelihood from one regressor, as the normal deviate that has the tail of the
// matching t statistic, with `df` degrees of freedom.
double normal_score(double ratio, Index observations, Index df);

// Nearly the reverse (Wallace 1959).
double ratio_for_score(double score, Index observations, Index df);

}  // namespace bj
