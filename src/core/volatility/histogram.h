// The quantiles of more simulated values than could be kept, from bins that are 2% or 3% wide.
#pragma once

#include <cmath>
#include <cstring>

#include "../base/types.h"

namespace bj {

// A histogram serves sizes from 2^-20 to 2^10. The leading bits of a double number its bin.
class Histogram {
 public:
  void add(double value) {
    const Index size = std::clamp<Index>(leading_bits(std::abs(value)) - kFirstBits, 0, kBinsOfSign - 1);
    ++counts_[value < 0 ? kBinsOfSign - 1 - size : kBinsOfSign + size];
    ++total_;
  }

  // The mean of the answers from the two ends, so that a symmetric sample has symmetric quantiles.
  double quantile(double probability) const {
    return (from_end(counts_.begin(), probability) - from_end(counts_.rbegin(), 1 - probability)) / 2;
  }

 private:
  static constexpr int kDroppedBits = 47;  // which leaves 32 bins for each doubling
  static constexpr Index kBinsOfSign = Index{30} * 32, kFirstBits = Index{1023 - 20} * 32;

  static Index leading_bits(double value) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    return static_cast<Index>(bits >> kDroppedBits);
  }

  // Bins are numbered from the most negative.
  static double lower_edge(Index bin) {
    const auto bits = static_cast<std::uint64_t>(kFirstBits + std::abs(bin - kBinsOfSign)) << kDroppedBits;
    double size = 0;
    if (bin != kBinsOfSign) std::memcpy(&size, &bits, sizeof size);
    return bin < kBinsOfSign ? -size : size;
  }

  template <class Iterator>
  double from_end(Iterator counts, double probability) const {
    double left = probability * real(total_);
    Index bin = 0;
    for (; bin + 1 < 2 * kBinsOfSign && counts[bin] < left; ++bin) left -= counts[bin];
    return lower_edge(bin) + (lower_edge(bin + 1) - lower_edge(bin)) * left / std::fmax(counts[bin], 1);
  }

  std::vector<std::uint32_t> counts_ = std::vector<std::uint32_t>(2 * kBinsOfSign);
  Index total_ = 0;
};

}  // namespace bj
