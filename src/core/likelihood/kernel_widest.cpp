// A function attribute selects AVX-512 for this kernel alone, since CRAN allows no such compiler flag.
#include "kernel_pass.h"
#include "presample_pass.h"

namespace bj {

#ifdef BJ_HAS_WIDE_LANES
namespace {

class WidestKernel final : public Kernel {
 public:
  Index width() const override { return kMostLanes; }
  __attribute__((target("avx512f,fma"))) void run(const KernelInput& input, KernelOutput& output) override {
    run_kernel<WideLanes<Octet>>(input, blocks_, output);
  }
  __attribute__((target("avx512f,fma"))) void run_presample(const KernelInput& input,
                                                            KernelOutput& output) override {
    run_presample_pass<WideLanes<Octet>>(input, blocks_, output);
  }

 private:
  Arena<WideLanes<Octet>>::Blocks blocks_;
};

}  // namespace
#endif

std::unique_ptr<Kernel> make_widest_kernel() {
#ifdef BJ_HAS_WIDE_LANES
  if (__builtin_cpu_supports("avx512f")) return std::make_unique<WidestKernel>();
#endif
  return nullptr;
}

}  // namespace bj
