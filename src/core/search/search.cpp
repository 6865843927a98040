#include "search.h"

#include <cmath>
#include <optional>
#include <utility>

#include "../model/model.h"
#include "aliases.h"
#include "root_starts.h"
#include "stand_in.h"
#include "starts.h"
#include "whiteness.h"

namespace bj {
namespace {

// Runs learn only from earlier waves, so the order in which threads finish cannot matter.
constexpr Index kWave = 4;

// The runs of a wave share their passes. Costlier ones than this do so in pairs, which two threads can take.
constexpr double kCostlyRun = 1e6;

// Exploring takes about this many runs.
constexpr Index kUsualRuns = 8;

// The default search stays within this many multiply-adds, or stays at its first starts.
constexpr double kBudget = 1e10;

// A pass that costs more than this is worth a trial on the pilot design first.
constexpr double kCostlyPass = 2e5;

// A maximum within this much log-likelihood of a stand-in's best may be the better one on the data
// themselves.
constexpr double kRivalGap = 5;

// A start from the stand-in that is within this much log-likelihood of the best is worth an exact run.
constexpr double kPromisingGap = 15;

// The multiply-adds of a typical run from one start.
double run_cost(const Problem& problem) { return problem.cost() * 4 * real(4 + problem.free_coefficients()); }

class Search {
 public:
  Search(const Problem& problem, Objective& objective)
      : problem_(problem),
        objective_(objective),
        others_(problem.monitor.threads() - 1),
        run_cost_(run_cost(problem)) {}

  void run(const std::vector<Optimum>& starts, double tolerance) {
    const Index team = run_cost_ < kCostlyRun ? kWave : kWave / 2;
    for (Index first = 0; first < length(starts); first += kWave) {
      const Index size = std::min(kWave, length(starts) - first);
      std::vector<Optimum> wave(starts.begin() + first, starts.begin() + first + size);
      problem_.monitor.for_each((size + team - 1) / team, run_cost_ * real(team), [&](Index i, int worker) {
        climb_together(problem_, objective_for(worker), &wave[i * team], std::min(team, size - i * team),
                       tolerance, optima);
      });
      for (Optimum& optimum : wave) record(std::move(optimum));
    }
  }

  // `count` more starts, or with 0 as many as the model calls for.
  void explore(Index count) {
    std::vector<Optimum> starts;
    for (Vector& coefs : root_starts(problem_)) starts.emplace_back(std::move(coefs));
    Index scattered = objective_.coordinates.size() / 2 + 1;
    if (has_hidden_lag(problem_) && !optima.empty()) {
      for (Vector& coefs : mirror_images(problem_, optima[0].coefs)) starts.emplace_back(std::move(coefs));
      scattered += kUsualRuns;
    }
    if (count == 0) count = std::min(affordable(), length(starts) + scattered);
    for (Index i = 0; length(starts) < count; ++i) starts.emplace_back(scattered_start(problem_.spec, i));
    starts.resize(count);
    run(starts, kRoughTolerance);
    polish();
  }

  // Finishes the stand-in's maxima. Its errors can hide or misrank a maximum, so the exact likelihood then
  // judges rivals that differ from the best in one factor.
  void follow(std::vector<Optimum> guides) {
    rank(objective_, guides);
    const bool thorough = affordable() >= kUsualRuns;
    run({guides[0]}, thorough ? kRoughTolerance : fine_tolerance(problem_));
    if (!thorough || optima.empty()) return;
    // The others may be as far below their own maxima as the first was.
    climb_promising({guides.begin() + 1, guides.end()}, guides[0].value, false);
    std::vector<Optimum> rivals = rival_starts(problem_, optima[0].coefs);
    rank(objective_, rivals);
    climb_promising(rivals, optima[0].value, true);
    polish();
  }

