// The exact regression on any subset of a pool of outliers at known ARMA coefficients. The cross-products are
// swept (Goodnight 1979), so a change of subset never reads the series again.
#pragma once

#include "model.h"

namespace bj {

class OutlierSubset {
 public:
  // `pool` starts with the outliers of `fitted`, which are the first subset. It must outlive this object.
  OutlierSubset(const OutlierModel& model, const OutlierFit& fitted, const Outliers& pool);

  Index size() const { return length(*pool_); }
  Index count() const { return count_; }
  bool has(Index i) const { return chosen_[i]; }
  bool has_same_outliers(const OutlierSubset& other) const { return chosen_ == other.chosen_; }
  Index time(Index i) const { return (*pool_)[i].time; }
  double decay(Index i) const { return model_->decays[(*pool_)[i].kind]; }
  const OutlierModel& model() const { return *model_; }

  // With their effects, in the order of the pool.
  Outliers outliers() const;

  double deviance() const { return deviance_of(squares()) + handicap_; }
  double criterion() const { return deviance() + model_->set_price(outliers()); }

  // The deviance if i, or i and then j, came in or went out. Infinite if one would be redundant.
  double deviance_after(Index i) const;
  double deviance_after(Index i, Index j, double ceiling = kInfinity) const;

  // A `ceiling` on the sum of squares, past which a pair must leave more than this deviance. That spares
  // the logarithm for most pairs, whose deviance is then taken as infinite.
  double squares_beyond(double deviance) const;

  void toggle(Index i);

 private:
  double squares() const { return products_(size(), size()); }
  double deviance_of(double sum) const { return model_->deviance(std::max(sum, rounding_)); }
  double handicap_change(Index i) const;
  bool is_redundant(Index i, double pivot) const;

  const OutlierModel* model_;
  const Outliers* pool_;
  Matrix products_;  // the series is last
  Vector energies_;  // the diagonal before any sweep
  Mask chosen_;
  Index count_ = 0;
  double rounding_ = 0;  // of the sum of squares
  double handicap_ = 0;
};

}  // namespace bj
