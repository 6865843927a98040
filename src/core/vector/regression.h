// Least squares for vector autoregressions. One QR factorisation turns the rows into as few as there are
// columns, and every regression among those columns is then done on the few.
#pragma once

#include "varma.h"

namespace bj {

using Columns = std::vector<Vector>;

// The triangle R of some columns, with R' R their products.
Matrix triangle_of(const Columns& columns, Monitor& monitor);

// The lags of the series and then the terms, and the series, over the complete `rows`.
struct Lagged {
  Lagged(const VectorData& data, Index p, Monitor& monitor);

  Columns regressors, responses;
  Index rows;
};

// The first of the terms, and then of the series, that the others and the lags explain exactly; or -1.
Index first_dependent(const VectorData& data, Index p, Monitor& monitor);

struct Regressed {
  Matrix coefs;      // a row for each response
  Matrix precision;  // the inverse of the regressors' products
  Matrix residuals;  // their products
};

Regressed regress(Columns regressors, const Columns& responses, Monitor& monitor);

// The covariance of a model's coefficients. Those in the first columns of all the equations have the
// Kronecker product of `sigma` and `precision`, which a large model could not hold in full. The others are
// independent of those, and have theirs in `dense`, at these `places` in the rows of coefficients one after
// another.
struct CoefficientErrors {
  // The variance of the sum of the coefficients times these slopes.
  double variance_of(const Matrix& slopes) const;

  Matrix sigma, precision;
  Indices places;
  Matrix dense;
};

struct VectorFit {
  Varma model;
  CoefficientErrors errors;
  double loglik;
  Index rows;  // that the likelihood has
  bool converged = true;
  Vector maxima{};  // that the starts of a search reached
};

// The maximum of the likelihood of so many rows whose errors have these products.
double concentrated_loglik(const Matrix& products, Index rows);

// The log-likelihoods of the autoregressions with 0 to p of the lags that `lagged` has, all on its rows.
Vector nested_logliks(const Lagged& lagged, Index p, Monitor& monitor);

// Each equation by itself. `shape` has the orders, and NaN for the coefficients that are free.
VectorFit fit_least_squares(const Varma& shape, const VectorData& data, Monitor& monitor);

}  // namespace bj
