#include "kernel_pass.h"
#include "presample_pass.h"

namespace bj {
namespace {

class PortableKernel final : public Kernel {
 public:
  Index width() const override { return kLanes; }
#ifdef __x86_64__
  bool is_short_of_registers() const override { return true; }
#endif
  void run(const KernelInput& input, KernelOutput& output) override {
    run_kernel<PortableLanes>(input, blocks_, output);
  }
  void run_presample(const KernelInput& input, KernelOutput& output) override {
    run_presample_pass<PortableLanes>(input, blocks_, output);
  }

 private:
  Arena<PortableLanes>::Blocks blocks_;
};

}  // namespace

std::unique_ptr<Kernel> make_portable_kernel() { return std::make_unique<PortableKernel>(); }

}  // namespace bj
