// Which vector instructions this processor has, and calls that are compiled for them. A function attribute
// selects each set, since CRAN allows no such compiler flag.
#pragma once

#include "lanes.h"

namespace bj {

// `call(work)` runs work() in a function of its own. The work must be BJ_INLINE to get the instructions.
struct Baseline {
  template <class Work>
  __attribute__((noinline)) static void call(const Work& work) {
    work();
  }
};

#ifdef BJ_HAS_WIDE_LANES

struct Avx2 {
  template <class Work>
  __attribute__((noinline, target("avx2,fma"))) static void call(const Work& work) {
    work();
  }
};

struct Avx512 {
  template <class Work>
  __attribute__((noinline, target("avx512f,fma"))) static void call(const Work& work) {
    work();
  }
};

inline bool has_avx2() { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"); }
inline bool has_avx512() { return __builtin_cpu_supports("avx512f"); }

#else

inline bool has_avx2() { return false; }
inline bool has_avx512() { return false; }

#endif

}  // namespace bj
