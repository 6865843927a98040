// Four or eight doubles that move as one value, so that one pass over the data scores as many parameter
// vectors. The recursions are templates on their number type V: double, PortableLanes or WideLanes.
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

// Every kernel has kLanes, and the widest kMostLanes. The entries past a kernel's width have no meaning.
inline constexpr Index kLanes = 4;
inline constexpr Index kMostLanes = 8;
using LaneValues = std::array<double, kMostLanes>;

// mul_add is a b + c and mul_sub is c - a b, each one expression so that the compiler may fuse it.
BJ_INLINE double mul_add(double a, double b, double c) { return a * b + c; }
BJ_INLINE double mul_sub(double a, double b, double c) { return c - a * b; }
BJ_INLINE double lane_sum(double value) { return value; }

struct PortableLanes {
  using Pair = double __attribute__((vector_size(16)));
  using Self = PortableLanes;
  static constexpr Index kWidth = kLanes;
  Pair low, high;

  PortableLanes() = default;
  BJ_INLINE PortableLanes(Pair first, Pair second) : low(first), high(second) {}
  BJ_INLINE explicit PortableLanes(double value) : low(Pair{value, value}), high(low) {}
  BJ_INLINE explicit PortableLanes(const LaneValues& v) : low(Pair{v[0], v[1]}), high(Pair{v[2], v[3]}) {}
  BJ_INLINE LaneValues values() const { return {low[0], low[1], high[0], high[1]}; }
  BJ_INLINE static Self load(const double* v) { return {Pair{v[0], v[1]}, Pair{v[2], v[3]}}; }
  BJ_INLINE void store(double* v) const {
    __builtin_memcpy(v, &low, sizeof low);
    __builtin_memcpy(v + 2, &high, sizeof high);
  }

  friend BJ_INLINE Self operator+(const Self& a, const Self& b) { return {a.low + b.low, a.high + b.high}; }
  friend BJ_INLINE Self operator-(const Self& a, const Self& b) { return {a.low - b.low, a.high - b.high}; }
  friend BJ_INLINE Self operator*(const Self& a, const Self& b) { return {a.low * b.low, a.high * b.high}; }
  friend BJ_INLINE Self operator/(const Self& a, const Self& b) { return {a.low / b.low, a.high / b.high}; }
  friend BJ_INLINE Self mul_add(const Self& a, const Self& b, const Self& c) { return a * b + c; }
  friend BJ_INLINE Self mul_sub(const Self& a, const Self& b, const Self& c) { return c - a * b; }
  friend BJ_INLINE double lane_sum(const Self& a) { return a.low[0] + a.low[1] + a.high[0] + a.high[1]; }
};

#ifdef BJ_HAS_WIDE_LANES
using Quad = double __attribute__((vector_size(32)));
using Octet = double __attribute__((vector_size(64)));

template <class Packed>
struct alignas(sizeof(Packed)) WideLanes {
  using Self = WideLanes;
  static constexpr Index kWidth = sizeof(Packed) / sizeof(double);
  Packed all;

  WideLanes() = default;
  ~WideLanes() = default;
  // The implicit copies move 16 bytes at a time, which stalls the wide load that follows.
  BJ_INLINE WideLanes(const Self& other) : all(other.all) {}  // NOLINT(modernize-use-equals-default)
  BJ_INLINE Self& operator=(const Self& other) {              // NOLINT(modernize-use-equals-default)
    all = other.all;
    return *this;
  }
  BJ_INLINE WideLanes(const Packed& packed) : all(packed) {}
  BJ_INLINE explicit WideLanes(const double& value) : all() {
#ifndef __clang__
    // However it is spelt, GCC would build four lanes by shuffles, which hold up the multiply-adds.
    if constexpr (kWidth == kLanes) {
      if (!__builtin_constant_p(value)) {
        Packed spread;  // as the output, a member would keep the whole object in memory
        __asm__("vbroadcastsd %1, %0" : "=x"(spread) : "m"(value));
        all = spread;
        return;
      }
    }
#endif
    for (Index i = 0; i < kWidth; ++i) all[i] = value;
  }
  BJ_INLINE explicit WideLanes(const LaneValues& v) : all() { __builtin_memcpy(&all, v.data(), sizeof all); }
  BJ_INLINE LaneValues values() const {
    LaneValues result{};
    __builtin_memcpy(result.data(), &all, sizeof all);
    return result;
  }

