#include "comparison.h"

#include <cmath>
#include <iterator>
#include <utility>

namespace bj {
namespace {

// With an exact fit, or a series too short for the criterion, the simplest model that applies wins outright.
Vector scores_of(const Comparison& comparison, double Criteria::*criterion) {
  const std::vector<CandidateFit>& fits = comparison.fits;
  const bool exact =
      std::any_of(fits.begin(), fits.end(), [](const CandidateFit& fit) { return fit.is_exact(); });
  Vector scores(fits.size()), sizes(fits.size());
  for (Index i = 0; i < length(fits); ++i) {
    scores[i] = fits[i].criteria().*criterion + comparison.candidates[i].handicap;
    sizes[i] = (exact ? fits[i].is_exact() : !std::isnan(scores[i])) ? real(fits[i].free) : kNaN;
  }
  if (!exact && std::any_of(scores.begin(), scores.end(), [](double score) { return std::isfinite(score); }))
    return scores;
  scores.assign(scores.size(), kNaN);
  if (position_of_lowest(sizes) >= 0) scores[position_of_lowest(sizes)] = 0;
  return scores;
}

// Records the densities of the best candidate, and returns its standardised residuals.
Vector examine_best(Comparison& comparison, const Data& data, double Criteria::*criterion, Monitor& monitor) {
  const Candidate& candidate = comparison.candidates[comparison.best];
  const CandidateFit& fit = comparison.fits[comparison.best];
  comparison.penalty =
      fit.is_exact() ? -kInfinity : fit.criteria().*criterion + 2 * fit.loglik + candidate.handicap;
  if (fit.is_exact()) return {};
  const Filtered filtered(Spec(candidate.factors), fit.coefs, data.with_constant(candidate.constant),
                          Start::kExact, monitor);
  Vector residuals(data.size(), kNaN);
  comparison.densities = residuals;
  for (Index t = 0; t < data.size(); ++t) {
    if (!filtered.counts(t)) continue;
    const double deviation = fit.sigma * std::sqrt(filtered.variances[t]);
    residuals[t] = filtered.errors[t] / deviation;
    comparison.densities[t] = -square(residuals[t]) / 2 - std::log(std::sqrt(2 * kPi) * deviation);
  }
  return residuals;
}

// Adds newcomers to a comparison. Returns the residuals of the best, if that is one of them.
Vector enter(Comparison& comparison, std::vector<Candidate> newcomers, const Data& data,
             const CandidateOptions& options, Monitor& monitor) {
  std::vector<CandidateFit> fits = fit_candidates(newcomers, data, options, monitor);
  std::move(fits.begin(), fits.end(), std::back_inserter(comparison.fits));
  std::move(newcomers.begin(), newcomers.end(), std::back_inserter(comparison.candidates));
  comparison.scores = scores_of(comparison, options.criterion);
  const Index before = std::exchange(comparison.best, position_of_lowest(comparison.scores));
  return comparison.best == before ? Vector() : examine_best(comparison, data, options.criterion, monitor);
}

}  // namespace

Comparison compare_candidates(std::vector<Candidate> given, const Data& data, const CandidateOptions& options,
                              Monitor& monitor) {
  require(!given.empty(), "argument", "A comparison needs a candidate.");
  Comparison comparison;
  enter(comparison, std::move(given), data, options, monitor);
  return comparison;
}

Comparison compare_candidates(const OrderRules& rules, const Indices& differences, const Data& data,
                              CandidateOptions options, Monitor& monitor) {
  Comparison comparison;
  const Vector residuals = enter(comparison, first_candidates(rules, differences), data, options, monitor);
  if (rules.max_order || !rules.allowed.empty() || residuals.empty()) return comparison;
  const Candidate& best = comparison.candidates[comparison.best];
  std::vector<Candidate> wider = wider_candidates(rules, best, residuals, monitor);
  if (wider.empty()) return comparison;
  options.start = Model(Spec(best.factors), comparison.fits[comparison.best].coefs);
  enter(comparison, std::move(wider), data, options, monitor);
  return comparison;
}

Vector comparable_criteria(const std::vector<Comparison>& comparisons) {
  Vector sums;  // NaN where one of the comparisons predicts nothing
  for (const Comparison& comparison : comparisons) {
    if (sums.empty()) sums.resize(comparison.densities.size());
    require(comparison.densities.empty() || comparison.densities.size() == sums.size(), "argument",
            "The comparisons must be on one series.");
    for (Index t = 0; t < length(comparison.densities); ++t) sums[t] += comparison.densities[t];
  }
  Vector criteria;
  for (const Comparison& comparison : comparisons) {
    criteria.push_back(comparison.penalty);
    for (Index t = 0; t < length(comparison.densities); ++t) {
      if (!std::isnan(sums[t])) criteria.back() -= 2 * comparison.densities[t];
    }
  }
  return criteria;
}

Index position_of_lowest(Span values) {
  Index best = -1;
  for (Index i = 0; i < values.size(); ++i) {
    if (!std::isnan(values[i]) && (best < 0 || values[i] < values[best])) best = i;
  }
  return best;
}

}  // namespace bj
