#include "delta_search.h"

#include <cmath>
#include <utility>

#include "delta_scan.h"

namespace bj {
namespace {

constexpr int kMostRounds = 5;
constexpr double kRivalGap = 4;  // a start further below the best log-likelihood is not climbed
constexpr double kClearGain = 1e-3;

class DeltaSearch {
 public:
  explicit DeltaSearch(const TransferProblem& problem)
      : problem_(problem), denominators_(problem.denominators), waiting_(denominators_.responses()) {}

  // Climbs from a start. True if that gives a new best.
  bool offer(const ProfilePoint& start) {
    const bool is_first = best.point.empty();
    ProfilePoint top = climb_profile(problem_, start, is_first ? nullptr : &best);
    if (!is_first && !(top.value < best.value - kClearGain)) return false;
    best = std::move(top);
    return true;
  }

  // Moves each response in turn to the best of its grid. The other peaks wait for explore().
  ProfilePoint scanned_start(const Vector& arma) {
    ProfilePoint at = profile_at(problem_, denominators_.ordinary_point(), arma);
    for (Index i = 0; i < denominators_.responses() && std::isfinite(at.value); ++i) {
      if (denominators_.size(i) == 0) continue;
      const std::vector<Vector> peaks = leading_peaks(at, i);
      if (peaks.empty()) continue;
      at.point = denominators_.with_part(i, peaks[0], at.point);
      waiting_[i].assign(peaks.begin() + 1, peaks.end());
    }
    return at;
  }

  // Tries the other peaks of each response until none gains.
  void explore() {
    bool gained = true;
    for (int round = 0; round < kMostRounds && gained; ++round) {
      gained = false;
      for (Index i = 0; i < denominators_.responses() && std::isfinite(best.value); ++i) {
        if (denominators_.size(i) > 0 && explore(i)) gained = true;
      }
    }
  }

  // An ARMA maximum that is second at the best deltas may be first at its own.
  bool try_noise_models(const std::vector<Maximum>& maxima) {
    const ProfilePoint from = best;
    bool gained = false;
    for (Index k = 0; k < std::min<Index>(3, length(maxima)) && std::isfinite(best.value); ++k) {
      const double deficit = -maxima[k].loglik - from.value;
      const bool same = distance(maxima[k].coefs, from.noise.coefs) < kSameMaximum && deficit > -kClearGain;
      if (!same && deficit < kRivalGap && offer({from.point, Optimum(maxima[k].coefs)})) gained = true;
    }
    return gained;
  }

  ProfilePoint best;

 private:
  std::vector<Vector> leading_peaks(const ProfilePoint& at, Index response) const {
    std::vector<Vector> peaks = scan_deltas(problem_, at, response);
    peaks.resize(std::min(length(peaks), denominators_.size(response) == 1 ? Index{3} : Index{6}));
    return peaks;
  }

  bool explore(Index response) {
    std::vector<Vector> peaks = leading_peaks(best, response);
    for (Vector& peak : std::exchange(waiting_[response], {})) peaks.push_back(std::move(peak));
    // Angles repeat, so the best point is brought into the grid's range.
    const Vector deltas = denominators_.deltas(response, denominators_.part(response, best.point));
    std::vector<Vector> tried{denominators_.to_part(response, deltas)};
    bool gained = false;
    for (const Vector& peak : peaks) {
      const auto is_near = [&](const Vector& part) {
        return distance(part, peak) < denominators_.neighbourhood(response) / 2;
      };
      if (std::any_of(tried.begin(), tried.end(), is_near) || std::isinf(best.value)) continue;
      tried.push_back(peak);
      const ProfilePoint start =
          profile_at(problem_, denominators_.with_part(response, peak, best.point), best.noise.coefs);
      if (start.value < best.value + kRivalGap && offer(start)) gained = true;
    }
    return gained;
  }

  const TransferProblem& problem_;
  const Denominators& denominators_;
  std::vector<std::vector<Vector>> waiting_;  // peaks of each response under an earlier noise model
};

}  // namespace

Fit fit_at_deltas(const TransferProblem& problem, SearchOptions search) {
  FitOptions options;
  options.method = problem.method;
  options.fixed = problem.fixed_arma;
  for (const double value : problem.regression.fixed()) options.fixed.push_back(value);
  options.search = std::move(search);
  options.route = problem.route;
  options.portable = problem.portable;
  options.invertible = problem.invertible;
  return fit(problem.spec, problem.regression.data(), options, problem.monitor);
}

TransferOptimum search_deltas(const TransferProblem& problem, std::vector<TransferStart> given,
                              Index starts) {
  const Index spare = starts - length(given);
  if (starts == 0 || spare > 0) given.push_back({Vector(problem.spec.coefficients, kNaN), {}});
  DeltaSearch state(problem);
  bool scans = false;
  for (const TransferStart& start : given) {
    scans = scans || start.point.empty();
    state.offer(start.point.empty() ? state.scanned_start(start.arma)
                                    : ProfilePoint{start.point, Optimum(start.arma)});
  }
  // The ARMA search gets the best so far as one start more, unless there was to be only one.
  const Index arma_starts = starts == 0 ? 0 : spare > 1 ? spare + 1 : 1;
  for (int round = 1;; ++round) {
    if (scans) state.explore();
    problem.regression.set(problem.denominators.deltas(state.best.point));
    if (problem.regression.drop_faded_transients()) state.best = climb_profile(problem, state.best);
    const Deltas deltas = problem.denominators.deltas(state.best.point);
    problem.regression.set(deltas);
    Fit result = fit_at_deltas(problem, {arma_starts, {state.best.noise.coefs}});
    if (round < kMostRounds && state.try_noise_models(result.estimate.maxima)) continue;
    problem.regression.set(deltas);
    return {std::move(state.best), std::move(result)};
  }
}

}  // namespace bj
