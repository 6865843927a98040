// A function attribute selects AVX-512 for this kernel alone, since CRAN allows no such compiler flag.
#include "kernel_of.h"

namespace bj {

#ifdef BJ_HAS_WIDE_LANES
namespace {

struct Avx512 {
  template <class Work>
  __attribute__((noinline, target("avx512f,fma"))) static void call(const Work& work) {
    work();
  }
};

using WidestKernel = KernelOf<WideLanes<Octet>, Avx512>;

}  // namespace
#endif

bool has_widest_kernel() {
#ifdef BJ_HAS_WIDE_LANES
  return __builtin_cpu_supports("avx512f");
#else
  return false;
#endif
}

std::unique_ptr<Kernel> make_widest_kernel() {
#ifdef BJ_HAS_WIDE_LANES
  if (has_widest_kernel()) return std::make_unique<WidestKernel>();
#endif
  return nullptr;
}

}  // namespace bj
