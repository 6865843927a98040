// Sums of long arrays, in the widest vectors that the processor has. Where the lanes of lanes.h hold several
// models, these run along the arrays of one.
#pragma once

#include "types.h"

namespace bj {

// Arrays are taken in whole groups of this many values, so each needs room up to the end of its last group.
inline constexpr Index kGroup = 8;

inline Index in_whole_groups(Index count) { return (count + kGroup - 1) / kGroup * kGroup; }

// The size of a ring, whose places a mask then gives.
inline Index power_of_two_from(Index least) {
  Index power = 1;
  while (power < least) power *= 2;
  return power;
}

// Zeros that begin at a group's alignment, which halves the cost of the widest loads.
class AlignedVector {
 public:
  explicit AlignedVector(Index size = 0) : groups_(in_whole_groups(size) / kGroup) {}
  double* data() { return reinterpret_cast<double*>(groups_.data()); }

 private:
  struct alignas(kGroup * sizeof(double)) Group {
    double values[kGroup];
  };
  std::vector<Group> groups_;
};

// An array that enters each of kGroup sums with one of the `weights`, times the `scale`.
struct Summand {
  const double *values, *weights;
  double scale;
};

// So many entries of each sum stay in registers while the summands pass.
inline constexpr Index kTile = 24;

struct LongSums {
  // to = from + weight * values. `to` may be `from`, or lie before it.
  void (*add)(double* to, const double* from, double weight, const double* values, Index count);

  double (*dot)(const double* a, const double* b, Index count);

  // Sets entries first..first + kTile - 1 of kGroup sums, which lie `stride` apart.
  void (*combine)(const Summand* summands, Index count, Index first, double* sums, Index stride);
};

const LongSums& long_sums(bool portable = false);

}  // namespace bj
