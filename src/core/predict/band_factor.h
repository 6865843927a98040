// The Cholesky factor of the covariances of a series with gaps, a column at a time. It gives the gains of the
// exact diffuse Kalman filter without keeping the covariance of a state.
//
// Write each later value as u + the part that the AR terms and the differences take from the values from time
// t on. Column t holds the covariances of u, 0..r steps on, with the error of prediction at t; beyond the
// model's longest lag r they are 0. A column is found in one of two ways:
//
// - From the one before it, by the Chandrasekhar recursion (Morf, Sidhu and Kailath 1974). The change from
//   one time to the next has rank 1 in a complete series, and each end of a run of gaps adds 1. That costs
//   O(r) for each rank, however long the runs are.
// - From the r before it, as in any banded factorisation. That costs O(r^2), and serves once the rank is
// high.
//   Eight columns are made in one sweep, so that the sweep is not bound by memory.
#pragma once

#include "../base/lanes.h"
#include "../base/long_sums.h"
#include "../model/model.h"
#include "diffuse.h"

namespace bj {

class BandFactor {
 public:
  // The model must be stationary. Time 0 is that of the plan, and the first column is for time d + sD.
  BandFactor(const Model& model, const DiffusePlan& plan, bool portable = false);

  // The next time's column, followed by zeros to the end of its group. It lasts until the next call.
  const double* next();

  // After a kStartUp time: how u moves with the starting value that this observation fixes.
  const double* direction() const { return direction_.data(); }

  Index size() const { return reach_ + 1; }                // of a column
  double amplification() const { return amplification_; }  // see Autocovariances

  // The operations in a step, in the units of Design::cost(), for gaps in so many runs.
  static double step_cost(const Spec& spec, Index runs);

 private:
  bool is_seen(Index t) const { return roles_[t] == Role::kObserved || roles_[t] == Role::kStartUp; }
  static Index within_group(Index t) { return t & (kGroup - 1); }
  Index slot(Index t) const { return t & (slots_ - 1); }
  Index place(Index t) const { return slot(t) * stride_ + within_group(t); }
  double* column(Index t) { return columns_.data() + place(t); }
  double* change(Index k) { return changes_.data() + k * stride_; }

  void advance_unconditional();
  void absorb_start();
  void watch_for_settling();

  void step_by_changes();
  void add_change(const double* values, double weight);
  void move_changes();

  void step_by_band();
  void begin_group();
  void add_missing_values(double* target);
  // What an earlier time adds to the columns of the current group.
  template <class Take>
  BJ_INLINE void for_each_summand(Index source, const Take& take);

  const Model& model_;
  const DiffusePlan& plan_;
  const Role* roles_;  // from time d + sD on
  const LongSums& sums_;
  Index reach_, slots_, stride_;
  Index now_ = -1;
  double amplification_ = 1;

  AlignedVector columns_;          // the latest, each in a slot that starts at its group's first time
  AlignedVector absorbed_;         // likewise, what each kStartUp time gives back
  Vector variances_, precisions_;  // of the times in those slots
  Vector feedback_;                // minus the integrated AR polynomial, after a group of zeros
  Vector direction_;
  Index directions_used_ = 0;

  Vector unconditional_;  // the covariances of u given no observation
  Vector gained_, lost_;  // the two arrays whose products move those, over the first p times

  bool by_changes_ = true;
  AlignedVector changes_;  // the state's covariance has changed by changes' weights changes
  Matrix weights_;
  Vector leading_;  // the weights times the first entry of each change
  Index rank_ = 0;
  Index unchanged_ = 0;  // for how many times the variance has stood still

  AlignedVector group_;  // what the times before `group_begin_` add to the columns of its group
  Index group_begin_ = -1;
  std::vector<Summand> summands_;
  Indices summand_times_;
  Indices missing_;  // the times that were not seen, from `first_missing_` on within reach
  Index first_missing_ = 0;
  Vector lagged_;  // zeros, as room for one value for each time within reach
};

// What the last d + sD `values`, oldest first, add to u from the next time on.
Vector carried_by_differences(const Model& model, Span values);

}  // namespace bj
