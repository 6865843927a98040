// A function attribute selects AVX2 and FMA for this kernel alone, since CRAN allows no such compiler flag.
#include "kernel_pass.h"
#include "presample_pass.h"

namespace bj {

#ifdef BJ_HAS_WIDE_LANES
namespace {

class WideKernel final : public Kernel {
 public:
  Index width() const override { return kLanes; }
  __attribute__((target("avx2,fma"))) void run(const KernelInput& input, KernelOutput& output) override {
    run_kernel<WideLanes<Quad>>(input, blocks_, output);
  }
  __attribute__((target("avx2,fma"))) void run_presample(const KernelInput& input,
                                                         KernelOutput& output) override {
    run_presample_pass<WideLanes<Quad>>(input, blocks_, output);
  }

 private:
  Arena<WideLanes<Quad>>::Blocks blocks_;
};

}  // namespace
#endif

std::unique_ptr<Kernel> make_wide_kernel() {
#ifdef BJ_HAS_WIDE_LANES
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return std::make_unique<WideKernel>();
#endif
  return nullptr;
}

}  // namespace bj
