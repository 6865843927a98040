#include "contest.h"

#include <cmath>
#include <iterator>
#include <utility>

namespace bj {
namespace {

// The tests' differences stand unless a rival is ahead by this much. Fewer differences need more, since under
// a unit root a stationary model often looks better by chance.
constexpr double kMarginForFewer = 8, kMarginForMore = 2;

// The first of the lowest, or -1 if all are NaN.
Index lowest(Span values) {
  Index best = -1;
  for (Index i = 0; i < values.size(); ++i) {
    if (!std::isnan(values[i]) && (best < 0 || values[i] < values[best])) best = i;
  }
  return best;
}

// With an exact fit, or a series too short for the criterion, the simplest model that applies wins outright.
Vector scores_of(const Contest& contest, double Criteria::*criterion) {
  const std::vector<CandidateFit>& fits = contest.fits;
  const bool exact =
      std::any_of(fits.begin(), fits.end(), [](const CandidateFit& fit) { return fit.is_exact(); });
  Vector scores(fits.size()), sizes(fits.size());
  for (Index i = 0; i < length(fits); ++i) {
    scores[i] = fits[i].criteria().*criterion + contest.candidates[i].handicap;
    sizes[i] = (exact ? fits[i].is_exact() : !std::isnan(scores[i])) ? real(fits[i].free) : kNaN;
  }
  if (!exact && std::any_of(scores.begin(), scores.end(), [](double score) { return std::isfinite(score); }))
    return scores;
  scores.assign(scores.size(), kNaN);
  if (lowest(sizes) >= 0) scores[lowest(sizes)] = 0;
  return scores;
}

// Records the densities of the best candidate, and returns its standardised residuals.
Vector examine_best(Contest& contest, const Data& data, double Criteria::*criterion, Monitor& monitor) {
  const Candidate& candidate = contest.candidates[contest.best];
  const CandidateFit& fit = contest.fits[contest.best];
  contest.penalty =
      fit.is_exact() ? -kInfinity : fit.criteria().*criterion + 2 * fit.loglik + candidate.handicap;
  if (fit.is_exact()) return {};
  const Filtered filtered(Spec(candidate.factors), fit.coefs, data.with_constant(candidate.constant),
                          Start::kExact, monitor);
  Vector residuals(data.size(), kNaN);
  contest.densities = residuals;
  for (Index t = 0; t < data.size(); ++t) {
    if (!filtered.counts(t)) continue;
    const double deviation = fit.sigma * std::sqrt(filtered.variances[t]);
    residuals[t] = filtered.errors[t] / deviation;
    contest.densities[t] = -square(residuals[t]) / 2 - std::log(std::sqrt(2 * kPi) * deviation);
  }
  return residuals;
}

// Adds entrants to a contest. Returns the residuals of the best, if that is one of them.
Vector enter(Contest& contest, std::vector<Candidate> entrants, const Data& data,
             const CandidateOptions& options, Monitor& monitor) {
  std::vector<CandidateFit> fits = fit_candidates(entrants, data, options, monitor);
  std::move(fits.begin(), fits.end(), std::back_inserter(contest.fits));
  std::move(entrants.begin(), entrants.end(), std::back_inserter(contest.candidates));
  contest.scores = scores_of(contest, options.criterion);
  const Index before = std::exchange(contest.best, lowest(contest.scores));
  return contest.best == before ? Vector() : examine_best(contest, data, options.criterion, monitor);
}

Index count_differences(const Contest& contest) {
  Index total = 0;
  for (const Factor& factor : contest.candidates[0].factors) total += factor.d;
  return total;
}

}  // namespace

Contest hold_contest(std::vector<Candidate> given, const Data& data, const CandidateOptions& options,
                     Monitor& monitor) {
  require(!given.empty(), "argument", "A contest needs a candidate.");
  Contest contest;
  enter(contest, std::move(given), data, options, monitor);
  return contest;
}

Contest hold_contest(const OrderRules& rules, const Indices& differences, const Data& data,
                     CandidateOptions options, Monitor& monitor) {
  Contest contest;
  const Vector residuals = enter(contest, first_candidates(rules, differences), data, options, monitor);
  if (rules.max_order || residuals.empty()) return contest;
  const Candidate& best = contest.candidates[contest.best];
  std::vector<Candidate> wider = wider_candidates(rules, best, residuals, monitor);
  if (wider.empty()) return contest;
  options.start = Model(Spec(best.factors), contest.fits[contest.best].coefs);
  enter(contest, std::move(wider), data, options, monitor);
  return contest;
}

Vector comparable_criteria(const std::vector<Contest>& contests) {
  Vector sums;  // NaN where one of the contests predicts nothing
  for (const Contest& contest : contests) {
    if (sums.empty()) sums.resize(contest.densities.size());
    require(contest.densities.empty() || contest.densities.size() == sums.size(), "argument",
            "The contests must be on one series.");
    for (Index t = 0; t < length(contest.densities); ++t) sums[t] += contest.densities[t];
  }
  Vector criteria;
  for (const Contest& contest : contests) {
    criteria.push_back(contest.penalty);
    for (Index t = 0; t < length(contest.densities); ++t) {
      if (!std::isnan(sums[t])) criteria.back() -= 2 * contest.densities[t];
    }
  }
  return criteria;
}

Index preferred_contest(const std::vector<Contest>& contests, Span criteria) {
  Vector scores = criteria.copy();
  for (Index i = 1; i < length(contests); ++i) {
    const Index extra = count_differences(contests[i]) - count_differences(contests[0]);
    if (extra != 0) scores[i] += extra > 0 ? kMarginForMore : kMarginForFewer;
  }
  return std::max<Index>(0, lowest(scores));
}

}  // namespace bj
