#include "proposals.h"

#include <cmath>
#include <utility>

#include "../diagnose/outliers.h"

namespace bj {
namespace {

// A robust score this far below the critical value is still worth a test.
constexpr double kMargin = 1;
constexpr Index kMostPeaks = 8;
constexpr Index kMostPatches = 4;

// The times, best first, of at most `most` scores above `least` that are more than `apart` from better ones.
Indices peaks(const Vector& scores, double least, Index most, Index apart) {
  Indices times;
  for (Index t = 0; t < length(scores); ++t) {
    if (scores[t] > least) times.push_back(t);
  }
  std::stable_sort(times.begin(), times.end(), [&](Index a, Index b) { return scores[a] > scores[b]; });
  Indices kept;
  for (Index i = 0; i < length(times) && length(kept) < most; ++i) {
    const auto near = [&](Index t) { return std::abs(t - times[i]) <= apart; };
    if (std::none_of(kept.begin(), kept.end(), near)) kept.push_back(times[i]);
  }
  return kept;
}

class Proposals {
 public:
  Proposals(const OutlierModel& model, Outliers present)
      : pool(std::move(present)), model_(model), begin_(Extent(model.observed).begin) {}

  void add(Index time, Index kind) {
    if (time < 0 || time >= length(model_.y) || !model_.observed[time]) return;
    const Outlier outlier{time, kind};
    if (std::find(pool.begin(), pool.end(), outlier) == pool.end()) pool.push_back(outlier);
  }

  void add_kind(Index time, double decay) {
    for (Index kind = 0; kind < model_.decays.size(); ++kind) {
      if (model_.decays[kind] == decay) add(time, kind);
    }
  }

  // The scan cannot tell the types and the neighbouring times apart as well as the exact test.
  void add_around(Index time) {
    for (Index kind = 0; kind < model_.decays.size(); ++kind) {
      for (const Index t : {time, observed_next_to(time, -1), observed_next_to(time, 1)}) add(t, kind);
    }
  }

  // An outlier among the start-up values shows only a season later.
  void add_patch(Index time) {
    add_window(time);
    for (const Factor& factor : model_.spec.factors) {
      if (factor.period == 1 || factor.p + factor.d + factor.q == 0) continue;
      add_kind(time - factor.period, 0);
      add_kind(time + factor.period, 0);
      for (Index t = time - factor.period, back = 0; back < 2; t -= factor.period, ++back) {
        if (t >= begin_ - 1 && t <= begin_ + model_.spec.start_up()) add_window(t);
      }
    }
  }

  Index observed_next_to(Index time, Index step) const {
    time += step;
    while (time >= 0 && time < length(model_.y) && !model_.observed[time]) time += step;
    return time;
  }

  Outliers pool;

 private:
  void add_window(Index centre) {
    add_around(centre);
    for (Index away = 1; away <= kLongestPatch; ++away) {
      add_kind(centre - away, 0);
      add_kind(centre + away, 0);
    }
  }

  const OutlierModel& model_;
  Index begin_;
};

// Raises `alarm` to the score of the best block that starts at each time, and proposes the best blocks' ends.
void propose_blocks(const OutlierScan& scan, double least, Vector& alarm, Proposals& proposals) {
  Vector best(alarm.size());
  Indices widths(alarm.size());
  for (Index width = 2; width <= kLongestPatch; ++width) {
    const Vector scores = scan.block(width);
    for (Index t = 0; t < length(alarm); ++t) {
      if (scores[t] <= best[t]) continue;
      best[t] = scores[t];
      widths[t] = width;
      alarm[t] = std::max(alarm[t], scores[t]);
    }
  }
  for (const Index t : peaks(best, least, kMostPatches, kLongestPatch)) {
    proposals.add_kind(t, 1);
    proposals.add_kind(proposals.observed_next_to(t + widths[t] - 1, 1), 1);
  }
}

// A lasting effect with another outlier close by may be a poor description of a patch.
Indices crowded_times(const OutlierModel& model, const Outliers& outliers) {
  Vector sizes(model.y.size());
  for (const Outlier& one : outliers) {
    for (const Outlier& other : outliers) {
      const bool close = !(one == other) && std::abs(one.time - other.time) <= kLongestPatch;
      if (close && model.decays[one.kind] > 0) sizes[one.time] = std::abs(one.effect);
    }
  }
  return peaks(sizes, 0, kMostPatches, kLongestPatch / 2);
}

}  // namespace

Outliers propose_outliers(const OutlierModel& model, const OutlierFit& fitted, const Indices& suspects,
                          Index most) {
  const OutlierScan scan(Model(model.spec, fitted.arma), model.observed, model.whiten(fitted, {}),
                         model.least_deviation, model.monitor);
  const double least = model.critical - kMargin;
  Proposals proposals(model, fitted.outliers);
  for (const Index t : suspects) proposals.add_kind(t, 0);
  Vector alarm = scan.innovations();
  for (const Index t : peaks(alarm, least, kMostPeaks, 1)) proposals.add_around(t);
  for (Index kind = 0; kind < model.decays.size(); ++kind) {
    const Vector scores =
        model.decays[kind] == kInnovational ? scan.innovations() : scan.decaying(model.decays[kind]);
    const bool single = model.decays[kind] == 0;
    for (const Index t : peaks(scores, least, single ? most : kMostPeaks, single ? 0 : 2)) {
      proposals.add(t, kind);
    }
    for (const Index t : peaks(scores, 1, 3, 0)) proposals.add(t, kind);
    if (model.decays[kind] == 1) {
      for (const Index t : peaks(scores, 1, 4, length(scores) / 10)) proposals.add(t, kind);
    }
    for (Index t = 0; single && t < length(scores); ++t) alarm[t] = std::max(alarm[t], scores[t]);
  }
  propose_blocks(scan, least, alarm, proposals);
  for (const Index t : peaks(alarm, model.critical - kMargin / 2, kMostPatches, kLongestPatch / 2)) {
    proposals.add_patch(t);
  }
  for (const Index t : crowded_times(model, fitted.outliers)) proposals.add_patch(t);
  // An outlier was placed under earlier coefficients, and may now be better as another type or next door.
  for (Index i = 0; i < length(fitted.outliers); ++i) {
    const Outlier& outlier = fitted.outliers[i];
    if (i < kMostPeaks || model.decays[outlier.kind] > 0) proposals.add_around(outlier.time);
  }
  return std::move(proposals.pool);
}

}  // namespace bj
