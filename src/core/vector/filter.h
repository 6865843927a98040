// The Kalman filter of a vector model. It takes the series of a row one at a time, so any of them may be
// missing, and starts differences by the exact diffuse method (Durbin and Koopman 2012, sections 5.2
// and 6.4).
//
// The first k values of the state are those of the series. It has a column for the data, and may have more
// for regressors that are filtered alike.
#pragma once

#include "varma.h"

namespace bj {

class VectorFilter {
 public:
  // From the stationary distribution, at time 0. It is not `usable()` if there is none.
  VectorFilter(const Varma& model, const VectorData& data, Index columns, Monitor& monitor);

  // A conditional model starts after its first p + d complete rows. Any model with no MA part may start after
  // the `latest` such rows, which say all that the earlier ones do.
  static VectorFilter started(const Varma& model, const VectorData& data, Index columns, bool latest,
                              Monitor& monitor);

  bool usable() const { return usable_; }
  Index time() const { return time_; }

  // The prediction of a series at this time, from the earlier rows. The variance is infinite until its
  // differences have started.
  double mean(Index series) const;
  double variance(Index series) const;
  const Matrix& covariance() const { return covariance_; }

  // Takes the row at this time, if the data have one, and moves on. `further` has the other columns of each
  // series. Afterwards `errors` has their errors, each given the series before it, and `variances` has NaN
  // for a series that gave none.
  void step(const Matrix& further = {});

  // Adds to the state of the data, as a simulation does.
  void shock(Span change);

  const Matrix& loadings() const { return loadings_; }  // of the state on w

  Matrix errors;
  Vector variances;

 private:
  VectorFilter(const Varma& model, const VectorData& data, Index columns);
  void start_differences();
  void start_after(Index end);
  void set_gain(Index series);
  void set_diffuse_gain(Index series);
  void advance(Matrix& state);
  void advance_covariance(Matrix& covariance);
  void add_terms();

  const Varma& model_;
  const VectorData& data_;
  Index k_, time_ = 0;
  Matrix ar_, loadings_, noise_;  // the first two have a block of rows for each lag
  Matrix state_, covariance_, diffuse_, gains_;
  Vector scratch_;
  Indices unstarted_;  // how many more values each series needs for its differences
  Vector before_;      // the diagonal of the covariance a step earlier
  bool usable_ = true, steady_ = false;
};

}  // namespace bj
