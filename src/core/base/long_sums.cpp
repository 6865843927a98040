#include "long_sums.h"

#include "instruction_sets.h"

#ifdef __clang__
#define BJ_UNROLL_FULLY _Pragma("unroll")
#else
#define BJ_UNROLL_FULLY _Pragma("GCC unroll 8")
#endif

namespace bj {
namespace {

template <class Packed>
constexpr Index kWidth = sizeof(Packed) / sizeof(double);

template <class Packed>
BJ_INLINE void load(Packed& into, const double* values) {
  __builtin_memcpy(&into, values, sizeof into);
}

template <class Packed>
BJ_INLINE void add(double* to, const double* from, double weight, const double* values, Index count) {
  for (Index first = 0; first < count; first += kGroup) {
    BJ_UNROLL_FULLY
    for (Index i = 0; i < kGroup; i += kWidth<Packed>) {
      Packed sum, term;
      load(sum, from + first + i);
      load(term, values + first + i);
      sum += weight * term;
      __builtin_memcpy(to + first + i, &sum, sizeof sum);
    }
  }
}

template <class Packed>
BJ_INLINE double dot(const double* a, const double* b, Index count) {
  constexpr Index kParts = kGroup / kWidth<Packed>;
  Packed sums[kParts] = {};
  for (Index first = 0; first < count; first += kGroup) {
    BJ_UNROLL_FULLY
    for (Index part = 0; part < kParts; ++part) {
      Packed x, y;
      load(x, a + first + part * kWidth<Packed>);
      load(y, b + first + part * kWidth<Packed>);
      sums[part] += x * y;
    }
  }
  double values[kGroup];
  __builtin_memcpy(values, sums, sizeof values);
  return ((values[0] + values[1]) + (values[2] + values[3])) +
         ((values[4] + values[5]) + (values[6] + values[7]));
}

// `Vectors` vectors of each of `Sums` sums, which with their operands fill the registers.
template <class Packed, Index Sums, Index Vectors>
BJ_INLINE void combine_part(const Summand* summands, Index count, Index first, Index first_sum, double* sums,
                            Index stride) {
  Packed totals[Sums][Vectors] = {};
  for (const Summand* summand = summands; summand != summands + count; ++summand) {
    Packed values[Vectors];
    BJ_UNROLL_FULLY
    for (Index v = 0; v < Vectors; ++v) {
      load(values[v], summand->values + first + v * kWidth<Packed>);
      values[v] *= summand->scale;
    }
    BJ_UNROLL_FULLY
    for (Index k = 0; k < Sums; ++k) {
      BJ_UNROLL_FULLY
      for (Index v = 0; v < Vectors; ++v) totals[k][v] += summand->weights[first_sum + k] * values[v];
    }
  }
  BJ_UNROLL_FULLY
  for (Index k = 0; k < Sums; ++k) {
    BJ_UNROLL_FULLY
    for (Index v = 0; v < Vectors; ++v) {
      const Packed total = totals[k][v];
      __builtin_memcpy(sums + (first_sum + k) * stride + first + v * kWidth<Packed>, &total, sizeof total);
    }
  }
}

template <class Packed, Index Sums, Index Vectors>
BJ_INLINE void combine(const Summand* summands, Index count, Index first, double* sums, Index stride) {
  for (Index from = first; from < first + kTile; from += Vectors * kWidth<Packed>) {
    for (Index k = 0; k < kGroup; k += Sums)
      combine_part<Packed, Sums, Vectors>(summands, count, from, k, sums, stride);
  }
}

// NOLINTBEGIN(bugprone-macro-parentheses): an attribute takes none
// The three functions for one instruction set, which `target` names.
#define BJ_LONG_SUMS(Name, target, Packed, Sums, Vectors)                                       \
  struct Name {                                                                                 \
    target static void add(double* to, const double* from, double weight, const double* values, \
                           Index count) {                                                       \
      bj::add<Packed>(to, from, weight, values, count);                                         \
    }                                                                                           \
    target static double dot(const double* a, const double* b, Index count) {                   \
      return bj::dot<Packed>(a, b, count);                                                      \
    }                                                                                           \
    target static void combine(const Summand* summands, Index count, Index first, double* sums, \
                               Index stride) {                                                  \
      bj::combine<Packed, Sums, Vectors>(summands, count, first, sums, stride);                 \
    }                                                                                           \
    static constexpr LongSums kAll{add, dot, combine};                                          \
  }

BJ_LONG_SUMS(PortableSums, , PortableLanes::Pair, 4, 2);
#ifdef BJ_HAS_WIDE_LANES
BJ_LONG_SUMS(WideSums, __attribute__((target("avx2,fma"))), Quad, 4, 3);
BJ_LONG_SUMS(WidestSums, __attribute__((target("avx512f,fma"))), Octet, 8, 3);
#endif
// NOLINTEND(bugprone-macro-parentheses)

}  // namespace

const LongSums& long_sums([[maybe_unused]] bool portable) {
#ifdef BJ_HAS_WIDE_LANES
  if (!portable && has_avx512()) return WidestSums::kAll;
  if (!portable && has_avx2()) return WideSums::kAll;
#endif
  return PortableSums::kAll;
}

}  // namespace bj
