#include "innovation_weights.h"

#include <cmath>

#include "../model/polynomial.h"
#include "band_factor.h"
#include "schur.h"

namespace bj {
namespace {

struct Walk {
  const Model& model;
  const Mask& observed;
  Span variances;
  Index from, reach;
  bool integrates;
  const TakeWeights& take;
  Pacer pacer;

  void from_zero() {
    const Vector psi = psi_weights(model, reach);
    for (Index t = from; t < length(observed); ++t, pacer.step()) {
      if (gives_innovation(observed, variances, t)) take(t, psi, 1);
    }
  }

  void complete(Index begin, Index end) {
    Arena<double> arena;
    SchurFilter<double> filter(Arma<double>(model.spec, model.arma.data(), arena), 1, arena);
    const Row<double, 1> nothing(1, arena);
    Vector weights;
    bool settled = false;
    for (Index t = begin; t < end; ++t, pacer.step()) {
      if (t >= from && (weights.empty() || !settled)) {
        weights.assign(reach, 0);
        weights[0] = 1;
        for (Index j = 0; j < std::min(filter.size(), reach - 1); ++j)
          weights[j + 1] = filter.gain[j] / filter.variance;
        integrate(weights);
      }
      if (!settled) {
        settled = filter.settled();
        filter.advance(nothing, 1 / filter.variance);
      }
      if (t >= from) take(t, weights, variances[t]);
    }
  }

  void with_gaps(Index begin, Monitor& monitor) {
    const DiffusePlan plan(model.spec, observed, begin, length(observed), monitor);
    BandFactor factor(model, plan);
    Index fixed = 0;
    Vector weights;
    for (Index t = model.spec.start_up(); t < length(plan.roles); ++t, pacer.step()) {
      const double* column = factor.next();
      if (plan.roles[t] == Role::kStartUp) take_start_up(begin + t, plan.directions[fixed++]);
      if (plan.roles[t] != Role::kObserved || begin + t < from) continue;
      weights.assign(integrates ? reach : std::min(reach, factor.size()), 0);
      for (Index j = 0; j < std::min(reach, factor.size()); ++j) weights[j] = column[j] / column[0];
      integrate(weights);
      take(begin + t, weights, column[0]);
    }
  }

  void integrate(Vector& weights) const {
    if (integrates)
      divide_in_place(weights.data(), reach, model.integrated.data(), model.spec.integrated_lags);
  }

  void take_start_up(Index t, const Vector& direction) const {
    if (t < from) return;
    const Vector moves = continue_homogeneous(model.spec, direction, reach);
    Vector weights(reach);
    for (Index j = 0; j < reach; ++j) weights[j] = std::abs(moves[length(direction) - 1 + j]) > 1e-10 ? 1 : 0;
    take(t, weights, kNaN);
  }
};

}  // namespace

void for_each_innovation(const Model& model, Start start, const Mask& observed, Span variances, Index from,
                         Index reach, const TakeWeights& take, Monitor& monitor, bool integrates) {
  const Index cost = reach * (length(model.spec.integrated_lags) + 4) + model.spec.kalman_size();
  Walk walk{model, observed, variances, from, reach, integrates, take, Pacer(monitor, cost)};
  const Extent extent(observed);
  if (start == Start::kZero) {
    walk.from_zero();
  } else if (extent.gaps == 0) {
    walk.complete(extent.begin + model.spec.start_up(), extent.end);
  } else {
    walk.with_gaps(extent.begin, monitor);
  }
}

Index first_origin(const Spec& spec, Start start, const Mask& observed, Span variances) {
  const Extent extent(observed);
  if (start == Start::kExact) return extent.begin + std::max<Index>(spec.start_up() - 1, 0);
  Index t = extent.begin;
  while (t < extent.end && !std::isfinite(variances[t])) ++t;
  return std::max(t - 1, extent.begin);
}

}  // namespace bj
