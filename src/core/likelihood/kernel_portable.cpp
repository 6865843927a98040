#include "kernel_pass.h"

namespace bj {
namespace {

class PortableKernel final : public Kernel {
 public:
  Index width() const override { return kLanes; }
  void run(const KernelInput& input, KernelOutput& output) override {
    run_kernel<PortableLanes>(input, blocks_, output);
  }

 private:
  Arena<PortableLanes>::Blocks blocks_;
};

}  // namespace

std::unique_ptr<Kernel> make_portable_kernel() { return std::make_unique<PortableKernel>(); }

}  // namespace bj
