#include "candidates.h"

#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "../estimate/maximum_likelihood.h"
#include "../model/polynomial.h"
#include "../predict/filter.h"
#include "../search/filled.h"
#include "../search/starts.h"

namespace bj {
namespace {

// In a shorter series than this, 1 / n would call the roots of ordinary persistent models unit roots.
constexpr Index kShortestForRoots = 100;

bool is_nested(const Spec& small, const Spec& large) {
  return std::equal(small.factors.begin(), small.factors.end(), large.factors.begin(), large.factors.end(),
                    [](const Factor& a, const Factor& b) { return a.p <= b.p && a.q <= b.q; });
}

// A wave that comes fewer times than this in the series cannot be told from a trend.
constexpr double kFewestWaves = 3;

// A root within 1 / n of the unit circle cannot be told from one on it. There the likelihood piles up, which
// flatters the criteria. A seasonal root there is harmless, since it stands for a fixed seasonal pattern. Any
// other means that the model really has other differences, unless it stands for a fixed line or a steady
// wave.
enum class UnitRoot : std::uint8_t { kNone, kFixedPattern, kOtherDifferences };

UnitRoot unit_root_of(const Spec& spec, Span coefs, Index observations, bool drifts) {
  const double radius = 1 - 1 / real(std::max(kShortestForRoots, observations));
  const auto is_trend = [&](const Complex& root) {
    return std::abs(root) >= radius && std::abs(std::arg(root)) * real(observations) < 2 * kPi * kFewestWaves;
  };
  UnitRoot found = UnitRoot::kNone;
  for (const Block& block : spec.blocks) {
    if (block.period > 1 || has_roots_within(block, coefs, radius)) continue;
    if (!block.autoregressive && !drifts) return UnitRoot::kOtherDifferences;
    const std::vector<Complex> roots = inverse_roots(block_polynomial(block, coefs));
    if (block.autoregressive && std::any_of(roots.begin(), roots.end(), is_trend))
      return UnitRoot::kOtherDifferences;
    found = UnitRoot::kFixedPattern;
  }
  return found;
}

// With an autoregressive root nearer to the circle than this, the exact filter loses all the digits of its
// variances. A wave that fades so slowly is still a steady one.
constexpr double kNearestRoot = 1e-7;

void hold_off_circle(const Spec& spec, Vector& coefs) {
  for (const Block& block : spec.blocks) {
    if (block.autoregressive && block.period == 1 && !has_roots_within(block, coefs, 1 - kNearestRoot))
      set_block(block, damp(block_polynomial(block, coefs), 1 - kNearestRoot), coefs);
  }
}

// An innovation variance under this share of the series' is no noise at all.
constexpr double kNoNoise = 1e-6;

// An autoregression that is given more values than it predicts can match those by chance, as when a few zeros
// recur a year later. Its intervals would have no width.
bool is_exact_by_chance(const Spec& spec, double variance_share, Index observations) {
  Index longest_lag = 0;
  for (const Factor& factor : spec.factors) longest_lag += factor.p * factor.period;
  return variance_share < kNoNoise && observations < 2 * longest_lag;
}

Optimum search_from(const Problem& problem, Objective& objective, const Vector& start) {
  if (!has_filled_stand_in(problem)) return search(problem, objective, {0, {start}})[0];
  Filled filled(problem, start);
  return search(filled.problem, filled.objective, {0, {start}})[0];
}

// The problems of candidates on one series, which share a design for each constant.
class Problems {
 public:
  Problems(const std::vector<Candidate>& candidates, const Data& data, bool portable, Monitor& monitor)
      : candidates_(candidates), portable_(portable), monitor_(monitor) {
    specs.reserve(candidates.size());
    for (const Candidate& candidate : candidates) {
      const Spec& spec = specs.emplace_back(candidate.factors);
      require(spec.differences == specs[0].differences && spec.factors.size() == specs[0].factors.size(),
              "argument", "The candidates must have the same differences.");
      require(candidate.start.empty() || length(candidate.start) >= spec.coefficients, "argument",
              "A start does not match its orders.");
    }
    const Spec& largest = *std::max_element(specs.begin(), specs.end(), [](const Spec& a, const Spec& b) {
      return a.kalman_size() < b.kalman_size();
    });
    for (const Candidate& candidate : candidates) {
      if (designs_.count(candidate.constant) > 0) continue;
      const Data with_constant = data.with_constant(candidate.constant);
      designs_.try_emplace(candidate.constant, largest, with_constant, Vector(with_constant.terms(), kNaN),
                           GapRoute::kCheaper, monitor);
    }
    cost = 10 * designs_.begin()->second.cost(largest);
  }

