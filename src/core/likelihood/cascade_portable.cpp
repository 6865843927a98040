#include "cascade_pass.h"

namespace bj {
namespace {

class PortableCascade final : public Kernel {
 public:
  Index width() const override { return kLanes; }
  explicit PortableCascade(const Spec& spec) : cascade_(spec) {}
  void run(const KernelInput& input, KernelOutput& output) override { cascade_.run(input, output); }

 private:
  Cascade<PortableLanes> cascade_;
};

}  // namespace

std::unique_ptr<Kernel> make_portable_cascade(const Spec& spec) {
  return std::make_unique<PortableCascade>(spec);
}

}  // namespace bj
