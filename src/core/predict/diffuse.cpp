#include "diffuse.h"

#include <cmath>

namespace bj {
namespace {

// The effect of each unknown starting value on the last d + sD times, held in rings.
class UnknownStarts {
 public:
  explicit UnknownStarts(const Spec& spec) : spec_(spec), size_(spec.start_up()) {}

  bool empty() const { return rings_.empty(); }

  void add(Index t) {
    rings_.emplace_back(size_, 0.0);
    rings_.back()[t] = 1;
  }

  // Moves to time t and returns the starting value with most effect there, or -1 if none has any.
  Index advance(Index t) {
    Index strongest = -1;
    double largest = 0;
    const Index now = t % size_;
    for (Index k = 0; k < length(rings_); ++k) {
      double value = 0;
      double magnitude = 1;
      for (const Index lag : spec_.difference_lags) {
        const double term = spec_.differences[lag] * rings_[k][now - lag + (lag > now ? size_ : 0)];
        value -= term;
        magnitude += std::abs(term);
      }
      if (std::abs(value) < 1e-10 * magnitude) value = 0;
      rings_[k][now] = value;
      if (std::abs(value) > largest) {
        largest = std::abs(value);
        strongest = k;
      }
    }
    return strongest;
  }

  // Solves the observation at t for starting value k, which leaves the others no effect there.
  Vector eliminate(Index k, Index t) {
    Vector ring = rings_[k];
    rings_.erase(rings_.begin() + k);
    const double pivot = ring[t % size_];
    for (double& value : ring) value /= pivot;
    for (Vector& other : rings_) {
      const double effect = other[t % size_];
      for (Index i = 0; effect != 0 && i < size_; ++i) other[i] -= effect * ring[i];
    }
    std::rotate(ring.begin(), ring.begin() + (t + 1) % size_, ring.end());
    return ring;
  }

 private:
  const Spec& spec_;
  Index size_;
  std::vector<Vector> rings_;
};

}  // namespace

DiffusePlan::DiffusePlan(const Spec& spec, const Mask& observed, Index begin, Index end, Monitor& monitor)
    : roles(end - begin) {
  UnknownStarts unknown(spec);
  Pacer pacer(monitor, 16 * spec.start_up());
  for (Index t = 0; t < length(roles); ++t) {
    pacer.step();
    const bool seen = observed[begin + t];
    if (t < spec.start_up()) {
      roles[t] = seen ? Role::kStartUp : Role::kUndetermined;
      if (!seen) unknown.add(t);
      continue;
    }
    const Index strongest = unknown.empty() ? -1 : unknown.advance(t);
    if (strongest < 0) {
      roles[t] = seen ? Role::kObserved : Role::kMissing;
    } else {
      roles[t] = seen ? Role::kStartUp : Role::kUndetermined;
      if (seen) directions.push_back(unknown.eliminate(strongest, t));
    }
  }
}

void check_gap_limit(const Spec& spec, Index gaps) {
  const Index reach = std::max(spec.ar_degree() + spec.start_up(), spec.ma_degree());
  if (gaps == 0 || reach <= kLongestLagWithGaps) return;
  throw Error("limit", "The model reaches back " + std::to_string(reach) + " steps, past the limit of " +
                           std::to_string(kLongestLagWithGaps) +
                           " for a series with gaps. Use fourier_terms() for the long period.");
}

Vector continue_homogeneous(const Spec& spec, Vector values, Index count) {
  const Index known = length(values);
  values.resize(known + count);
  for (Index t = known; t < length(values); ++t) {
    for (const Index lag : spec.difference_lags) values[t] -= spec.differences[lag] * values[t - lag];
  }
  return values;
}

}  // namespace bj
