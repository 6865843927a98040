// A model and a series, to be fitted with any set of outliers, and the criterion that ranks those sets.
#pragma once

#include "../likelihood/likelihood.h"

namespace bj {

// Stands among the decays for an innovational outlier, whose effect follows the model's psi weights. It is
// above them all because that effect lasts, and because a tie should go to a type that needs no model.
inline constexpr double kInnovational = 2;

struct Outlier {
  Index time;
  Index kind;  // a position among the decays
  double effect = 0;
  double statistic = 0;

  bool operator==(const Outlier& other) const { return time == other.time && kind == other.kind; }
};
using Outliers = std::vector<Outlier>;

struct OutlierFit {
  Outliers outliers;
  Vector arma, regression;
  double deviance = kInfinity;  // minus twice the log-likelihood, less a constant
};

// Where a fit climbs from: the likeliest of the given starts, the ordinary start too, or all the starts of a
// first fit.
enum class Effort { kWarm, kAfresh, kThorough };

// Effects and deviations are in the units of `y`, a copy of the series whose values are below 2.
class OutlierModel {
 public:
  // `fixed` has a value, or NaN, for each coefficient.
  OutlierModel(const Spec& orders, const Data& data, Span fixed, Span kinds, double critical_value,
               Monitor& watcher);

  // Where estimating the effects would be costly they are held at their given values, which they then hardly
  // leave. The deviance is infinite if the model cannot be scored.
  OutlierFit fit(Outliers outliers, const std::vector<Vector>& starts, Effort effort = Effort::kWarm) const;

  // The innovations at the ARMA coefficients of `fitted`: of the free regressors, made orthonormal, of a unit
  // effect for each of `columns`, and of the series less all that was fitted.
  Matrix whiten(const OutlierFit& fitted, const Outliers& columns) const;

  // The part of the deviance that a sum of squared innovations gives.
  double deviance(double squares) const;

  // What `count` outliers must take off the deviance for each to be significant in turn.
  double price(Index count) const { return prices_[count]; }

  // The price of outliers as a set, which is lower: `count` of them can be drawn in count! orders, and a
  // value that only lengthens a patch has not been sought all over the series.
  double set_price(Index count) const { return set_prices_[count]; }
  double set_price(const Outliers& outliers) const;

  double criterion(const OutlierFit& fitted) const { return fitted.deviance + set_price(fitted.outliers); }

  // The most outliers that leave enough degrees of freedom to test them.
  Index room() const { return length(prices_) - 1; }

  const Spec& spec;
  Span decays;
  double critical;
  Monitor& monitor;
  Mask observed;
  Vector y;
  Index observations = 0, df = 0;  // without outliers
  double least_deviation = 0;

 private:
  bool has_innovational(const Outliers& outliers) const;

  // The effect of a unit innovation under these coefficients. Empty unless some type needs it.
  Vector shock_response(Vector arma) const;
  void add_effect(const Outlier& outlier, double size, Span response, double* column, Index stride) const;

  // The regression on the terms and outliers, with the `response` of innovational ones. The effects that they
  // have are taken out first, and `held` ones get no columns.
  Design design_for(const Outliers& outliers, Span response, bool held) const;
  OutlierFit with_effects(OutlierFit result, Outliers outliers) const;
  OutlierFit fit_with_innovational(Outliers outliers, std::vector<Vector> starts, Effort effort) const;
  OutlierFit score(const Design& design, Likelihood& likelihood, Vector arma) const;

  // The two halves of whiten().
  Matrix unwhitened(const OutlierFit& fitted, const Outliers& columns) const;
  void orthonormalise(Matrix& table, Index columns) const;

  // The residuals of the regression, scaled so that the least sum of squares has the greatest likelihood.
  // Empty if the model cannot be scored.
  Vector likelihood_residuals(const Vector& arma, const Outliers& outliers) const;
  Vector joint_maximum(const Design& design, const Outliers& outliers,
                       const std::vector<Vector>& starts) const;

  OutlierFit maximise(const Design& design, const std::vector<Vector>& starts, Effort effort) const;
  void take_terms(const Data& data, Span fixed);
  void set_prices();

  Vector fixed_arma_;
  Vector terms_;  // the free ones that can be estimated, by columns
  Index term_count_ = 0;
  Vector prices_{0}, set_prices_{0};
};

}  // namespace bj
