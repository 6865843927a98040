#include "cross_correlation.h"

#include <cmath>

#include "../base/linalg.h"

namespace bj {
namespace {

// A series at mean 0 and mean square 1, with zeros in its gaps.
struct Standardised {
  explicit Standardised(Span x) : values(x.size()), present(x.size()) {
    for (Index t = 0; t < x.size(); ++t) {
      present[t] = std::isnan(x[t]) ? 0 : 1;
      values[t] = std::isnan(x[t]) ? 0 : x[t];
    }
    const double count = dot(present, present);
    const double mean = dot(values, present) / count;
    for (Index t = 0; t < x.size(); ++t) values[t] -= mean * present[t];
    deviation = std::sqrt(dot(values, values) / count);
    for (double& value : values) value /= deviation;
  }

  Vector values, present;
  double deviation;
};

double lagged_dot(Span x, Span y, Index lag) {
  const Index count = x.size() - std::abs(lag);
  return dot(x.slice(std::max<Index>(-lag, 0), count), y.slice(std::max<Index>(lag, 0), count));
}

}  // namespace

CrossCorrelations cross_correlations(Span x, Span y, Index last_lag, Monitor& monitor) {
  require(x.size() == y.size() && last_lag < x.size(), "argument",
          "The series must have one length, which must exceed the last lag.");
  const Standardised first(x);
  const Standardised second(y);
  CrossCorrelations result{{}, {}, second.deviation / first.deviation};
  Pacer pacer(monitor, 2 * x.size());
  for (Index lag = -last_lag; lag <= last_lag; ++lag, pacer.step()) {
    const double pairs = lagged_dot(first.present, second.present, lag);
    const double sum = lagged_dot(first.values, second.values, lag);
    result.pairs.push_back(pairs);
    result.correlations.push_back(pairs > 0 ? std::clamp(sum / (pairs + real(std::abs(lag))), -1.0, 1.0)
                                            : kNaN);
  }
  return result;
}

}  // namespace bj