  Problem problem(Index i) const {
    return {specs[i],          designs_.at(candidates_[i].constant),
            monitor_,          Vector(specs[i].coefficients, kNaN),
            Criterion::kExact, portable_};
  }

  Vector given_start(Index i) const {
    return Span(candidates_[i].start).slice(0, specs[i].coefficients).copy();
  }

  std::vector<Spec> specs;
  double cost = 0;  // of fitting one

 private:
  const std::vector<Candidate>& candidates_;
  bool portable_;
  Monitor& monitor_;
  std::map<Constant, Design> designs_;
};

class NestedFits {
 public:
  NestedFits(const std::vector<Candidate>& candidates, const Data& data, const CandidateOptions& options,
             Monitor& monitor)
      : fits(candidates.size()),
        candidates_(candidates),
        options_(options),
        monitor_(monitor),
        problems_(candidates, data, options.portable, monitor),
        done_(candidates.size()) {}

  // In order of size, so that a thread never waits for a model that no thread has taken.
  void fit_all() {
    Indices order(fits.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return size_of(a) < size_of(b); });
    monitor_.for_each(length(order), problems_.cost, [&](Index item, int) {
      fit_one(order[item]);
      done_[order[item]] = true;
    });
  }

  std::vector<CandidateFit> fits;

 private:
  Index size_of(Index i) const {
    return problems_.specs[i].coefficients + (candidates_[i].constant == Constant::kNone ? 0 : 1);
  }

  bool is_inside(Index small, Index large) const {
    const Constant constant = candidates_[small].constant;
    return size_of(small) < size_of(large) && is_nested(problems_.specs[small], problems_.specs[large]) &&
           (constant == Constant::kNone || constant == candidates_[large].constant);
  }

  // Unless it has its own, the optimum of the most likely model nested in candidate i, once all those are
  // done.
  Vector warm_start(Index i, const Problem& problem) const {
    if (!candidates_[i].start.empty()) return problems_.given_start(i);
    Index best = -1;
    for (Index j = 0; j < length(fits); ++j) {
      if (!is_inside(j, i)) continue;
      wait_for(j);
      if (std::isfinite(fits[j].loglik) && (best < 0 || fits[j].loglik > fits[best].loglik)) best = j;
    }
    if (best >= 0) return embed(problems_.specs[best], fits[best].coefs, problem.spec);
    const std::optional<Model>& start = options_.start;
    return start && is_nested(start->spec, problem.spec) ? embed(start->spec, start->arma, problem.spec)
                                                         : moment_start(problem);
  }

  void wait_for(Index i) const {
    for (; !done_[i]; std::this_thread::yield()) monitor_.check();
  }

  // See CandidateOptions::margin. A model that cannot be chosen may still lead to one that can.
  bool is_hopeless(Index i) const {
    if (std::isinf(options_.margin) || !candidates_[i].start.empty()) return false;
    double best = kInfinity, best_parent = kNaN;
    for (Index j = 0; j < length(fits); ++j) {
      if (size_of(j) >= size_of(i)) continue;
      wait_for(j);
      const double aic = std::isnan(fits[j].loglik) ? kInfinity : 2 * (real(fits[j].free) - fits[j].loglik);
      if (fits[j].problem == nullptr) best = std::min(best, aic + fits[j].handicap);
      if (size_of(j) + 1 == size_of(i) && is_inside(j, i) && !(best_parent < aic)) best_parent = aic;
    }
    return best_parent > best + options_.margin;
  }

