#include "steps.h"

#include <cmath>

#include "../model/polynomial.h"
#include "band_factor.h"
#include "schur.h"

namespace bj {
namespace {

// Makes the predictions after a time forget its observation.
class Forgetter {
 public:
  Forgetter(const Model& model, const Filtered& filtered, Index lead, Steps& steps, Monitor& monitor)
      : model_(model),
        filtered_(filtered),
        steps_(steps),
        lead_(lead),
        monitor_(monitor),
        pacer_(monitor, lead * (length(model.spec.integrated_lags) + 4) + model.spec.kalman_size()) {}

  void from_zero() {
    const Vector psi = psi_weights(model_, lead_);
    for (Index t = 0; t < length(filtered_.errors); ++t) {
      if (filtered_.counts(t)) forget(t, psi, 1);
    }
  }

  void complete(Index begin, Index end) {
    Arena<double> arena;
    SchurFilter<double> filter(Arma<double>(model_.spec, model_.arma.data(), arena), 1, arena);
    const Row<double, 1> nothing(1, arena);
    Vector weights;
    bool settled = false;
    for (Index t = begin; t < end; ++t) {
      if (!settled) {
        Vector gains{1};
        for (Index j = 0; j < std::min(filter.size(), lead_); ++j)
          gains.push_back(filter.gain[j] / filter.variance);
        weights = divide(gains, model_.integrated, lead_);
        settled = filter.settled();
        filter.advance(nothing, 1 / filter.variance);
      }
      forget(t, weights, filtered_.variances[t]);
    }
  }

  void with_gaps(Index begin) {
    const DiffusePlan plan(model_.spec, filtered_.observed, begin, length(filtered_.errors), monitor_);
    BandFactor factor(model_, plan);
    auto direction = plan.directions.begin();
    for (Index t = model_.spec.start_up(); t < length(plan.roles); ++t) {
      const double* column = factor.next();
      if (plan.roles[t] == Role::kStartUp) forget_start_up(begin + t, *direction++);
      if (plan.roles[t] != Role::kObserved) continue;
      Vector weights(lead_);
      for (Index j = 0; j < std::min(lead_, factor.size()); ++j) weights[j] = column[j] / column[0];
      divide_in_place(weights.data(), lead_, model_.integrated.data(), model_.spec.integrated_lags);
      forget(begin + t, weights, column[0]);
    }
  }

 private:
  Index reach(Index t) const { return std::min(lead_, length(steps_.predictions) - t); }

  void forget(Index t, const Vector& weights, double variance) {
    pacer_.step();
    for (Index j = 1; j < reach(t); ++j) {
      steps_.predictions[t + j] -= weights[j] * filtered_.errors[t];
      steps_.variances[t + j] += square(weights[j]) * variance;
    }
  }

  // Without the observation that fixed a starting value, whatever moves with that value is unknown.
  void forget_start_up(Index t, const Vector& direction) {
    const Vector moves = continue_homogeneous(model_.spec, direction, lead_);
    for (Index j = 1; j < reach(t); ++j) {
      if (std::abs(moves[length(direction) - 1 + j]) > 1e-10) steps_.predictions[t + j] = kNaN;
    }
  }

  const Model& model_;
  const Filtered& filtered_;
  Steps& steps_;
  Index lead_;
  Monitor& monitor_;
  Pacer pacer_;
};

bool has_regressors(const Data& data, Index t) {
  for (Index j = 0; j < data.terms(); ++j) {
    if (!std::isfinite(data.term(t, j))) return false;
  }
  return true;
}

// The earliest time from which to predict: the last one before the first innovation, or that one itself if
// the start uses up none.
Index first_origin(const Filtered& filtered, const Extent& extent, Index start_up, Start start) {
  if (start == Start::kExact) return extent.begin + std::max<Index>(start_up - 1, 0);
  Index t = extent.begin;
  while (t < extent.end && !std::isfinite(filtered.variances[t])) ++t;
  return std::max(t - 1, extent.begin);
}

}  // namespace

Steps predict_steps(const Spec& spec, Span coefs, const Data& data, Start start, Index lead,
                    Monitor& monitor) {
  require(lead >= 1, "argument", "The lead must be at least 1.");
  const Filtered filtered(spec, coefs, data, start, monitor);
  Steps steps{Vector(data.size(), kNaN), filtered.variances};
  for (Index t = 0; t < data.size(); ++t) {
    const bool wanted = filtered.observed[t] || (lead > 1 && has_regressors(data, t));
    if (!wanted || !std::isfinite(filtered.variances[t])) continue;
    steps.predictions[t] = (filtered.observed[t] ? data.y(t) : 0) - filtered.errors[t];
  }
  if (lead == 1) return steps;
  const Extent extent(filtered.observed);
  const Index first = std::min(data.size(), first_origin(filtered, extent, spec.start_up(), start) + lead);
  std::fill_n(steps.predictions.begin(), first, kNaN);
  if (first == data.size()) return steps;
  const Model model(spec, coefs);
  Forgetter forgetter(model, filtered, lead, steps, monitor);
  if (start == Start::kZero) {
    forgetter.from_zero();
  } else if (extent.gaps == 0) {
    forgetter.complete(extent.begin + spec.start_up(), extent.end);
  } else {
    forgetter.with_gaps(extent.begin);
  }
  return steps;
}

}  // namespace bj
