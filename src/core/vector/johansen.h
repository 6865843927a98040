// The error-correction model by reduced-rank regression (Johansen 1995, chapter 6).
//
// The changes of the series are regressed on their earlier changes, on the terms, and on a few relations
// among the last levels. The first term may be `restricted` to those relations.
#pragma once

#include "regression.h"

namespace bj {

struct ErrorCorrection {
  VectorFit fit;       // the same model as a conditional autoregression of the levels, given the relations
  Vector eigenvalues;  // the squared canonical correlations of the changes and the levels
  Matrix beta;         // a column for each relation, starting with an identity block
  Matrix beta_errors;  // their standard errors
  Regressed changes;   // on the relations, then the earlier changes, then the free terms
};

// `p` counts the lags of the levels.
ErrorCorrection fit_error_correction(const VectorData& data, Index p, Index rank, bool restricted,
                                     Monitor& monitor);

}  // namespace bj