  void fit_one(Index i) {
    if (is_hopeless(i)) return;
    const Problem problem = problems_.problem(i);
    CandidateFit& fit = fits[i];
    fit.observations = problem.design.observations;
    fit.free = problem.spec.coefficients + problem.design.regressors() + options_.estimated_before;
    if (fit.observations <= fit.free) {
      fit.problem = "too few observations";
    } else if (problem.design.unit == 0) {
      fit.coefs = exact_fit(problem).coefs;
      fit.sigma = 0;
      fit.loglik = kInfinity;
    } else {
      Objective objective(problem);
      Vector start = warm_start(i, problem);
      const Optimum best = options_.global
                               ? search_from(problem, objective, start)
                               : climb_from(problem, objective, std::move(start), options_.tolerance);
      describe(problem, objective, best.coefs, candidates_[i].constant == Constant::kDrift, fit);
    }
  }

  void describe(const Problem& problem, Objective& objective, Vector coefs, bool drifts,
                CandidateFit& fit) const {
    const double value = objective.likelihood.evaluate(coefs);
    if (std::isinf(value)) {
      fit.problem = "the likelihood cannot be computed";
      return;
    }
    const UnitRoot root = unit_root_of(problem.spec, coefs, fit.observations, drifts);
    if (root == UnitRoot::kFixedPattern) fit.handicap = options_.pattern_handicap;
    if (root == UnitRoot::kOtherDifferences || std::isinf(fit.handicap))
      fit.problem = "a root is on the unit circle";
    fit.loglik = objective.likelihood.loglik(value);
    fit.coefs = std::move(coefs);
    for (const double coef : problem.design.regression(objective.likelihood.regression(0)))
      fit.coefs.push_back(coef);
    fit.sigma = problem.design.unit * std::sqrt(objective.likelihood.variance(0));
    if (is_exact_by_chance(problem.spec, objective.likelihood.variance(0), fit.observations))
      fit.problem = "it is exact on too few values";
  }

  const std::vector<Candidate>& candidates_;
  const CandidateOptions& options_;
  Monitor& monitor_;
  Problems problems_;
  std::vector<std::atomic<bool>> done_;
};

}  // namespace

std::vector<CandidateFit> fit_candidates(const std::vector<Candidate>& candidates, const Data& data,
                                         const CandidateOptions& options, Monitor& monitor) {
  if (candidates.empty()) return {};
  NestedFits nested(candidates, data, options, monitor);
  nested.fit_all();
  return std::move(nested.fits);
}

std::vector<Estimate> finish_candidates(const std::vector<Candidate>& candidates, const Data& data,
                                        bool portable, bool settled, Monitor& monitor) {
  if (candidates.empty()) return {};
  const Problems problems(candidates, data, portable, monitor);
  std::vector<Estimate> estimates(candidates.size());
  monitor.for_each(length(candidates), problems.cost, [&](Index i, int) {
    const Problem problem = problems.problem(i);
    require(length(candidates[i].start) >= problem.spec.coefficients && problem.design.observations > 0,
            "argument", "The candidate has not been fitted to these data.");
    if (problem.design.unit == 0) {
      estimates[i] = exact_fit(problem);
      estimates[i].covariance = {};
      return;
    }
    Objective objective(problem);
    estimates[i] =
        (settled ? estimate_regression : estimate_near)(problem, objective, problems.given_start(i));
    hold_off_circle(problem.spec, estimates[i].coefs);
    require(is_storable(estimates[i].sigma), "data", kUnstorableVariance);
  });
  return estimates;
}

}  // namespace bj
