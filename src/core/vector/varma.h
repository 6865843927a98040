// A vector ARIMA model of k series, and its data.
//
// After d differences, u[t] = A1 u[t-1] + ... + Ap u[t-p] + w[t] + M1 w[t-1] + ... + Mq w[t-q]. The terms are
// the constant and the regressors. In a model for the exact likelihood, u is the series less their regression
// on the terms. In a `conditional` one, u is the series, the terms are differenced too and are added to the
// equation, and the first p + d rows are taken as given.
#pragma once

#include <optional>

#include "../base/matrices.h"
#include "../base/monitor.h"

namespace bj {

struct Varma {
  Index k() const { return coefs.rows(); }
  Index lag_columns() const { return k() * (p + q); }
  Index terms() const { return coefs.cols() - lag_columns(); }
  Matrix ar(Index lag) const { return block(coefs, 0, k() * (lag - 1), k(), k()); }
  Matrix ma(Index lag) const { return block(coefs, 0, k() * (p + lag - 1), k(), k()); }

  // The AR matrices for the series themselves, with the differences multiplied in.
  std::vector<Matrix> integrated() const;

  Index p, d, q;
  bool conditional;
  Matrix coefs;  // a row for each equation: the AR matrices, the MA matrices, and then the terms
  Matrix sigma;  // the covariance of w
};

// A series has NaN where it is missing. The terms have no gaps, and may go on past the series.
struct VectorData {
  Index k() const { return length(series); }
  Index size() const { return length(series[0]); }
  bool has_row(Index t) const;
  bool is_complete() const;

  std::vector<Vector> series, terms;
};

// Both the series and the terms, which then have d rows fewer.
VectorData differenced(VectorData data, Index d);

// With each gap bridged by a line, and the ends held level.
VectorData filled(VectorData data);

// What the terms add to a series at a time: to its value, or in a conditional model to its equation.
double terms_part(const Varma& model, const VectorData& data, Index series, Index t);

// The response of the series to w at leads 0 to `last`.
std::vector<Matrix> psi_matrices(const Varma& model, Index last);

// The transition matrix of the last values, newest first, under these AR matrices.
Matrix companion(const std::vector<Matrix>& ar);

// The inverse roots of the determinant of the AR part, without the differences, and of the MA part.
std::vector<Complex> ar_inverse_roots(const Varma& model);
std::vector<Complex> ma_inverse_roots(const Varma& model);
double largest_modulus(const std::vector<Complex>& roots);

// P = T P T' + Q by doubling; nothing if T is not stable. Q may be indefinite.
std::optional<Matrix> solve_lyapunov(Matrix transition, Matrix noise, Monitor& monitor);

}  // namespace bj