  // Puts the equally likely mirror images of the best maximum in its place, or else just behind it.
  void add_twins(bool keep_first) {
    std::vector<Vector> equals = twins(problem_, objective_, optima[0].coefs);
    if (length(equals) == 1) return;
    Optimum twin = optima[0];
    twin.inverse_hessian = {};
    if (keep_first) equals.insert(equals.begin(), twin.coefs);
    const std::vector<Optimum> found = std::exchange(optima, {});
    for (Vector& coefs : equals) {
      twin.coefs = std::move(coefs);
      record(twin);
    }
    for (const Optimum& optimum : found) record(optimum);
  }

  Index affordable() const { return static_cast<Index>(kBudget / run_cost_); }

  std::vector<Optimum> optima;

 private:
  Objective& objective_for(int worker) {
    if (worker == 0) return objective_;
    std::optional<Objective>& own = others_[worker - 1];
    return own ? *own : own.emplace(problem_);
  }

  // One at a time, so that each can stop at a maximum that an earlier one found. If it `screens`, a start on
  // the slope of the best is left out.
  void climb_promising(const std::vector<Optimum>& ranked, double reference, bool screens) {
    const double ceiling = reference + kPromisingGap / objective_.likelihood.observations();
    for (Index i = 0; i < std::min(length(ranked), affordable() / 2) && ranked[i].value < ceiling; ++i) {
      if (screens && lies_on_slope(objective_, ranked[i], optima[0])) continue;
      record(climb(problem_, objective_, ranked[i], kRoughTolerance, optima));
    }
  }

  // A rough run may have stopped on a flat ridge, so every contender is finished.
  void polish() {
    const double count = objective_.likelihood.observations();
    const std::vector<Optimum> rough = std::exchange(optima, {});
    for (Index i = 0; i < length(rough); ++i) {
      const bool contends = i < 3 && (rough[i].value - rough[0].value) * count < 1;
      record(contends ? climb(problem_, objective_, rough[i], fine_tolerance(problem_)) : rough[i]);
    }
  }

  void record(Optimum found) {
    if (!found.finished || std::isinf(found.value)) return;
    const auto same = [&](const Optimum& known) { return distance(known.coefs, found.coefs) < kSameMaximum; };
    const auto worse = [&](const Optimum& known) { return known.value > found.value; };
    const auto better_end = std::find_if(optima.begin(), optima.end(), worse);
    if (std::any_of(optima.begin(), better_end, same)) return;
    const Index place = better_end - optima.begin();
    optima.erase(std::remove_if(better_end, optima.end(), same), optima.end());
    optima.insert(optima.begin() + place, std::move(found));
  }

