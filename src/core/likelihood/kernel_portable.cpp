#include "../base/instruction_sets.h"
#include "kernel_of.h"

namespace bj {
namespace {

// Where there are wide lanes only a processor without AVX2 runs this kernel, so it gets fewer passes of its
// own. Each would add 45 KB and lengthen the build.
#ifdef BJ_HAS_WIDE_LANES
constexpr Index kMostColumns = 2;
#else
constexpr Index kMostColumns = 4;
#endif

class PortableKernel final : public KernelOf<PortableLanes, Baseline, kMostColumns> {
#ifdef __x86_64__
  bool is_short_of_registers() const override { return true; }
#endif
};

}  // namespace

std::unique_ptr<Kernel> make_portable_kernel() { return std::make_unique<PortableKernel>(); }

}  // namespace bj
