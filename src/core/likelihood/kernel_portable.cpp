#include "../base/instruction_sets.h"
#include "kernel_of.h"

namespace bj {
namespace {

class PortableKernel final : public KernelOf<PortableLanes, Baseline> {
#ifdef __x86_64__
  bool is_short_of_registers() const override { return true; }
#endif
};

}  // namespace

std::unique_ptr<Kernel> make_portable_kernel() { return std::make_unique<PortableKernel>(); }

}  // namespace bj
