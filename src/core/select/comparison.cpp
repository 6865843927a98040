#include "comparison.h"

#include <cmath>
#include <utility>

namespace bj {
namespace {

// In log-likelihood. A maximum that is higher by less than this is the same one, or as good.
constexpr double kHigherMaximum = 0.5;

// Residuals are clearly correlated at this multiple of the test's 5% point, a p-value near 0.001. Milder
// correlation is common, and a much better model seldom hides behind it.
constexpr double kClearCorrelation = 1.5;

// With an exact fit, or a series too short for the criterion, the simplest model that applies wins outright.
Vector scores_of(const Comparison& comparison, double Criteria::*criterion) {
  const std::vector<CandidateFit>& fits = comparison.fits;
  const bool exact =
      std::any_of(fits.begin(), fits.end(), [](const CandidateFit& fit) { return fit.is_exact(); });
  Vector scores(fits.size()), sizes(fits.size());
  for (Index i = 0; i < length(fits); ++i) {
    scores[i] = fits[i].criteria().*criterion + comparison.candidates[i].handicap + fits[i].handicap;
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

// Scores the candidates. If the best is another or has been `changed`, `residuals` become its own.
void rank(Comparison& comparison, const Indices& changed, const Data& data, const CandidateOptions& options,
          Vector& residuals, Monitor& monitor) {
  comparison.scores = scores_of(comparison, options.criterion);
  const Index before = std::exchange(comparison.best, position_of_lowest(comparison.scores));
  if (comparison.best != before || std::count(changed.begin(), changed.end(), before) > 0)
    residuals = examine_best(comparison, data, options.criterion, monitor);
}

void enter(Comparison& comparison, std::vector<Candidate> newcomers, const Data& data,
           const CandidateOptions& options, Vector& residuals, Monitor& monitor) {
  std::vector<CandidateFit> fits = fit_candidates(newcomers, data, options, monitor);
  for (Index i = 0; i < length(fits); ++i) {
    if (fits[i].was_tried())
      comparison.fits.push_back(std::move(fits[i])), comparison.candidates.push_back(std::move(newcomers[i]));
  }
  rank(comparison, {}, data, options, residuals, monitor);
}

// Whether a candidate differs from the best only in its ordinary orders, and can have several maxima.
bool is_mixed_rival(const Candidate& candidate, const Candidate& best) {
  const auto same = [](const Factor& a, const Factor& b) { return a.p == b.p && a.q == b.q; };
  return candidate.factors[0].q > 0 && candidate.factors[0].p + candidate.factors[0].q > 1 &&
         candidate.constant == best.constant &&
         std::equal(candidate.factors.begin() + 1, candidate.factors.end(), best.factors.begin() + 1, same);
}

// Each candidate has climbed from one start, which assumes that no much higher maximum lies elsewhere.
// Correlated residuals put that in doubt, so the rivals of the best then get the search of a single fit.
void search_rivals(Comparison& comparison, const Data& data, CandidateOptions options, Vector& residuals,
                   Monitor& monitor) {
  std::vector<Candidate> rivals;
  Indices positions, changed;
  for (Index i = 0; i < length(comparison.fits); ++i) {
    if (!is_mixed_rival(comparison.candidates[i], comparison.candidates[comparison.best]) ||
        comparison.fits[i].coefs.empty())
      continue;
    rivals.push_back(comparison.candidates[i]);
    rivals.back().start = comparison.fits[i].coefs;
    positions.push_back(i);
  }
  options.global = true;
  std::vector<CandidateFit> fits = fit_candidates(rivals, data, options, monitor);
  for (Index k = 0; k < length(fits); ++k) {
    CandidateFit& fit = comparison.fits[positions[k]];
    if (fits[k].problem != nullptr || !(fits[k].loglik > fit.loglik + kHigherMaximum)) continue;
    fit = std::move(fits[k]);
    changed.push_back(positions[k]);
  }
  rank(comparison, changed, data, options, residuals, monitor);
}

}  // namespace

Comparison compare_candidates(std::vector<Candidate> given, const Data& data, const CandidateOptions& options,
                              Monitor& monitor) {
  require(!given.empty(), "argument", "A comparison needs a candidate.");
  Comparison comparison;
  Vector residuals;
  enter(comparison, std::move(given), data, options, residuals, monitor);
  return comparison;
}

Comparison compare_candidates(const OrderRules& rules, const Indices& differences, const Data& data,
                              CandidateOptions options, Monitor& monitor) {
  if (std::vector<Candidate> promising = promising_candidates(rules, differences); !promising.empty())
    return compare_candidates(std::move(promising), data, options, monitor);
  Comparison comparison;
  Vector residuals;
  enter(comparison, first_candidates(rules, differences), data, options, residuals, monitor);
  if (residuals.empty()) return comparison;
  const auto best = [&]() -> const Candidate& { return comparison.candidates[comparison.best]; };
  if (!rules.max_order && rules.allowed.empty()) {
    options.start = Model(Spec(best().factors), comparison.fits[comparison.best].coefs);
    enter(comparison, wider_candidates(rules, best(), residuals, monitor), data, options, residuals, monitor);
  }
  if (rules.single && remaining_correlation(best(), residuals, monitor) > kClearCorrelation)
    search_rivals(comparison, data, options, residuals, monitor);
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
