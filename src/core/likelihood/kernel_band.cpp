// The kernel for gaps under long lags. It scores one model at a time, with its vectors along the lags.
#include <cmath>
#include <utility>

#include "../base/linalg.h"
#include "../predict/filter.h"
#include "../predict/gap_filter.h"
#include "kernel.h"

namespace bj {
namespace {

class BandKernel final : public Kernel {
 public:
  Index width() const override { return 1; }

  void run(const KernelInput& input, KernelOutput& output) override {
    for (Index lane = 0; lane < input.used; ++lane) score(input, lane, output);
  }

 private:
  void score(const KernelInput& input, Index lane, KernelOutput& output) {
    const Problem& problem = input.problem;
    const Design& design = problem.design;
    Vector coefs(problem.spec.coefficients);
    for (Index j = 0; j < length(coefs); ++j) coefs[j] = input.coefs[j][lane];
    output.amplification[lane] = kInfinity;
    if (!std::isfinite(dot(coefs, coefs))) return;
    errors_ = design.table;
    variances_.assign(errors_.rows(), kNaN);
    output.amplification[lane] =
        filter_through_gaps(Model(problem.spec, coefs), {design.plan, errors_.row(0), errors_.cols()},
                            variances_.data(), problem.portable, problem.monitor);
    double least = 1, product = 1, logs = 0;
    for (Index t = 0; t < errors_.rows(); ++t) {
      if (!gives_innovation(design.observed, variances_, t)) continue;
      least = std::min(least, variances_[t]);
      product *= variances_[t];
      if (product > 1e100) logs += std::log(std::exchange(product, 1));
    }
    output.last_variance[lane] = least;
    output.log_determinant[lane] = logs + std::log(product);
    const Matrix root = cholesky_rows(innovation_products(errors_, design.observed, variances_), 0);
    for (Index i = 0; i < root.rows(); ++i) {
      for (Index j = 0; j <= i; ++j)
        output.factor[i * (i + 1) / 2 + j][lane] = j == i ? square(root(i, i)) : root(j, i) / root(j, j);
    }
  }

  Matrix errors_;
  Vector variances_;
};

}  // namespace

std::unique_ptr<Kernel> make_band_kernel() { return std::make_unique<BandKernel>(); }

}  // namespace bj
