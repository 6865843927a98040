#include "likelihood.h"

#include <cmath>
#include <utility>

#include "../base/instruction_sets.h"
#include "../base/linalg.h"
#include "../predict/filter.h"
#include "lag_moments.h"

namespace bj {
namespace {

std::unique_ptr<Kernel> make_kernel(const Problem& problem) {
  if (problem.design.goes_by_band(problem.spec)) return make_band_kernel();
  std::unique_ptr<Kernel> wide;
  if (!problem.portable) wide = problem.cascaded ? make_wide_cascade(problem.spec) : make_wide_kernel();
  if (wide) return wide;
  return problem.cascaded ? make_portable_cascade(problem.spec) : make_portable_kernel();
}

}  // namespace

Likelihood::Likelihood(const Problem& problem)
    : problem_(problem),
      kernel_(make_kernel(problem)),
      narrowest_(kernel_->width()),
      has_widest_(narrowest_ == kLanes && !problem.portable && has_avx512()),
      condensed_(problem.cascaded ? Matrix() : condense_rows(problem.spec, problem.design, problem.monitor)),
      presample_(problem, *kernel_),
      output_(),
      last_(problem.design.table.cols() - 1),
      integrated_(problem.restricted ? last_ : problem.design.dummies),
      count_(real(problem.design.observations - (integrated_ - problem.design.dummies))) {
  if (problem.criterion == Criterion::kConditional) count_ -= real(problem.spec.ar_degree());
  output_.factor.resize((last_ + 1) * (last_ + 2) / 2);
}

Kernel& Likelihood::kernel_for(Index count) {
  if (width_for(count) == narrowest_) return *kernel_;
  if (!widest_) widest_ = problem_.cascaded ? make_widest_cascade(problem_.spec) : make_widest_kernel();
  return *widest_;
}

LaneValues Likelihood::evaluate(const std::vector<LaneValues>& coefs, Index used) {
  const KernelInput input{problem_, coefs.data(), used, condensed_};
  Kernel& kernel = kernel_for(used);
  if (!presample_.run(kernel, input, output_)) {
    kernel.run(input, output_);
    output_.loss = {};
  }
  LaneValues values;
  values.fill(kInfinity);
  for (Index lane = 0; lane < used; ++lane) {
    // The dummies' determinant integrates the missing values out. Without it they would be parameters, as
    // many as there are gaps, and either criterion would be inconsistent. REML treats the regressors alike.
    double log_determinant = output_.log_determinant[lane] + problem_.design.log_determinant;
    double product = 1;
    for (Index j = 0; j < integrated_; ++j) {
      product *= entry(j, j, lane);
      if (j % 8 == 7 || j + 1 == integrated_ || !(product > 0))
        log_determinant += std::log(std::exchange(product, 1));
    }
    const double value = 0.5 * (std::log(variance(lane)) + log_determinant / count_);
    const double amplification = output_.amplification[lane];
    const bool sound =
        amplification >= 1 && amplification <= kLargestAmplification && output_.last_variance[lane] > 0.999;
    if (sound && std::isfinite(value)) values[lane] = value;
  }
  return values;
}

double Likelihood::evaluate(Span coefs) {
  std::vector<LaneValues> lanes(problem_.spec.coefficients);
  for (Index j = 0; j < length(lanes); ++j) lanes[j].fill(coefs[j]);
  return evaluate(lanes, 1)[0];
}

double Likelihood::loglik(double value) const {
  const Design& design = problem_.design;
  double loglik = concentrated_loglik(static_cast<Index>(count_), design.unit, 2 * count_ * value);
  // The restricted likelihood depends on the regressors' units, which the design took out.
  for (Index k = 0; problem_.restricted && k < design.to_data_units.rows(); ++k)
    loglik += std::log(design.to_data_units(k, k) / design.unit);
  return loglik;
}

Vector Likelihood::weights_from(Index first, Index lane) const {
  Vector coefs(last_ - first);
  for (Index i = last_ - 1; i >= first; --i) {
    coefs[i - first] = entry(last_, i, lane);
    for (Index k = i + 1; k < last_; ++k) coefs[i - first] -= entry(k, i, lane) * coefs[k - first];
  }
  return coefs;
}

Matrix Likelihood::regression_covariance(Index lane) const {
  const Index first = problem_.design.dummies;
  const Index size = last_ - first;
  Matrix inverse = Matrix::identity(size);  // of L'
  Matrix variances(size, size);
  for (Index i = size - 1; i >= 0; --i) {
    variances(i, i) = variance(lane) / entry(first + i, first + i, lane);
    for (Index k = i + 1; k < size; ++k) {
      for (Index j = k; j < size; ++j) inverse(i, j) -= entry(first + k, first + i, lane) * inverse(k, j);
    }
  }
  return sandwich(inverse, variances);
}

double Likelihood::rounding(Index lane) const {
  return kEpsilon * (8 + output_.loss[lane] + output_.amplification[lane] / count_);
}

}  // namespace bj
