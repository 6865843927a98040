// Regression in which each group of columns is shrunk by as much as the data ask, or left out.
//
// The coefficients of a group are independent normal variables with a prior variance of their own. Those
// variances maximise the marginal likelihood, one group at a time, as in Tipping and Faul (2003). Unlike
// there, a group stays only if it gains more than its cost, which stands for the prior odds against it. So a
// useless group gets exactly 0, and one that clearly matters is hardly shrunk.
#pragma once

#include "../base/monitor.h"

namespace bj {

// The costs are in the log-likelihood. A group pays `cost_alone` besides while no other of its `owner` is in.
struct Group {
  Indices columns;
  double cost, cost_alone;
  Index owner;
};

// The `products` of every two columns, with the response last, over `count` independent rows. The columns are
// to have a mean square near 1.
struct Sample {
  Matrix products;
  double count;
};

// Each sample has its own coefficients and noise, and all share the prior variances.
struct Shrunk {
  Matrix coefs;                     // a row for each sample
  std::vector<Matrix> covariances;  // of the coefficients of each sample
  Vector gains;                     // for each group, what it gains beyond its cost; 0 if it is left out
};

// The evidence of each sample counts by its `worth`, which is below 1 if their errors move together.
Shrunk shrunk_regression(const std::vector<Sample>& samples, double worth, const std::vector<Group>& groups,
                         Monitor& monitor);

}  // namespace bj