  friend BJ_INLINE Self operator+(const Self& a, const Self& b) { return a.all + b.all; }
  friend BJ_INLINE Self operator-(const Self& a, const Self& b) { return a.all - b.all; }
  friend BJ_INLINE Self operator*(const Self& a, const Self& b) { return a.all * b.all; }
  friend BJ_INLINE Self operator/(const Self& a, const Self& b) { return a.all / b.all; }
  friend BJ_INLINE Self mul_add(const Self& a, const Self& b, const Self& c) { return a.all * b.all + c.all; }
  friend BJ_INLINE Self mul_sub(const Self& a, const Self& b, const Self& c) { return c.all - a.all * b.all; }
  friend BJ_INLINE double lane_sum(const Self& a) {
    double sum = (a.all[0] + a.all[1]) + (a.all[2] + a.all[3]);
    if constexpr (kWidth > kLanes) sum += (a.all[4] + a.all[5]) + (a.all[6] + a.all[7]);
    return sum;
  }
};
#endif

// Scratch arrays, which last until the arena is reset or ends.
template <class V>
class Arena {
 public:
  using Blocks = std::vector<std::vector<V>>;

  // Blocks that are `kept` serve one arena after another, so that only the first of many passes allocates.
  explicit Arena(Blocks* kept = nullptr) : blocks_(kept != nullptr ? *kept : own_), next_(first_) {}
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;

  void reset() {
    block_ = 0;
    next_ = first_;
    left_ = kFirstBlock;
  }

  // With whatever they held before.
  BJ_INLINE V* take(Index size) {
    if (size > left_) next_block(size);
    V* values = next_;
    next_ += size;
    left_ -= size;
    return values;
  }

  BJ_INLINE V* zeros(Index size) {
    V* values = take(size);
    for (Index i = 0; i < size; ++i) values[i] = V(0.0);
    return values;
  }

 private:
  // AddressSanitizer can only see an overrun of an array that has a block to itself.
#ifdef BJ_SEPARATE_ARRAYS
  static constexpr Index kFirstBlock = 0, kSmallestBlock = 0;
#else
  static constexpr Index kFirstBlock = 192, kSmallestBlock = 256;
#endif

  __attribute__((noinline)) void next_block(Index size) {
    if (block_ == length(blocks_)) blocks_.emplace_back();
    std::vector<V>& block = blocks_[block_++];
    if (length(block) < std::max(size, kSmallestBlock)) block.resize(std::max(size, kSmallestBlock));
    next_ = block.data();
    left_ = length(block);
  }

  V first_[kFirstBlock + 1];  // enough for a small model, which then allocates nothing
  Blocks own_;
  Blocks& blocks_;
  Index block_ = 0;  // how many are in use
  V* next_;
  Index left_ = kFirstBlock;
};

// A column count that is known at compile time in the common cases, which then stay in registers.
inline constexpr Index kAnyColumns = 0;

template <class V, Index Columns>
class Row {
 public:
  BJ_INLINE Row(Index /*size*/, Arena<V>& /*arena*/) {}
  BJ_INLINE static constexpr Index size() { return Columns; }
  BJ_INLINE static constexpr Index first() { return 0; }
  BJ_INLINE void start_at(Index /*first*/) {}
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

  // The columns before the first have been zero so far, and need no work.
  BJ_INLINE Index first() const { return first_; }
  BJ_INLINE void start_at(Index first) { first_ = first; }

  BJ_INLINE V& operator[](Index c) { return values_[c]; }
  BJ_INLINE const V& operator[](Index c) const { return values_[c]; }

 private:
  Index size_, first_ = 0;
  V* values_;
};

}  // namespace bj
