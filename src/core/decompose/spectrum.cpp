#include "spectrum.h"

#include <cmath>
#include <utility>

#include "../base/linalg.h"

namespace bj {
namespace {

double ratio_at(Span autocovariances, Span polynomial, double frequency) {
  const Complex turn = std::polar(1.0, frequency);
  Complex value = 0;
  for (Index j = polynomial.size() - 1; j >= 0; --j) value = value * turn + polynomial[j];
  // At a pole only rounding errors are left of both.
  return std::norm(value) < 1e-11 ? kInfinity : spectrum_at(autocovariances, frequency) / std::norm(value);
}

// By golden section.
template <class Function>
double minimum_between(const Function& value, double low, double high) {
  constexpr double kShare = 0.381966;
  double inner = low + kShare * (high - low);
  double best = value(inner);
  for (int step = 0; step < 32; ++step) {
    const double trial = inner + kShare * (high - inner);
    const double found = value(trial);
    if (found < best) {
      low = std::exchange(inner, trial);
      best = found;
    } else {
      high = std::exchange(low, trial);
    }
  }
  return best;
}

}  // namespace

Vector autocovariances_of(Span polynomial) {
  Vector sums(polynomial.size());
  for (Index lag = 0; lag < length(sums); ++lag) {
    const Index count = polynomial.size() - lag;
    sums[lag] = dot(polynomial.slice(0, count), polynomial.slice(lag, count));
  }
  return sums;
}

double spectrum_at(Span autocovariances, double frequency) {
  const Complex turn = std::polar(1.0, frequency);
  Complex sum = 0;
  for (Index lag = autocovariances.size() - 1; lag > 0; --lag) sum = (sum + autocovariances[lag]) * turn;
  return autocovariances[0] + 2 * sum.real();
}

double lowest_ratio(Span autocovariances, Span polynomial, Monitor& monitor) {
  const Index degree = std::max(autocovariances.size(), polynomial.size());
  const Index steps = std::max<Index>(120, 12 * degree);
  const double step = kPi / real(steps);
  const auto ratio = [&](double frequency) { return ratio_at(autocovariances, polynomial, frequency); };
  Pacer pacer(monitor, 16 * degree);
  double lowest = kInfinity;
  // The ratio is even about 0 and pi, so the grid may pass them.
  double before = ratio(-step), now = ratio(0);
  for (Index i = 0; i <= steps; ++i, pacer.step()) {
    const double next = ratio(real(i + 1) * step);
    lowest = std::min(lowest, now);
    if (now < before && now <= next && std::isfinite(before + next)) {
      lowest = std::min(lowest, minimum_between(ratio, real(i - 1) * step, real(i + 1) * step));
    }
    before = std::exchange(now, next);
  }
  return lowest;
}

void add_autocovariances(Vector& sum, double weight, Span other) {
  sum.resize(std::max(length(sum), other.size()));
  for (Index lag = 0; lag < other.size(); ++lag) sum[lag] += weight * other[lag];
}

}  // namespace bj
