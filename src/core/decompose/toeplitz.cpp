#include "toeplitz.h"

#include <cmath>
#include <utility>

#include "../base/linalg.h"
#include "../base/long_sums.h"
#include "stack.h"

namespace bj {
namespace {

Vector reversed(Span values) {
  return {std::make_reverse_iterator(values.end()), std::make_reverse_iterator(values.begin())};
}

// With room for the last group of a long sum.
Vector padded(Span values, Index before, Index after) {
  Vector result(before + values.size() + after + kGroup);
  std::copy(values.begin(), values.end(), result.begin() + before);
  return result;
}

}  // namespace

Vector convolve(Span a, Span b) {
  constexpr Index kBlock = 1024;  // stays in the nearest cache
  const Vector values = padded(b, a.size() - 1, a.size() - 1);
  const Index size = a.size() + b.size() - 1;
  Vector product(size + kGroup);
  const LongSums& sums = long_sums();
  for (Index first = 0; first < size; first += kBlock) {
    double* block = &product[first];
    for (Index lag = 0; lag < a.size(); ++lag) {
      if (a[lag] != 0)
        sums.add(block, block, a[lag], &values[first + a.size() - 1 - lag], std::min(kBlock, size - first));
    }
  }
  product.resize(size);
  return product;
}

Vector divide_from(Span values, Span polynomial, Index from) {
  const Index reach = in_whole_groups(polynomial.size() - 1);
  Vector weights(reach);
  for (Index lag = 1; lag < polynomial.size(); ++lag) weights[reach - lag] = polynomial[lag];
  Vector result = padded(values, reach, 0);
  const LongSums& sums = long_sums();
  for (Index t = from; reach > 0 && t < values.size(); ++t)
    result[reach + t] -= sums.dot(weights.data(), &result[t], reach);
  return Span(result).slice(reach, values.size()).copy();
}

PartCovariance::PartCovariance(const Part& part, Index size)
    : part_(part), both_sides_(reversed(part.autocovariances)), plain_(ar_autocovariances(part.ar, 1)) {
  both_sides_.insert(both_sides_.end(), part.autocovariances.begin() + 1, part.autocovariances.end());
  const Index known = length(plain_);
  plain_.resize(known + size + length(both_sides_));
  plain_ = divide_from(plain_, part.ar, known);
}

// The autoregression's covariances are 1 / ar(B) ar(F). The recursion back in time starts from zeros, and the
// one forward from its first values, which are summed directly.
Vector PartCovariance::times(Span values) const {
  const Vector spread = convolve(both_sides_, values);
  Vector product = reversed(divide_from(reversed(spread), part_.ar, 0));
  const Index order = length(part_.ar) - 1, size = length(spread);
  for (Index t = 0; t < std::min(order, size); ++t) {
    product[t] = dot(Span(spread).slice(t, size - t), plain_);
    for (Index lag = 1; lag <= t; ++lag) product[t] += plain_[lag] * spread[t - lag];
  }
  return Span(divide_from(product, part_.ar, order))
      .slice(length(part_.autocovariances) - 1, values.size())
      .copy();
}

ToeplitzFactor::ToeplitzFactor(Span autocovariances, Vector ar, Index size, Monitor& monitor)
    : ar_(std::move(ar)),
      size_(size),
      gains_(size, in_whole_groups(autocovariances.size() - 1)),
      deviations_(size) {
  const Index reach = gains_.cols();
  Vector gain = padded(Span(convolve(ar_, autocovariances)).slice(1, autocovariances.size() - 1), 0, kGroup);
  Vector change = gain, next = gain;
  double variance = autocovariances[0];
  for (Index lag = 1; lag < length(ar_); ++lag) change[lag - 1] -= ar_[lag] * variance;
  const LongSums& sums = long_sums();
  Pacer pacer(monitor, reach);
  for (Index t = 0; t < size; ++t, pacer.step()) {
    deviations_[t] = std::sqrt(variance);
    sums.add(gains_.row(t), gains_.row(t), 1 / deviations_[t], gain.data(), reach);
    const double reflection = change[0] / variance;
    variance -= reflection * change[0];
    sums.add(next.data(), gain.data(), -reflection, &change[1], reach);
    sums.add(change.data(), &change[1], -reflection, gain.data(), reach);
    gain.swap(next);
    // Left to decay, the changes would reach the slow subnormal numbers.
    if (t % 64 == 0 && dot(change, change) < 1e-40 * square(variance))
      std::fill(change.begin(), change.end(), 0.0);
  }
}

Vector ToeplitzFactor::whiten(Span values) const {
  Vector errors = padded(convolve(ar_, values), 0, gains_.cols());
  const LongSums& sums = long_sums();
  for (Index t = 0; t < size_; ++t) {
    errors[t] /= deviations_[t];
    sums.add(&errors[t + 1], &errors[t + 1], -errors[t], gains_.row(t), gains_.cols());
  }
  errors.resize(size_);
  return errors;
}

Vector ToeplitzFactor::finish_solving(Vector innovations) const {
  innovations.resize(size_ + gains_.cols() + 1);
  const LongSums& sums = long_sums();
  for (Index t = size_ - 1; t >= 0; --t)
    innovations[t] =
        (innovations[t] - sums.dot(gains_.row(t), &innovations[t + 1], gains_.cols())) / deviations_[t];
  return Span(convolve(reversed(ar_), Span(innovations).slice(0, size_)))
      .slice(length(ar_) - 1, size_)
      .copy();
}

}  // namespace bj
