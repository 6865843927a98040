// The plain ARIMA fit from which a model with further coefficients starts, and the data in its units.
#pragma once

#include "../search/coordinates.h"
#include "../search/peaks.h"
#include "fit.h"

namespace bj {

// The further coefficients come last, here and in the `fixed` of the options.
class PlainStart {
 public:
  PlainStart(const Spec& spec, const Data& data, const FitOptions& options, Monitor& monitor);
  PlainStart(const PlainStart&) = delete;
  PlainStart& operator=(const PlainStart&) = delete;

  Index regressors() const { return blends.rows(); }

  // The ARMA coefficients at the first coordinates of a point. False if their likelihood cannot be computed.
  bool to_arma(const Vector& point, Vector& arma);

  // The ARMA coefficients, the regression once `moves` along the blends are added, and the `further` ones.
  Vector coefs(Vector arma, Span moves, Span further) const;

  // Turns the MA part of a point into its invertible twin, unless some of it is held. Returns the growth of
  // the innovation variance.
  double make_invertible(Vector& point);

  // The whole fit, for the best of these `minima` of a loss in the units of the `table`.
  Fit finish(const std::vector<Minimum>& minima, const std::function<Vector(const Vector&)>& coefs_at,
             Matrix covariance) const;

  const Spec& spec;
  Vector fixed, fixed_further;
  Fit plain;
  Design design;
  Problem problem;
  Coordinates coordinates;
  Mask observed, free;
  double unit = 0;  // the plain innovation deviation
  Matrix blends;    // a row of regression coefficients for each of the orthonormal regressors
  Matrix table;     // those regressors, and then the noise over the `unit`
};

}  // namespace bj
