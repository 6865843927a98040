#include "candidates.h"

#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "../estimate/maximum_likelihood.h"
#include "../model/polynomial.h"
#include "../search/aliases.h"
#include "../search/starts.h"

namespace bj {
namespace {

bool is_nested(const Spec& small, const Spec& large) {
  return std::equal(small.factors.begin(), small.factors.end(), large.factors.begin(), large.factors.end(),
                    [](const Factor& a, const Factor& b) { return a.p <= b.p && a.q <= b.q; });
}

// A root within 1 / n of the unit circle cannot be told from one on it. There the likelihood piles up, which
// flatters the criteria, and the model really has other differences. A seasonal root there is harmless: it
// stands for a fixed seasonal pattern.
bool has_unit_root(const Spec& spec, Span coefs, Index observations) {
  const double radius = 1 - 1 / real(std::max<Index>(100, observations));
  return std::any_of(spec.blocks.begin(), spec.blocks.end(), [&](const Block& block) {
    return block.period == 1 && !is_stable(damp(block_polynomial(block, coefs), 1 / radius));
  });
}

// A coefficient at a lag that the gaps hide may not move from the 0 of a warm start, so it gets a second one.
Optimum climb_from(const Problem& problem, Objective& objective, Vector start) {
  Optimum best = climb(problem, objective, Optimum(std::move(start)), kRoughTolerance);
  if (!has_hidden_lag(problem)) return best;
  Optimum other = climb(problem, objective, Optimum(screened_start(problem, objective)), kRoughTolerance);
  if ((best.value - other.value) * objective.likelihood.observations() > kRoughTolerance)
    best = std::move(other);
  best.coefs = twins(problem, objective, best.coefs).front();
  return best;
}

class Contest {
 public:
  Contest(const std::vector<Candidate>& candidates, const Data& data, const CandidateOptions& options,
          Monitor& monitor)
      : candidates_(candidates),
        options_(options),
        monitor_(monitor),
        optima_(candidates.size()),
        done_(candidates.size()) {
    for (const Candidate& candidate : candidates) {
      specs_.emplace_back(candidate.factors);
      require(specs_.back().differences == specs_[0].differences &&
                  specs_.back().factors.size() == specs_[0].factors.size(),
              "argument", "The candidates must have the same differences.");
    }
    const Spec& largest = *std::max_element(specs_.begin(), specs_.end(), [](const Spec& a, const Spec& b) {
      return a.kalman_size() < b.kalman_size();
    });
    require(!options.start || options.start->spec.factors.size() == largest.factors.size(), "argument",
            "The start must have the candidates' periods.");
    for (const Candidate& candidate : candidates) {
      const Data own = data.with_constant(candidate.constant);
      designs_.try_emplace(candidate.constant, largest, own, Vector(own.terms(), kNaN), GapRoute::kCheaper,
                           monitor);
    }
    cost_ = 10 * designs_.begin()->second.cost(largest);
    fits.resize(candidates.size());
  }

  // In order of size, so that a thread never waits for a model that no thread has taken.
  void fit_all() {
    Indices order(specs_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return size_of(a) < size_of(b); });
    monitor_.for_each(length(order), cost_, [&](Index item, int) {
      fit_one(order[item]);
      done_[order[item]] = true;
    });
  }

  void add_covariances(double Criteria::*criterion, double margin) {
    const auto score = [&](const CandidateFit& fit) {
      return fit.problem.empty() ? fit.criteria().*criterion : kInfinity;
    };
    double best = kInfinity;
    for (const CandidateFit& fit : fits) best = std::min(best, score(fit));
    Indices close;
    for (Index i = 0; i < length(fits); ++i) {
      const bool fitted = fits[i].problem.empty() && std::isfinite(fits[i].loglik);
      if (fitted && margin >= 0 && score(fits[i]) <= best + margin) close.push_back(i);
    }
    monitor_.for_each(length(close), cost_, [&](Index item, int) {
      const Index i = close[item];
      const Problem problem = problem_of(i);
      Objective objective(problem);
      fits[i].estimate = estimate_at(problem, objective, optima_[i]);
    });
  }

  std::vector<CandidateFit> fits;

 private:
  Problem problem_of(Index i) const {
    return {specs_[i],         designs_.at(candidates_[i].constant),
            monitor_,          Vector(specs_[i].coefficients, kNaN),
            Criterion::kExact, options_.portable};
  }

  Index size_of(Index i) const {
    return specs_[i].coefficients + (candidates_[i].constant == Constant::kNone ? 0 : 1);
  }

  bool is_inside(Index small, Index large) const {
    const Constant constant = candidates_[small].constant;
    return size_of(small) < size_of(large) && is_nested(specs_[small], specs_[large]) &&
           (constant == Constant::kNone || constant == candidates_[large].constant);
  }

  // The optimum of the most likely model nested in candidate i, once all of those are done.
  Vector warm_start(Index i) const {
    Index best = -1;
    for (Index j = 0; j < length(fits); ++j) {
      if (!is_inside(j, i)) continue;
      for (; !done_[j]; std::this_thread::yield()) monitor_.check();
      if (std::isfinite(fits[j].loglik) && (best < 0 || fits[j].loglik > fits[best].loglik)) best = j;
    }
    if (best >= 0) return embed(specs_[best], optima_[best].coefs, specs_[i]);
    const std::optional<Model>& start = options_.start;
    return start && is_nested(start->spec, specs_[i]) ? embed(start->spec, start->arma, specs_[i])
                                                      : moment_start(problem_of(i));
  }

  void fit_one(Index i) {
    const Problem problem = problem_of(i);
    CandidateFit& fit = fits[i];
    fit.observations = problem.design.observations;
    fit.free = problem.spec.coefficients + problem.design.regressors() + options_.held;
    if (fit.observations <= fit.free) {
      fit.problem = "too few observations";
    } else if (problem.design.unit == 0) {
      fit.estimate = exact_fit(problem);
      fit.loglik = kInfinity;
    } else {
      Objective objective(problem);
      optima_[i] = climb_from(problem, objective, warm_start(i));
      describe(problem, objective, optima_[i], fit);
    }
  }

  static void describe(const Problem& problem, Objective& objective, const Optimum& optimum,
                       CandidateFit& fit) {
    const double value = objective.likelihood.evaluate(optimum.coefs);
    if (std::isinf(value)) {
      fit.problem = "the likelihood cannot be computed";
      return;
    }
    fit.loglik = objective.likelihood.loglik(value);
    fit.estimate.coefs = optimum.coefs;
    for (const double coef : problem.design.regression(objective.likelihood.regression(0))) {
      fit.estimate.coefs.push_back(coef);
    }
    fit.estimate.sigma = problem.design.unit * std::sqrt(objective.likelihood.variance(0));
    if (has_unit_root(problem.spec, optimum.coefs, fit.observations))
      fit.problem = "a root is on the unit circle";
  }

  const std::vector<Candidate>& candidates_;
  const CandidateOptions& options_;
  Monitor& monitor_;
  std::vector<Spec> specs_;
  std::map<Constant, Design> designs_;
  std::vector<Optimum> optima_;
  std::vector<std::atomic<bool>> done_;
  double cost_ = 0;
};

}  // namespace

std::vector<CandidateFit> fit_candidates(const std::vector<Candidate>& candidates, const Data& data,
                                         const CandidateOptions& options, Monitor& monitor) {
  if (candidates.empty()) return {};
  Contest contest(candidates, data, options, monitor);
  contest.fit_all();
  contest.add_covariances(options.criterion, options.margin);
  return std::move(contest.fits);
}

}  // namespace bj
