#include "stand_in.h"

#include <utility>

#include "../model/model.h"
#include "aliases.h"
#include "root_starts.h"

namespace bj {
namespace {

// The exact pass must cost this many multiply-adds, and this many times the cascade's.
constexpr double kLeastCost = 5e4;
constexpr double kLeastSaving = 5;

// In a series of more cycles than this the exact gains settle, and its pass is cheap from there on.
constexpr Index kMostCycles = 100;

// The cascade holds the table twice in every lane.
constexpr Index kLargestTable = 500000;

// `held` is the stand-in with every other factor fixed as in `best`.
void add_rivals(const Problem& held, Index factor, const Vector& best, std::vector<Optimum>& rivals) {
  const std::vector<Vector> starts = root_starts(held, factor);
  if (starts.empty()) return;
  Objective objective(held);
  const auto top_from = [&](const Vector& start) {
    return climb(held, objective, Optimum(start), 0.01).coefs;
  };
  // The stand-in's own version of `best` would only lead back to it.
  std::vector<Vector> seen{best, top_from(best)};
  const auto offer = [&](Vector coefs) {
    const auto same = [&](const Vector& other) { return distance(coefs, other) < kSameMaximum; };
    if (std::any_of(seen.begin(), seen.end(), same)) return;
    seen.push_back(coefs);
    rivals.emplace_back(std::move(coefs));
  };
  for (const Vector& start : starts) {
    offer(objective.coordinates.coefs(objective.coordinates.to_point(start)));
    offer(top_from(start));
  }
}

}  // namespace

bool has_stand_in(const Problem& problem) {
  const Design& design = problem.design;
  const Spec& spec = problem.spec;
  if (problem.cascaded || problem.criterion != Criterion::kExact || !design.differenced) return false;
  return design.cost(spec) > std::max(kLeastCost, kLeastSaving * design.cascade_cost(spec)) &&
         design.table.rows() <= kMostCycles * std::max(spec.ar_degree(), spec.ma_degree()) &&
         length(design.table.values()) <= kLargestTable && problem.free_coefficients() > 0 &&
         !has_hidden_lag(problem);
}

Problem stand_in(const Problem& problem) {
  Problem cheap = problem;
  cheap.cascaded = true;
  return cheap;
}

void rank(Objective& objective, std::vector<Optimum>& points) {
  objective.scan(
      {}, length(points),
      [&](Index i, Vector& point) { point = objective.coordinates.to_point(points[i].coefs); },
      [&](Index i, double value, Index) { points[i].value = value; });
  std::stable_sort(points.begin(), points.end(),
                   [](const Optimum& a, const Optimum& b) { return a.value < b.value; });
}

bool lies_on_slope(Objective& objective, const Optimum& start, const Optimum& top) {
  // A valley that parts a start from the top tends to lie close to the start.
  constexpr LaneValues kShares{0.03, 0.15, 0.4, 0.7};
  const Vector end = objective.coordinates.to_point(top.coefs);
  double last = start.value;
  bool rises = true;
  objective.scan(
      objective.coordinates.to_point(start.coefs), kLanes,
      [&](Index lane, Vector& point) {
        for (Index i = 0; i < length(point); ++i) point[i] += kShares[lane] * (end[i] - point[i]);
      },
      [&](Index, double value, Index) {
        rises = rises && value < last && value > top.value;
        last = value;
      });
  return rises;
}

std::vector<Optimum> rival_starts(const Problem& problem, const Vector& best) {
  std::vector<Optimum> rivals;
  if (!is_stationary(problem.spec, best)) return rivals;
  Index offset = 0;
  for (Index f = 0; f < length(problem.spec.factors); ++f) {
    const Index size = problem.spec.factors[f].p + problem.spec.factors[f].q;
    Problem held = stand_in(problem);
    held.fixed = best;
    std::copy_n(problem.fixed.begin() + offset, size, held.fixed.begin() + offset);
    offset += size;
    if (held.free_coefficients() > 0) add_rivals(held, f, best, rivals);
  }
  return rivals;
}

}  // namespace bj
