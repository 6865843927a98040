#include "orders.h"

#include <cmath>
#include <iterator>
#include <numeric>
#include <utility>

#include "../base/statistics.h"
#include "../diagnose/sample_acf.h"
#include "../model/cycles.h"
#include "../predict/levinson.h"
#include "../search/aliases.h"

namespace bj {
namespace {

using Pairs = std::vector<std::pair<Index, Index>>;  // of p and q

// A wider model has to beat the small ones by this much, since the best of many is flattered by chance.
constexpr double kWideningHandicap = 4;

// The largest p + q of the first candidates. Few series need more, and their residuals then say so.
constexpr Index kUsualOrder = 3;

// A coefficient from fewer values than this adds more error than it removes.
constexpr Index kValuesPerCoefficient = 10;

// The longest autoregression, and the last lag at which residuals are tested: two years of months.
constexpr Index kLongestLag = 24;

// With fewer residuals the test for remaining correlation finds little but chance.
constexpr Index kFewestResidualsToWiden = 50;

// The residuals needed for each lag that is tested, and for each term of a long autoregression.
constexpr Index kResidualsPerLag = 5, kResidualsPerTerm = 8;

// An autoregression stops short of a longer period than this, whose lag belongs to the seasonal factor.
constexpr Index kLongestSpannedPeriod = 4;

// The 95% points of chi-squared on 1 to kLongestLag degrees of freedom.
constexpr double kChiSquared[kLongestLag] = {3.8415,  5.9915,  7.8147,  9.4877,  11.0705, 12.5916,
                                             14.0671, 15.5073, 16.9190, 18.3070, 19.6751, 21.0261,
                                             22.3620, 23.6848, 24.9958, 26.2962, 27.5871, 28.8693,
                                             30.1435, 31.4104, 32.6706, 33.9244, 35.1725, 36.4150};

bool has_long_lags(const OrderRules& rules) {
  return length(rules.periods) > 2 || rules.periods.back() > kLongestShortPeriod;
}

// The constants to try at these differences, one for each factor.
std::vector<Constant> constants_to_try(const OrderRules& rules, const Indices& differences) {
  const Index total = std::accumulate(differences.begin(), differences.end(), Index{0});
  if (!rules.constant && total == 1 && !has_long_lags(rules)) return {Constant::kNone, Constant::kDrift};
  if (total > 1 || !rules.constant.value_or(total == 0)) return {Constant::kNone};
  return {total == 0 ? Constant::kMean : Constant::kDrift};
}

Pairs pairs_up_to(Index most) {
  Pairs pairs;
  for (Index p = 0; p <= most; ++p) {
    for (Index q = 0; p + q <= most; ++q) pairs.emplace_back(p, q);
  }
  return pairs;
}

// Every AR and MA order up to the limit in each seasonal factor of `empty`.
std::vector<Factors> all_seasonal(const Factors& empty, Index most) {
  std::vector<Factors> all{empty};
  for (Index f = 1; f < length(empty); ++f) {
    const std::vector<Factors> before = std::exchange(all, {});
    for (Index i = 0; i < (most + 1) * (most + 1); ++i) {
      for (Factors factors : before) {
        factors[f].p = i % (most + 1);
        factors[f].q = i / (most + 1);
        all.push_back(std::move(factors));
      }
    }
  }
  return all;
}

// Each seasonal factor has an AR and an MA term, which together can be anything from a fixed pattern to none.
// After a long difference the MA term does that alone.
std::vector<Factors> lean_seasonal(Factors factors, const OrderRules& rules) {
  const Index most = rules.max_seasonal;
  if (length(factors) == 1 || most == 0) return {factors};
  std::vector<Factors> all;
  for (Index size = 1; size <= most; ++size) {
    for (Index f = 1; f < length(factors); ++f) {
      factors[f].p = factors[f].d == 0 || factors[f].period <= kLongestShortPeriod ? size : 0;
      factors[f].q = size;
    }
    all.push_back(factors);
  }
  return all;
}

std::vector<Candidate> crossed(const OrderRules& rules, const std::vector<Factors>& seasonal,
                               const Pairs& ordinary, double handicap) {
  std::vector<Candidate> candidates;
  for (const Constant constant : constants_to_try(rules, differences_of(seasonal[0]))) {
    for (Factors factors : seasonal) {
      for (const auto& [p, q] : ordinary) {
        factors[0].p = p;
        factors[0].q = q;
        candidates.push_back({factors, constant, handicap});
      }
    }
  }
  return candidates;
}

SampleAcf residual_acf(Span residuals, Monitor& monitor) {
  return sample_acf(residuals, std::min(count_present(residuals) / kResidualsPerLag, kLongestLag), true,
                    monitor);
}

// The last lag before one that the gaps hide, as the nights hide those beyond a day's opening hours.
Index longest_shown_lag(Span residuals) {
  const Mask seen = Data(residuals, {}, 0, Constant::kNone).observed();
  if (Extent(seen).gaps == 0) return kLongestLag;
  Index lag = 0;
  while (lag < kLongestLag && !is_hidden_lag(seen, lag + 1)) ++lag;
  return lag;
}

// Whether an autoregression of the residuals would pay for its terms, by the AIC.
bool calls_for_autoregression(Span residuals, Monitor& monitor) {
  const SampleAcf acf = residual_acf(residuals, monitor);
  double gain = 0;
  for (const double partial : partial_autocorrelations(acf.correlations, monitor)) {
    gain += acf.pairs[0] * square(partial) - 2;
    if (gain > 0) return true;
  }
  return false;
}

std::vector<Candidate> allowed_candidates(const OrderRules& rules, const Indices& differences) {
  const std::vector<Constant> constants = constants_to_try(rules, differences);
  std::vector<Candidate> kept;
  for (const Candidate& candidate : rules.allowed) {
    if (differences_of(candidate.factors) == differences &&
        std::count(constants.begin(), constants.end(), candidate.constant) > 0)
      kept.push_back(candidate);
  }
  require(!kept.empty(), "argument", "No model at these differences meets `order_constraint`. Loosen it.");
  return kept;
}

}  // namespace

Indices differences_of(const Factors& factors) {
  Indices differences;
  for (const Factor& factor : factors) differences.push_back(factor.d);
  return differences;
}

std::vector<Candidate> promising_candidates(const OrderRules& rules, const Indices& differences) {
  std::vector<Candidate> kept;
  std::copy_if(rules.promising.begin(), rules.promising.end(), std::back_inserter(kept),
               [&](const Candidate& candidate) { return differences_of(candidate.factors) == differences; });
  return kept;
}

std::vector<Candidate> first_candidates(const OrderRules& rules, const Indices& differences) {
  require(!differences.empty() && differences.size() == rules.periods.size(), "argument",
          "Each factor needs its differences.");
  if (!rules.allowed.empty()) return allowed_candidates(rules, differences);
  Factors empty;
  for (Index f = 0; f < length(differences); ++f) empty.push_back({rules.periods[f], 0, differences[f], 0});
  if (has_long_lags(rules) || rules.general) {
    const Index most = rules.max_order.value_or(kUsualOrder);
    Pairs ordinary = most == kUsualOrder ? Pairs{{1, 1}, {2, 1}} : pairs_up_to(most);
    if (most == kUsualOrder && !has_long_lags(rules))
      ordinary.insert(ordinary.end(), {{1, 0}, {0, 1}, {2, 0}, {1, 2}});
    return crossed(rules, lean_seasonal(empty, rules), ordinary, 0);
  }
  const Index most =
      rules.max_order.value_or(std::clamp<Index>(rules.count / kValuesPerCoefficient, 1, kUsualOrder));
  return crossed(rules, all_seasonal(empty, rules.max_seasonal), pairs_up_to(most), 0);
}

double remaining_correlation(const Candidate& best, Span residuals, Monitor& monitor) {
  if (count_present(residuals) < kFewestResidualsToWiden) return 0;
  const Vector statistics = ljung_box(residual_acf(residuals, monitor));
  Index df = length(statistics);
  for (const Factor& factor : best.factors) df -= factor.p + factor.q;
  return statistics.back() / kChiSquared[std::max<Index>(1, df) - 1];
}

std::vector<Candidate> wider_candidates(const OrderRules& rules, const Candidate& best, Span residuals,
                                        Monitor& monitor) {
  const Index n = count_present(residuals);
  Index longest = std::min(n / kResidualsPerTerm, kLongestLag);
  for (const Factor& factor : best.factors) {
    if (factor.period > kLongestSpannedPeriod) longest = std::min(longest, factor.period - 1);
  }
  if (n < kFewestResidualsToWiden ||
      !(remaining_correlation(best, residuals, monitor) > 1 || calls_for_autoregression(residuals, monitor)))
    return {};
  const Index shown = longest_shown_lag(residuals);
  if (shown <= kUsualOrder) return {};
  if (has_long_lags(rules)) return crossed(rules, {best.factors}, {{3, 2}}, kWideningHandicap);
  Pairs ordinary;
  longest = std::min(longest, shown);
  for (Index p = kUsualOrder + 1; p <= longest; ++p) {
    if (rules.single || p == longest || p % kUsualOrder == 0) ordinary.emplace_back(p, 0);
  }
  if (rules.single) {
    ordinary.insert(ordinary.end(), {{1, 3}, {2, 2}, {3, 1}, {2, 3}, {3, 2}, {4, 1}});
    return crossed(rules, {best.factors}, ordinary, kWideningHandicap);
  }
  // An average need not find the very best orders, so it takes longer steps and keeps the constant.
  ordinary.insert(ordinary.end(), {{2, 2}, {3, 2}});
  OrderRules narrow = rules;
  narrow.constant = best.constant != Constant::kNone;
  return crossed(narrow, {best.factors}, ordinary, kWideningHandicap);
}

}  // namespace bj
