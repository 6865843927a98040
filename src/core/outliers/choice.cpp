#include "choice.h"

#include <cmath>
#include <utility>

#include "proposals.h"

namespace bj {
namespace {

constexpr double kLeastGain = 1e-6;
constexpr Index kLookAhead = 8;

// Toggles one outlier or two. Without a first, it is no move.
struct Move {
  double value = kInfinity;
  Index first = -1, second = -1;

  void consider(const Move& other) {
    if (other.value < value) *this = other;
  }

  bool apply(OutlierSubset& subset) const {
    if (first >= 0) subset.toggle(first);
    if (second >= 0) subset.toggle(second);
    return first >= 0;
  }
};

// The toggle that leaves the least deviance, of those that `allowed` admits.
template <class Allowed>
Move best_toggle(const OutlierSubset& subset, const Allowed& allowed) {
  Move best;
  for (Index i = 0; i < subset.size(); ++i) {
    if (allowed(i)) best.consider({subset.deviance_after(i), i});
  }
  return best;
}

Move best_addition(const OutlierSubset& subset) {
  return best_toggle(subset, [&](Index i) { return !subset.has(i); });
}

Move best_removal(const OutlierSubset& subset, Index spared = -1) {
  return best_toggle(subset, [&](Index i) { return subset.has(i) && i != spared; });
}

// A move that lowers the deviance plus `share` of the price. Pairs are tried only when no single one does.
Move improving_move(const OutlierSubset& subset, Index most, double share) {
  const auto price = [&](Index change) {
    const Index count = subset.count() + change;
    return count > most ? kInfinity : share * subset.model().price(count);
  };
  const auto step = [&](Index i) -> Index { return subset.has(i) ? -1 : 1; };
  Move best{subset.deviance() + price(0) - kLeastGain};
  for (Index i = 0; i < subset.size(); ++i) best.consider({subset.deviance_after(i) + price(step(i)), i});
  if (best.first >= 0) return best;
  const double prices[] = {subset.count() > 1 ? price(-2) : kInfinity, price(0), price(2)};
  double ceilings[3];
  for (Index k = 0; k < 3; ++k) ceilings[k] = subset.squares_beyond(best.value - prices[k]);
  subset.model().monitor.check();
  for (Index i = 0; i < subset.size(); ++i) {
    for (Index j = 0; j < subset.size(); ++j) {
      // In an exchange the removal comes first, since the newcomer may be redundant until then.
      if (subset.has(i) == subset.has(j) ? j <= i : subset.has(j)) continue;
      const Index k = (step(i) + step(j)) / 2 + 1;
      best.consider({subset.deviance_after(i, j, ceilings[k]) + prices[k], i, j});
    }
  }
  return best;
}

OutlierSubset descend(const OutlierSubset& start, Index most, double share = 1) {
  OutlierSubset subset = start;
  for (Index moves = 0; moves < 4 * subset.size(); ++moves) {
    if (!improving_move(subset, most, share).apply(subset)) break;
  }
  // The moves know nothing of patches, and an exchange may have split one.
  return subset.count() == start.count() && subset.criterion() > start.criterion() ? start : subset;
}

// Removes the weakest outlier again and again, and gives the best subset on the way. Outliers that mask each
// other are all significant from this side.
OutlierSubset eliminate(OutlierSubset subset, Index most) {
  OutlierSubset best = subset;
  while (best_removal(subset).apply(subset)) {
    if (best.count() > most || subset.criterion() < best.criterion()) best = subset;
  }
  return best;
}

OutlierSubset with_best_additions(OutlierSubset subset, Index count) {
  const Index limit = std::min(subset.count() + count, subset.model().room());
  while (subset.count() < limit && best_addition(subset).apply(subset)) continue;
  return subset;
}

// Every single value of the pool is set aside, which describes a patch of any shape.
OutlierSubset with_single_values(OutlierSubset subset) {
  const Index limit = 2 * subset.model().room() / 3;
  for (Index i = 0; i < subset.size() && subset.count() < limit; ++i) {
    if (!subset.has(i) && subset.decay(i) == 0 && std::isfinite(subset.deviance_after(i))) subset.toggle(i);
  }
  return subset;
}

OutlierSubset without_lasting_effects(OutlierSubset subset) {
  for (Index i = 0; i < subset.size(); ++i) {
    if (subset.has(i) && subset.decay(i) > 0 && std::isfinite(subset.deviance_after(i))) subset.toggle(i);
  }
  return subset;
}

// Whether an outlier starts with i and another follows closely.
bool heads_a_run(const OutlierSubset& subset, Index i) {
  bool starts = false;
  Index members = 0;
  for (Index j = 0; j < subset.size(); ++j) {
    const Index later = subset.time(j) - subset.time(i);
    if (!subset.has(j) || later < 0 || later > kLongestPatch) continue;
    starts = starts || later == 0;
    ++members;
  }
  return starts && members > 1;
}

// Lets one lasting effect replace a run of outliers, which no exchange of one for one would find.
void merge_runs(OutlierSubset& best, Index most) {
  const OutlierModel& model = best.model();
  for (Index i = 0; i < best.size() && best.count() < model.room(); ++i) {
    if (best.has(i) || best.decay(i) == 0 || !heads_a_run(best, i) || std::isinf(best.deviance_after(i))) {
      continue;
    }
    OutlierSubset trial = best;
    trial.toggle(i);
    for (Move move = best_removal(trial, i); move.first >= 0; move = best_removal(trial, i)) {
      if (move.value - trial.deviance() > model.price(trial.count()) - model.price(trial.count() - 1)) break;
      move.apply(trial);
    }
    if (trial.count() < best.count() && trial.criterion() < best.criterion()) {
      best = descend(trial, most);
    }
  }
}

Move best_pair_of_shifts(const OutlierSubset& subset) {
  const auto is_new_shift = [&](Index i) { return !subset.has(i) && subset.decay(i) == 1; };
  Move best;
  for (Index i = 0; i < subset.size(); ++i) {
    for (Index j = 0; is_new_shift(i) && j < i; ++j) {
      if (is_new_shift(j)) best.consider({subset.deviance_after(i, j), i, j});
    }
  }
  return best;
}

}  // namespace

OutlierSubset choose_outliers(const OutlierSubset& start, Index most) {
  OutlierSubset best = descend(start, most);
  const auto challenge = [&](OutlierSubset crowded) {
    const OutlierSubset thinned = eliminate(std::move(crowded), most);
    if (thinned.has_same_outliers(best)) return;
    OutlierSubset rival = descend(thinned, most);
    if (rival.count() <= most && rival.criterion() < best.criterion() - kLeastGain) best = std::move(rival);
  };
  challenge(with_best_additions(best, kLookAhead));
  challenge(with_single_values(best));
  challenge(with_best_additions(with_single_values(without_lasting_effects(best)), kLookAhead));
  merge_runs(best, most);
  return best;
}

std::vector<Outliers> near_misses(const OutlierSubset& start, Index most) {
  const OutlierModel& model = start.model();
  std::vector<Outliers> misses;
  const auto keep = [&](const OutlierSubset& subset) {
    Outliers outliers = subset.outliers();
    const bool known = std::find(misses.begin(), misses.end(), outliers) != misses.end();
    if (subset.count() > start.count() && !known) misses.push_back(std::move(outliers));
  };
  const auto try_move = [&](const Move& move, double share) {
    const Index count = start.count() + (move.second < 0 ? 1 : 2);
    if (count > most) return;
    if (start.deviance() - move.value < share * (model.price(count) - model.price(start.count()))) return;
    OutlierSubset subset = start;
    move.apply(subset);
    keep(subset);
  };
  // The shares of the price that must be met already. A root near 1 absorbs most of a level shift.
  constexpr double kBriefShare = 0.6;
  constexpr double kShiftShare = 0.25;
  for (const double decay : model.decays) {
    try_move(best_toggle(start, [&](Index i) { return !start.has(i) && start.decay(i) == decay; }),
             decay == 1 ? kShiftShare : kBriefShare);
  }
  try_move(best_pair_of_shifts(start), kShiftShare);
  keep(descend(start, most, kBriefShare));
  return misses;
}

}  // namespace bj
