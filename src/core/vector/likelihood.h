// The exact Gaussian likelihood of a vector model, with the regression on its terms concentrated out.
#pragma once

#include "varma.h"

namespace bj {

// The regression of a filter's first column on its others, by generalised least squares.
class FilteredRegression {
 public:
  explicit FilteredRegression(Index columns) : products_(columns, columns) {}

  // The errors of a row, and their variances, as the filter has them.
  void add(const Matrix& errors, const Vector& variances);

  struct Solution {
    Vector coefs;
    Matrix root;  // of the inverse of their covariance
    double loglik;
  };
  Solution solve() const;

 private:
  Matrix products_;
  double log_variances_ = 0, count_ = 0;
};

struct VectorLikelihood {
  double loglik;  // minus infinity if the model is not stationary
  Matrix root;    // of the inverse of the covariance of the terms' estimates
};

// Estimates the terms at these `places` among the model's coefficients. They should be near their estimates
// already, so that a large mean costs no digits.
VectorLikelihood exact_likelihood(Varma& model, const VectorData& data, const Indices& places,
                                  Monitor& monitor);

// The slopes of the log-likelihood by the AR matrices and by sigma, for complete data with no MA part and no
// differences. The likelihood is that of the first p rows times that of the others given those.
struct AutoregressionSlopes {
  Matrix ar, sigma;
};
AutoregressionSlopes autoregression_slopes(const Varma& model, const VectorData& data, Monitor& monitor);

}  // namespace bj
