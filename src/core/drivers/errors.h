// The errors of predicting a series and some columns a day ahead, and the regression of the one on the
// others.
#pragma once

#include "regression.h"
#include "shrinkage.h"

namespace bj {

// `coefs` has a row and `covariances` a matrix for each hour, in the units of the data. `gains` are those of
// the groups, and `by_hour` says of each column whether its coefficients differ.
struct HourlyFit {
  Matrix coefs;
  std::vector<Matrix> covariances;
  Vector gains;
  Mask by_hour;
};

class Errors {
 public:
  // The columns of a group share one unit, so that they are shrunk alike.
  Errors(const std::vector<Vector>& columns, const std::vector<Group>& groups, Span series,
         const Model& noise, const Drivers& drivers, Monitor& monitor);

  // The series follows the columns. Times that have no error are 0.
  Vector column(Index j) const { return table_.column(j, table_.rows()); }

  // The usual size of the series' errors.
  double deviation() const;

  // Learns from the errors of what an earlier regression has left. Rows at which those are over `largest`
  // standard deviations count for less, by Huber's weights. And the rows of a day count as fewer than they
  // are, by as much as those errors move together.
  void weigh_by(const Errors& remaining, double largest);

  // The regression on the rows before each of the increasing `ends`.
  std::vector<HourlyFit> regressions(const std::vector<Group>& groups, const Indices& ends,
                                     Monitor& monitor) const;

 private:
  Index response() const { return table_.cols() - 1; }
  void rescale(const Indices& columns, const Vector& sizes);
  HourlyFit regression(const std::vector<Sample>& hours, const std::vector<Group>& groups,
                       Monitor& monitor) const;

  const Drivers& drivers_;
  Matrix table_;
  Vector units_, weights_;
  double mean_log_variance_ = 0, rows_for_one_ = 1;
};

}  // namespace bj
