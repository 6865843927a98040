// What every estimator returns.
#pragma once

#include "../likelihood/design.h"
#include "../predict/filter.h"

namespace bj {

struct Maximum {
  Vector coefs;  // of the ARMA part
  double loglik;
};

struct Estimate {
  Vector coefs;         // ARMA, then every regression term
  Matrix covariance;    // zero for what was not estimated, NaN where the data give no standard error
  double sigma = kNaN;  // the estimator's own innovation deviation; NaN leaves it to the filter
  Start start = Start::kExact;
  bool converged = true;
  std::vector<Maximum> maxima;  // best first; only from a search
  Vector df;                    // of each coefficient's t statistic; only from REML
};

// Puts an estimate in the data's units. `covariance` is of the ARMA coefficients followed by `regression`,
// the coefficients of the design's orthonormal regressors.
Estimate in_data_units(const Design& design, Vector arma, Span regression, const Matrix& covariance);

}  // namespace bj
