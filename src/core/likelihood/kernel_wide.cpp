// A function attribute selects AVX2 and FMA for this kernel alone, since CRAN allows no such compiler flag.
#include "kernel_of.h"

namespace bj {

#ifdef BJ_HAS_WIDE_LANES
namespace {

struct Avx2 {
  template <class Work>
  __attribute__((noinline, target("avx2,fma"))) static void call(const Work& work) {
    work();
  }
};

using WideKernel = KernelOf<WideLanes<Quad>, Avx2>;

}  // namespace
#endif

std::unique_ptr<Kernel> make_wide_kernel() {
#ifdef BJ_HAS_WIDE_LANES
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return std::make_unique<WideKernel>();
#endif
  return nullptr;
}

}  // namespace bj
