#include "../base/instruction_sets.h"
#include "cascade_pass.h"

namespace bj {

#ifdef BJ_HAS_WIDE_LANES
namespace {

class WidestCascade final : public Kernel {
 public:
  Index width() const override { return kMostLanes; }
  explicit WidestCascade(const Spec& spec) : cascade_(spec) {}
  __attribute__((target("avx512f,fma"))) void run(const KernelInput& input, KernelOutput& output) override {
    cascade_.run(input, output);
  }

 private:
  Cascade<WideLanes<Octet>> cascade_;
};

}  // namespace
#endif

std::unique_ptr<Kernel> make_widest_cascade([[maybe_unused]] const Spec& spec) {
#ifdef BJ_HAS_WIDE_LANES
  if (has_avx512()) return std::make_unique<WidestCascade>(spec);
#endif
  return nullptr;
}

}  // namespace bj
