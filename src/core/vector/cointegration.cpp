#include "cointegration.h"

#include "../base/distributions.h"
#include "cointegration_tables.h"

namespace bj {
namespace {

// The normal score at which a rising cubic has this value. Beyond the simulated scores it goes on along a
// line.
double score_of(double value, Span curve) {
  const auto at = [&](double z) { return curve[0] + z * (curve[1] + z * (curve[2] + z * curve[3])); };
  double low = kLeastScore, high = kGreatestScore;
  if (value < at(low)) return low + (value - at(low)) / (at(low + 1) - at(low));
  if (value > at(high)) return high + (value - at(high)) / (at(high) - at(high - 1));
  while (high - low > 1e-9) (at((low + high) / 2) < value ? low : high) = (low + high) / 2;
  return low;
}

}  // namespace

double johansen_p_value(double statistic, Index trends, Drift type, bool trace) {
  require(trends >= 1 && trends <= kMostTrends, "limit", "Johansen's tables do not reach so many series.");
  if (trends == 1 && type == Drift::kDrift) return chi_squared_tail(statistic, 1);
  const Index row = static_cast<Index>(type) * kMostTrends + trends - 1;
  return normal_cdf(-score_of(std::cbrt(statistic), {(trace ? kTrace : kLargestEigenvalue)[row], 4}));
}

double engle_granger_p_value(double statistic, Index series, Drift type, Index rows) {
  require(series >= 2 && series <= kMostRelated, "limit",
          "Engle and Granger's tables do not reach so many series.");
  const Index terms = type == Drift::kNone ? 0 : type == Drift::kTrend ? 2 : 1;
  const double* surface = kEngleGranger[terms * (kMostRelated - 1) + series - 2];
  const double x = kFewestRows / real(rows);
  Vector curve(4);
  for (Index j = 0; j < 4; ++j) curve[j] = surface[j] + x * (surface[4 + j] + x * surface[8 + j]);
  return normal_cdf(-score_of(-statistic, curve));
}

}  // namespace bj
