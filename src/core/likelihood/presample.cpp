#include "presample.h"

#include <cmath>

#include "../model/polynomial.h"

namespace bj {
namespace {

constexpr Index kMostColumns = 3;

// The pass holds the columns and the impulse response in every lane, at up to 64 bytes a value. The time that
// it saves grows with the MA degree, and so does the memory that it may take: from 2 MB to 32 MB.
Index largest_table(const Spec& spec) { return std::clamp<Index>(1400 * spec.ma_degree(), 1 << 15, 1 << 19); }

// Rounding errors multiplied by more than this would disturb the finite differences.
constexpr double kLargestLoss = 1000;

// Infinite where the route does not apply. The costs are nanoseconds, as measured, beyond a settled filter's.
double break_even(const Problem& problem, const Kernel& kernel) {
  const Spec& spec = problem.spec;
  const Matrix& table = problem.design.table;
  const bool applies = problem.criterion == Criterion::kExact && !problem.cascaded &&
                       problem.design.differenced && table.cols() <= kMostColumns && spec.ma_degree() >= 2 &&
                       table.rows() > spec.ar_degree() &&
                       table.rows() * (table.cols() + 1) <= largest_table(spec);
  if (!applies) return kInfinity;
  const double p = real(spec.ar_degree()), q = real(spec.ma_degree()), columns = real(table.cols());
  const double far_lags =
      real(spec.ma_lags.end() - std::upper_bound(spec.ma_lags.begin(), spec.ma_lags.end(), 2));
  const double sweeps = real(table.rows()) * (2 + 0.35 * far_lags * (columns + 1));
  const double factoring = q * (0.9 * q + 20) + 20 * p + 100;
  const double filter_row = q * (0.4 + 0.17 * columns);
  if (kernel.is_short_of_registers()) return ((1 + columns) * sweeps + 2 * factoring) / (3 + 2 * filter_row);
  return (sweeps + factoring) / (3 + filter_row);
}

// Both reflect the roots inside the unit circle, and return the factor by which that multiplies the variance.
double reflect_linear(double& theta) {
  if (std::abs(theta) <= 1) return 1;
  const double growth = square(theta);
  theta = 1 / theta;
  return growth;
}

double reflect_quadratic(double& first, double& second) {
  if (std::abs(second) <= 1 && std::abs(first) <= 1 + second) return 1;
  const double discriminant = square(first) - 4 * second;
  if (discriminant < 0) {
    first /= second;
    return reflect_linear(second);
  }
  double larger = (first + std::copysign(std::sqrt(discriminant), first)) / 2;
  double smaller = second / larger;
  const double growth = reflect_linear(larger) * reflect_linear(smaller);
  first = larger + smaller;
  second = larger * smaller;
  return growth;
}

}  // namespace

PresampleRoute::PresampleRoute(const Problem& problem, const Kernel& kernel)
    : problem_(problem), break_even_(break_even(problem, kernel)) {
  if (break_even_ >= real(problem.design.table.rows())) return;
  // The gains have settled once the MA part has decayed to 1e-8.
  for (const Block& block : problem.spec.blocks)
    radii_.push_back(std::exp(-18.4 * real(block.period) / break_even_));
  reflected_.resize(problem.spec.coefficients);
  lane_.resize(problem.spec.coefficients);
}

Span PresampleRoute::block_in_lane(const Block& block, const LaneValues* coefs, Index lane) {
  for (Index j = block.offset; j < block.offset + block.order; ++j) lane_[j] = coefs[j][lane];
  return lane_;
}

// The lanes tend to be close together, so the first and the last speak for all.
bool PresampleRoute::settles_early(const LaneValues* coefs, Index used) {
  for (Index b = 0; b < length(radii_); ++b) {
    const Block& block = problem_.spec.blocks[b];
    if (block.autoregressive) continue;
    for (const Index lane : {Index{0}, used - 1}) {
      if (!has_roots_within(block, block_in_lane(block, coefs, lane), radii_[b])) return false;
    }
  }
  return true;
}

// False if that would take more than a closed form for the roots.
bool PresampleRoute::reflect(const LaneValues* coefs, Index width) {
  std::copy_n(coefs, reflected_.size(), reflected_.begin());
  growth_.fill(1);
  for (const Block& block : problem_.spec.blocks) {
    for (Index lane = 0; lane < width && !block.autoregressive; ++lane) {
      LaneValues* own = &reflected_[block.offset];
      if (block.order <= 2) {
        growth_[lane] *=
            block.order == 1 ? reflect_linear(own[0][lane]) : reflect_quadratic(own[0][lane], own[1][lane]);
      } else if (!has_roots_within(block, block_in_lane(block, coefs, lane), 1)) {
        return false;
      }
    }
  }
  return true;
}

void PresampleRoute::undo_reflection(Index used, KernelOutput& output) const {
  const Matrix& table = problem_.design.table;
  for (Index lane = 0; lane < used; ++lane) {
    if (growth_[lane] == 1) continue;
    for (Index c = 0; c < table.cols(); ++c) output.factor[c * (c + 3) / 2][lane] /= growth_[lane];
    output.log_determinant[lane] += real(table.rows()) * std::log(growth_[lane]);
  }
}

bool PresampleRoute::run(Kernel& kernel, const KernelInput& input, KernelOutput& output) {
  if (radii_.empty() || settles_early(input.coefs, input.used) || !reflect(input.coefs, kernel.width()))
    return false;
  kernel.run_presample({problem_, reflected_.data(), input.used, input.condensed}, output);
  for (Index lane = 0; lane < input.used; ++lane) {
    const double loss = output.loss[lane];
    if (!(loss >= 1 && loss < kLargestLoss && std::isfinite(output.log_determinant[lane]))) return false;
  }
  undo_reflection(input.used, output);
  return true;
}

}  // namespace bj
