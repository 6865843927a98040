// The kernel for AVX-512.
#include "../base/instruction_sets.h"
#include "kernel_of.h"

namespace bj {

std::unique_ptr<Kernel> make_widest_kernel() {
#ifdef BJ_HAS_WIDE_LANES
  if (has_avx512()) return std::make_unique<KernelOf<WideLanes<Octet>, Avx512>>();
#endif
  return nullptr;
}

}  // namespace bj
