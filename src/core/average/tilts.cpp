#include "tilts.h"

#include "../base/linalg.h"

namespace bj {
namespace {

// Each purpose of ARIMA models has a slot, and another for its logs.
struct SlotOfKind {
  Index operator()(const ArimaView& kind) const {
    const bool logs = kind.members.scale && kind.purpose != ArimaView::Purpose::kCommon;
    return 2 * static_cast<Index>(kind.purpose) + (logs ? 1 : 0);
  }
  Index operator()(const LatestView& kind) const {
    return kind.lookback.count == 1 ? 7 : kind.lookback.period == 1 ? 8 : 9;
  }
  Index operator()(const LagsView& /*kind*/) const { return 10; }
  Index operator()(const PatternView& /*kind*/) const { return 11; }
  Index operator()(const StoppedView& /*kind*/) const { return 12; }
};

// The objective at some tilts, with its slopes and the curvature of Gauss and Newton.
struct Tilting {
  Tilting(const std::vector<Trial>& trials, const Vector& at, const Tuning& tuning)
      : tilts(at), slopes(kSlots), curvature(kSlots, kSlots) {
    const double precision = 1 / square(tuning.tilt_deviation);
    for (Index slot = 0; slot < kSlots; ++slot) {
      value += precision * square(tilts[slot]) / 2;
      slopes[slot] = precision * tilts[slot], curvature(slot, slot) = precision;
    }
    for (const Trial& trial : trials) add(trial, std::pow(real(length(trials)), tuning.donor_exponent - 1));
  }

  void add(const Trial& trial, double share) {
    const Index count = length(trial.slots);
    Vector weights = trial.priors, own_slopes(count);
    for (Index a = 0; a < count; ++a) weights[a] *= std::exp(tilts[trial.slots[a]]);
    Matrix own_curvature(count, count);
    const double loss = trial.losses.at(weights, &own_slopes, &own_curvature),
                 worth = share * trial.losses.worth;
    value += worth * std::log(loss);
    for (Index a = 0; a < count; ++a) {
      slopes[trial.slots[a]] += worth / loss * weights[a] * own_slopes[a];
      for (Index b = 0; b < count; ++b)
        curvature(trial.slots[a], trial.slots[b]) +=
            worth / loss * weights[a] * weights[b] * own_curvature(a, b);
    }
  }

  Vector tilts;
  double value = 0;
  Vector slopes;
  Matrix curvature;
};

}  // namespace

Index slot_of(const View& view, Index role) {
  return kSlotsOfRole * role + std::visit(SlotOfKind{}, view.kind);
}

Vector common_tilts(const std::vector<Trial>& trials, const Tuning& tuning, Monitor& monitor) {
  Tilting best(trials, Vector(kSlots), tuning);
  double stride = 1;
  for (int round = 0; round < 50 && stride > 1e-3; ++round, monitor.check()) {
    Vector tilts = best.tilts;
    add_multiple(tilts.data(), -stride, solve(best.curvature, best.slopes));
    Tilting tried(trials, tilts, tuning);
    const double gain = best.value - tried.value;
    stride = gain > 0 ? 1 : stride / 2;
    if (gain > 0) best = std::move(tried);
    if (gain >= 0 && gain < 1e-8) break;
  }
  return best.tilts;
}

}  // namespace bj
