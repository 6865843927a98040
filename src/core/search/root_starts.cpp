#include "root_starts.h"

#include <cmath>
#include <utility>

#include "../model/polynomial.h"
#include "starts.h"

namespace bj {
namespace {

// The moduli of the inverse roots that are put in.
struct Moduli {
  double ar, ma;
};
constexpr Moduli kRealNotch{0.85, 0.99}, kRealPeak{0.98, 0.85};
constexpr Moduli kComplexNotch{0.95, 0.99}, kComplexPeak{0.98, 0.9};
constexpr Moduli kUnitRoot{0, 0.99};

Vector conjugate_pair(double modulus, double cosine) { return {1, -2 * modulus * cosine, square(modulus)}; }

// The positions of the `wanted` lowest local minima.
Indices deepest_dips(const Vector& values, Index wanted) {
  Indices dips;
  for (Index i = 0; i < length(values); ++i) {
    const bool falls = i == 0 || values[i] < values[i - 1];
    if (falls && (i + 1 == length(values) || values[i] <= values[i + 1])) dips.push_back(i);
  }
  std::stable_sort(dips.begin(), dips.end(), [&](Index a, Index b) { return values[a] < values[b]; });
  dips.resize(std::min(wanted, length(dips)));
  return dips;
}

// How many AR and MA roots to put into which factor.
struct Placement {
  Index factor, ar_roots, ma_roots;
};

class RootPlacer {
 public:
  // Fits the model with room left for the roots, as the base of every start.
  RootPlacer(const Problem& problem, const Placement& placement, std::vector<Vector>& starts)
      : problem_(problem), factor_(placement.factor), starts_(starts) {
    std::vector<Factor> factors = problem_.spec.factors;
    factors[factor_].p -= placement.ar_roots;
    factors[factor_].q -= placement.ma_roots;
    const Spec spec(std::move(factors));
    const Problem smaller = problem_.with(spec);
    Objective objective(smaller);
    base_ = embed(spec, climb(smaller, objective, Optimum(moment_start(smaller)), 0.01).coefs, problem_.spec);
  }

  void add_real(Moduli moduli) {
    for (const double sign : {-1.0, 1.0}) {
      starts_.push_back(place(Vector{1, sign * moduli.ar}, Vector{1, sign * moduli.ma}));
    }
  }

  // At the `wanted` best local maxima of the likelihood over the pair's frequency.
  void add_complex(Moduli moduli, Index wanted) {
    const Index cycles = problem_.design.observations / problem_.spec.factors[factor_].period;
    const Index count = kLanes * std::clamp<Index>(cycles / kLanes, 4, 64);
    const auto cosine = [&](Index i) { return std::cos(kPi * (real(i) + 0.5) / real(count)); };
    const auto at = [&](double c) {
      return place(conjugate_pair(moduli.ar, c), conjugate_pair(moduli.ma, c));
    };
    // The coefficients are linear in the cosine.
    const Vector middle = at(0);
    const Vector edge = at(1);
    Likelihood likelihood(problem_);
    const Index width = likelihood.width_for(count);
    Vector values(count);
    std::vector<LaneValues> lanes(middle.size());
    for (Index from = 0; from < count; from += width) {
      const Index used = std::min(width, count - from);
      for (Index lane = 0; lane < width; ++lane) {
        const double weight = cosine(from + lane);
        for (Index j = 0; j < length(lanes); ++j) lanes[j][lane] = middle[j] + weight * (edge[j] - middle[j]);
      }
      problem_.monitor.check();
      std::copy_n(likelihood.evaluate(lanes, used).begin(), used, values.begin() + from);
    }
    for (const Index i : deepest_dips(values, wanted)) starts_.push_back(at(cosine(i)));
  }

 private:
  Vector place(Span ar, Span ma) const { return with_factors(problem_.spec, base_, factor_, ar, ma); }

  const Problem& problem_;
  Index factor_;
  std::vector<Vector>& starts_;
  Vector base_;
};

std::vector<Vector> place_roots(const Problem& problem, const Placement& placement) {
  std::vector<Vector> starts;
  RootPlacer placer(problem, placement, starts);
  if (placement.ar_roots == 1) {
    placer.add_real(kRealNotch);
    placer.add_real(kRealPeak);
  } else if (placement.ar_roots == 2) {
    placer.add_complex(kComplexNotch, 3);
    placer.add_complex(kComplexPeak, 3);
  } else if (placement.ma_roots == 1) {
    placer.add_real(kUnitRoot);
  } else {
    placer.add_complex(kUnitRoot, 1);
  }
  return starts;
}

std::vector<Vector> starts_in_factors(const Problem& problem, Index begin, Index end) {
  std::vector<Placement> placements;
  for (Index f = begin; f < end; ++f) {
    const Factor& factor = problem.spec.factors[f];
    if (std::min(factor.p, factor.q) >= 1) placements.push_back({f, 1, 1});
    if (std::min(factor.p, factor.q) >= 2) placements.push_back({f, 2, 2});
    if (factor.q >= 1 && factor.p == 0) placements.push_back({f, 0, 1});
    if (factor.q >= 2) placements.push_back({f, 0, 2});
  }
  std::vector<std::vector<Vector>> groups(placements.size());
  problem.monitor.for_each(length(groups), 10 * problem.cost(),
                           [&](Index i, int) { groups[i] = place_roots(problem, placements[i]); });
  std::vector<Vector> starts;
  for (const std::vector<Vector>& group : groups) starts.insert(starts.end(), group.begin(), group.end());
  return starts;
}

}  // namespace

std::vector<Vector> root_starts(const Problem& problem) {
  return starts_in_factors(problem, 0, length(problem.spec.factors));
}

std::vector<Vector> root_starts(const Problem& problem, Index factor) {
  return starts_in_factors(problem, factor, factor + 1);
}

}  // namespace bj
