// The kernel for AVX2 and FMA.
#include "../base/instruction_sets.h"
#include "kernel_of.h"

namespace bj {

std::unique_ptr<Kernel> make_wide_kernel() {
#ifdef BJ_HAS_WIDE_LANES
  if (has_avx2()) return std::make_unique<KernelOf<WideLanes<Quad>, Avx2>>();
#endif
  return nullptr;
}

}  // namespace bj
