#include "../base/instruction_sets.h"
#include "cascade_pass.h"

namespace bj {

#ifdef BJ_HAS_WIDE_LANES
namespace {

class WideCascade final : public Kernel {
 public:
  Index width() const override { return kLanes; }
  explicit WideCascade(const Spec& spec) : cascade_(spec) {}
  __attribute__((target("avx2,fma"))) void run(const KernelInput& input, KernelOutput& output) override {
    cascade_.run(input, output);
  }

 private:
  Cascade<WideLanes<Quad>> cascade_;
};

}  // namespace
#endif

std::unique_ptr<Kernel> make_wide_cascade([[maybe_unused]] const Spec& spec) {
#ifdef BJ_HAS_WIDE_LANES
  if (has_avx2()) return std::make_unique<WideCascade>(spec);
#endif
  return nullptr;
}

}  // namespace bj
