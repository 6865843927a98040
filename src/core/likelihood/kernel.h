// One pass over a design for several parameter vectors, built for three instruction sets.
#pragma once

#include <memory>

#include "../base/lanes.h"
#include "design.h"

namespace bj {

enum class Criterion { kExact, kConditional };

// How many of these coefficients are to be estimated.
inline Index count_free(Span fixed) {
  return std::count_if(fixed.begin(), fixed.end(), [](double value) { return std::isnan(value); });
}

struct Problem {
  Index free_coefficients() const { return count_free(fixed); }

  // The same data under other orders, with nothing fixed.
  Problem with(const Spec& other) const {
    return {other, design,   monitor,   Vector(other.coefficients, kNaN), criterion, portable,
            false, cascaded, restricted};
  }

  // The same model on a stand-in for the data.
  Problem on(const Design& other) const {
    return {spec, other, monitor, fixed, criterion, portable, false, cascaded, restricted};
  }

  // Multiply-adds in one pass.
  double cost() const { return cascaded ? design.cascade_cost(spec) : design.cost(spec); }

  const Spec& spec;
  const Design& design;
  Monitor& monitor;
  Vector fixed;  // a value, or NaN, for each ARMA coefficient
  Criterion criterion = Criterion::kExact;
  bool portable = false;    // use the baseline kernel on any processor
  bool invertible = false;  // keep MA roots outside the unit circle where fixed values forbid reflecting them
  bool cascaded = false;    // score by the approximation in cascade_pass.h
  bool restricted = false;  // integrate the regression out of the exact likelihood, as REML does
};

struct KernelInput {
  const Problem& problem;
  const LaneValues* coefs;
  Index used;               // the lanes whose results are wanted
  const Matrix& condensed;  // stands for the rows from p on, unless it is empty: see lag_moments.h
};

struct KernelOutput {
  // L D L' of the columns' weighted innovation products: the lower triangle by rows, D on its diagonal.
  std::vector<LaneValues> factor;
  LaneValues log_determinant;
  LaneValues amplification;  // see Autocovariances
  LaneValues last_variance;  // at least 1, unless rounding has spoilt the recursion
  LaneValues loss;  // the factor by which subtractions multiply the rounding errors; 0 for the filters
};

class Kernel {
 public:
  virtual ~Kernel() = default;
  virtual Index width() const = 0;
  virtual bool is_short_of_registers() const { return false; }
  virtual void run(const KernelInput& input, KernelOutput& output) = 0;

  // As run(), by presample_pass.h. A kernel that lacks it reports an infinite `loss`.
  virtual void run_presample(const KernelInput& /*input*/, KernelOutput& output) {
    output.loss.fill(kInfinity);
  }
};

std::unique_ptr<Kernel> make_portable_kernel();

// The AVX2 kernel and the AVX-512 one, or null where the processor or the platform lacks them.
std::unique_ptr<Kernel> make_wide_kernel();
std::unique_ptr<Kernel> make_widest_kernel();

// For a design that goes_by_band().
std::unique_ptr<Kernel> make_band_kernel();

// The kernels for a cascaded problem.
std::unique_ptr<Kernel> make_portable_cascade(const Spec& spec);
std::unique_ptr<Kernel> make_wide_cascade(const Spec& spec);
std::unique_ptr<Kernel> make_widest_cascade(const Spec& spec);

}  // namespace bj
