// The Kalman filter and fixed-interval smoother (de Jong 1989) of a stack whose parts add up to the series.
#pragma once

#include "../base/lanes.h"
#include "stack.h"

namespace bj {

class PartSmoother {
 public:
  using Lanes = PortableLanes;
  using Columns = std::vector<Lanes>;  // four series at once, with any finite value where none is observed

  // Works out the gains, which are the same for all data.
  PartSmoother(const Stack& stack, const Mask& observed, Monitor& monitor);

  // The innovations at unit variance, or zeros where there are none.
  Columns whiten(Columns data) const;

  // The estimate of each part but the irregular.
  std::vector<Columns> smooth(Columns data) const;

  // The error variances of the trend and of the sum of the seasonals.
  std::array<Vector, 2> variances() const;

 private:
  // Turns the data into errors of prediction. Keeps the first parts' predictions, as many as there is room
  // for.
  void filter(Columns& data, std::vector<Columns>& predictions) const;

  void advance_covariance(Matrix& covariance, Index t, Matrix& firsts);
  void retreat_information(Matrix& information, Index t) const;

  const Stack& stack_;
  const Mask& observed_;
  Monitor& monitor_;
  Vector precisions_;          // of each innovation, or 0
  Matrix gains_;               // a row for each time
  std::vector<Matrix> leads_;  // the covariance of each part but the irregular with the predicted state
};

}  // namespace bj