  const Problem& problem_;
  Objective& objective_;
  std::vector<std::optional<Objective>> others_;
  double run_cost_;
};

// Where the budget would cut the search on all the data short, the pilot has the last word. It is then as
// long as the budget allows. Otherwise 0, for the shortest.
Index pilot_size(const Problem& problem) {
  constexpr double kFullSearch = 4 * kUsualRuns;
  if (kFullSearch * run_cost(problem) <= kBudget) return 0;
  const Design shortest = problem.design.pilot();
  const Problem pilot = problem.on(shortest);
  const double affordable = real(shortest.observations) * kBudget / (2 * kFullSearch * run_cost(pilot));
  const double cheap = real(shortest.observations) * problem.cost() / (8 * pilot.cost());
  return static_cast<Index>(std::min({affordable, cheap, real(problem.design.table.rows())}));
}

// The best maximum of the pilot design and its rivals. Empty if the pilot would not save time, or if its
// zeros in the gaps would hide a lag.
std::vector<Optimum> pilot_maxima(const Problem& problem, Index starts) {
  const double cost = problem.cost();
  if (cost < kCostlyPass || has_hidden_lag(problem)) return {};
  const Design design = problem.design.pilot(starts == 0 ? pilot_size(problem) : 0);
  const Problem pilot = problem.on(design);
  if (cost < 3 * pilot.cost() || design.observations <= 2 * problem.spec.ar_degree()) return {};
  Objective objective(pilot);
  if (std::isinf(objective.value(objective.coordinates.to_point(moment_start(pilot))))) return {};
  return leading_maxima(search(pilot, objective, {starts, {}}), design.observations);
}

Optimum completed(Vector start, const Vector& ordinary) {
  require(start.size() == ordinary.size(), "argument", "`init` does not match the orders.");
  for (Index j = 0; j < length(start); ++j) {
    if (!std::isfinite(start[j])) start[j] = ordinary[j];
  }
  return Optimum(std::move(start));
}

// Further starts add nothing for a single AR polynomial, whose sum of squares is quadratic in the rows that
// no gap touches. Its restricted likelihood can have a second maximum at a unit root.
bool has_one_maximum(const Problem& problem, const Objective& objective) {
  const double touched = real(problem.design.gaps) * real(length(problem.spec.ar_lags) + 1);
  return objective.coordinates.size() == 0 ||
         (!problem.restricted && length(problem.spec.blocks) == 1 && problem.spec.ma_degree() == 0 &&
          touched <= 0.1 * real(problem.design.observations));
}

// The pilot has done the search if it saw one clear maximum, all the data agree with it, and they hold no
// pattern that the pilot was too short to see.
bool is_confirmed(const Problem& problem, Objective& objective, const std::vector<Optimum>& pilot,
                  const std::vector<Optimum>& optima) {
  return length(pilot) == 1 && !optima.empty() && distance(pilot[0].coefs, optima[0].coefs) < 0.25 &&
         leaves_white_noise(problem, objective, optima[0].coefs);
}

// The default search, with the exploring done on the stand-in. Empty if that led nowhere.
std::vector<Optimum> guided_search(const Problem& problem, Objective& objective,
                                   const std::vector<Optimum>& given) {
  const Problem cheap = stand_in(problem);
  Objective cheap_objective(cheap);
  Search state(problem, objective);
  state.run(given, state.affordable() >= kUsualRuns ? kRoughTolerance : fine_tolerance(problem));
  state.follow(search(cheap, cheap_objective, {}));
  return std::move(state.optima);
}

}  // namespace

std::vector<Optimum> leading_maxima(std::vector<Optimum> found, Index observations) {
  Index rivals = 1;
  while (rivals < std::min<Index>(3, length(found)) &&
         (found[rivals].value - found[0].value) * real(observations) < kRivalGap) {
    ++rivals;
  }
  found.resize(rivals);
  return found;
}

std::vector<Optimum> search(const Problem& problem, Objective& objective, const SearchOptions& options) {
  const bool automatic = options.starts == 0;
  const Vector ordinary = moment_start(problem);
  std::vector<Optimum> first;
  std::vector<Optimum> pilot;
  for (const Vector& start : options.given) first.push_back(completed(start, ordinary));
  if (automatic && has_stand_in(problem) && !has_one_maximum(problem, objective)) {
    std::vector<Optimum> found = guided_search(problem, objective, first);
    if (!found.empty()) return found;
  }
  if (automatic || length(first) < options.starts) {
    pilot = pilot_maxima(problem, automatic ? 0 : 1);
    first.insert(first.end(), pilot.begin(), pilot.end());
    if (pilot.empty())
      first.emplace_back(has_hidden_lag(problem) ? screened_start(problem, objective) : ordinary);
  }
  Search state(problem, objective);
  const Index more = std::max<Index>(0, options.starts - length(first));
  const bool optional = automatic && !has_one_maximum(problem, objective) && state.affordable() >= kUsualRuns;
  state.run(first, more > 0 || (optional && pilot.empty()) ? kRoughTolerance : fine_tolerance(problem));
  if (more > 0 || (optional && !is_confirmed(problem, objective, pilot, state.optima))) state.explore(more);
  if (state.optima.empty()) refuse_near_unit_root();
  state.add_twins(!options.given.empty());
  return std::move(state.optima);
}

}  // namespace bj
