#include "kernel_pass.h"

namespace bj {
namespace {

class PortableKernel final : public Kernel {
 public:
  void run(const Problem& problem, const LaneValues* coefs, KernelSums& sums) override {
    run_kernel(problem, coefs, arena_, sums);
  }

 private:
  Arena<PortableLanes> arena_;
};

}  // namespace

std::unique_ptr<Kernel> make_portable_kernel() { return std::make_unique<PortableKernel>(); }

}  // namespace bj
