// Four doubles that move as one value, so that one pass over the data scores four parameter vectors.
// The recursions are templates on their number type V: double, PortableLanes or WideLanes.
#pragma once

#include <array>

#include "types.h"

// Everything a kernel calls is forced inline, so that it is compiled for that kernel's instruction set.
#define BJ_INLINE inline __attribute__((always_inline))

#ifdef __clang__
#define BJ_UNROLL
#else
#define BJ_UNROLL _Pragma("GCC unroll 4")
#endif

// GCC on Windows misaligns spilled AVX registers.
#if defined(__x86_64__) && !defined(_WIN32)
#define BJ_HAS_WIDE_LANES
#endif

namespace bj {

inline constexpr Index kLanes = 4;
using LaneValues = std::array<double, kLanes>;

// mul_add is a b + c and mul_sub is c - a b, each one expression so that the compiler may fuse it.
BJ_INLINE double mul_add(double a, double b, double c) { return a * b + c; }
BJ_INLINE double mul_sub(double a, double b, double c) { return c - a * b; }
BJ_INLINE double lane_sum(double value) { return value; }

struct PortableLanes {
  using Pair = double __attribute__((vector_size(16)));
  using Self = PortableLanes;
  Pair low, high;

  PortableLanes() = default;
  BJ_INLINE PortableLanes(Pair first, Pair second) : low(first), high(second) {}
  BJ_INLINE explicit PortableLanes(double value) : low(Pair{value, value}), high(low) {}
  BJ_INLINE explicit PortableLanes(const LaneValues& v) : low(Pair{v[0], v[1]}), high(Pair{v[2], v[3]}) {}
  BJ_INLINE LaneValues values() const { return {low[0], low[1], high[0], high[1]}; }

  friend BJ_INLINE Self operator+(const Self& a, const Self& b) { return {a.low + b.low, a.high + b.high}; }
  friend BJ_INLINE Self operator-(const Self& a, const Self& b) { return {a.low - b.low, a.high - b.high}; }
  friend BJ_INLINE Self operator*(const Self& a, const Self& b) { return {a.low * b.low, a.high * b.high}; }
  friend BJ_INLINE Self operator/(const Self& a, const Self& b) { return {a.low / b.low, a.high / b.high}; }
  friend BJ_INLINE Self mul_add(const Self& a, const Self& b, const Self& c) { return a * b + c; }
  friend BJ_INLINE Self mul_sub(const Self& a, const Self& b, const Self& c) { return c - a * b; }
  friend BJ_INLINE double lane_sum(const Self& a) { return a.low[0] + a.low[1] + a.high[0] + a.high[1]; }
};

#ifdef BJ_HAS_WIDE_LANES
struct alignas(32) WideLanes {
  using Quad = double __attribute__((vector_size(32)));
  using Self = WideLanes;
  Quad all;

  WideLanes() = default;
  ~WideLanes() = default;
  // The implicit copies move 16 bytes at a time, which stalls the 32-byte load that follows.
  BJ_INLINE WideLanes(const Self& other) : all(other.all) {}  // NOLINT(modernize-use-equals-default)
  BJ_INLINE Self& operator=(const Self& other) {              // NOLINT(modernize-use-equals-default)
    all = other.all;
    return *this;
  }
  BJ_INLINE WideLanes(const Quad& quad) : all(quad) {}
  BJ_INLINE explicit WideLanes(double value) : all(value - Quad{}) {}
  BJ_INLINE explicit WideLanes(const LaneValues& v) : all(Quad{v[0], v[1], v[2], v[3]}) {}
  BJ_INLINE LaneValues values() const { return {all[0], all[1], all[2], all[3]}; }

  friend BJ_INLINE Self operator+(const Self& a, const Self& b) { return a.all + b.all; }
  friend BJ_INLINE Self operator-(const Self& a, const Self& b) { return a.all - b.all; }
  friend BJ_INLINE Self operator*(const Self& a, const Self& b) { return a.all * b.all; }
  friend BJ_INLINE Self operator/(const Self& a, const Self& b) { return a.all / b.all; }
  friend BJ_INLINE Self mul_add(const Self& a, const Self& b, const Self& c) { return a.all * b.all + c.all; }
  friend BJ_INLINE Self mul_sub(const Self& a, const Self& b, const Self& c) { return c.all - a.all * b.all; }
  friend BJ_INLINE double lane_sum(const Self& a) { return a.all[0] + a.all[1] + a.all[2] + a.all[3]; }
};
#endif

// Scratch arrays that are handed out in the same order on every pass, so only the first pass allocates.
template <class V>
class Arena {
 public:
  void reset() { block_ = used_ = 0; }

  BJ_INLINE V* zeros(Index size) {
    if (block_ == 0 || used_ + size > length(blocks_[block_ - 1])) next_block(size);
    V* values = blocks_[block_ - 1].data() + used_;
    used_ += size;
    for (Index i = 0; i < size; ++i) values[i] = V(0.0);
    return values;
  }

 private:
  // AddressSanitizer can only see an overrun of an array that has a block to itself.
#ifdef BJ_SEPARATE_ARRAYS
  static constexpr Index kSmallestBlock = 0;
#else
  static constexpr Index kSmallestBlock = 128;
#endif

  __attribute__((noinline)) void next_block(Index size) {
    if (block_ == length(blocks_)) blocks_.emplace_back();
    std::vector<V>& block = blocks_[block_++];
    if (length(block) < std::max(size, kSmallestBlock)) block.resize(std::max(size, kSmallestBlock));
    used_ = 0;
  }

  std::vector<std::vector<V>> blocks_;
  Index block_ = 0;  // how many are in use
  Index used_ = 0;   // of the last of those
};

// A column count that is known at compile time in the common cases, which then stay in registers.
inline constexpr Index kAnyColumns = 0;

template <class V, Index Columns>
class Row {
 public:
  BJ_INLINE Row(Index /*size*/, Arena<V>& /*arena*/) {}
  BJ_INLINE static constexpr Index size() { return Columns; }
  BJ_INLINE V& operator[](Index c) { return values_[c]; }
  BJ_INLINE const V& operator[](Index c) const { return values_[c]; }

 private:
  V values_[Columns] = {};
};

template <class V>
class Row<V, kAnyColumns> {
 public:
  BJ_INLINE Row(Index size, Arena<V>& arena) : size_(size), values_(arena.zeros(size)) {}
  BJ_INLINE Index size() const { return size_; }
  BJ_INLINE V& operator[](Index c) { return values_[c]; }
  BJ_INLINE const V& operator[](Index c) const { return values_[c]; }

 private:
  Index size_;
  V* values_;
};

}  // namespace bj
