#include "kernel_pass.h"

namespace bj {
namespace {

class PortableKernel final : public Kernel {
 public:
  void run(const KernelInput& input, KernelOutput& output) override { run_kernel(input, arena_, output); }

 private:
  Arena<PortableLanes> arena_;
};

}  // namespace

std::unique_ptr<Kernel> make_portable_kernel() { return std::make_unique<PortableKernel>(); }

}  // namespace bj
