#include "around_gaps.h"

#include <cmath>

#include "../base/linalg.h"

namespace bj {
namespace {

constexpr double kLargestTable = 2e7;

// What the observations so far say of the error in each gap's stand-in value.
class GapErrors {
 public:
  GapErrors(Index gaps, Index columns) : estimates_(columns, gaps), covariance_(gaps, gaps), gain_(gaps) {}

  // Corrects a row's `errors` by its dummies' innovations, and returns what that adds to their variance.
  double predict(const double* dummies, double* errors) {
    const Span passed(dummies, passed_);
    for (Index c = 0; c < estimates_.rows(); ++c) errors[c] -= dot(passed, {estimates_.row(c), passed_});
    for (Index i = 0; i < passed_; ++i) gain_[i] = dot(passed, {covariance_.row(i), passed_});
    return dot(passed, {gain_.data(), passed_});
  }

  void learn(const double* errors, double variance) {
    for (Index i = 0; i < passed_; ++i) {
      const double weight = gain_[i] / variance;
      for (Index c = 0; c < estimates_.rows(); ++c) estimates_(c, i) += weight * errors[c];
      for (Index j = 0; j < passed_; ++j) covariance_(i, j) -= weight * gain_[j];
    }
  }

  // At a gap, the error of prediction is the first estimate of that gap's own error.
  void pass_gap(const double* errors, double variance) {
    for (Index c = 0; c < estimates_.rows(); ++c) estimates_(c, passed_) = errors[c];
    for (Index i = 0; i < passed_; ++i) covariance_(i, passed_) = covariance_(passed_, i) = -gain_[i];
    covariance_(passed_, passed_) = variance;
    ++passed_;
  }

 private:
  Matrix estimates_, covariance_;
  Vector gain_;
  Index passed_ = 0;
};

// The dummies and then the table, in which a gap repeats the row before it, so that no digits are lost there.
Matrix with_dummies(const Matrix& table, const Mask& observed, const Extent& extent) {
  Matrix wide(table.rows(), extent.gaps + table.cols());
  for (Index t = 0, gap = 0; t < table.rows(); ++t) {
    // This ripple keeps the dummies' innovations from decaying into the slow subnormal numbers.
    std::fill_n(wide.row(t), extent.gaps, 1e-100 * real(t * t % 101));
    const bool is_gap = !observed[t] && t > extent.begin && t < extent.end;
    if (is_gap) wide(t, gap++) = 1;
    std::copy_n(is_gap ? wide.row(t - 1) + extent.gaps : table.row(t), table.cols(),
                wide.row(t) + extent.gaps);
  }
  return wide;
}

}  // namespace

bool has_cheap_gaps(const Spec& spec, const Mask& observed, const Extent& extent, Index columns) {
  const double gaps = real(extent.gaps);
  const double size = real(spec.kalman_size());
  const auto first = observed.begin() + extent.begin;
  return 2 * gaps * (size + gaps + real(columns)) < square(size) &&
         real(length(observed)) * (gaps + real(columns)) <= kLargestTable &&
         std::find(first, first + spec.start_up(), false) == first + spec.start_up();
}

Vector filter_around_gaps(const Model& model, const Mask& observed, Matrix& table, Monitor& monitor) {
  const Extent extent(observed);
  Mask complete = observed;
  std::fill(complete.begin() + extent.begin, complete.begin() + extent.end, true);
  Matrix wide = with_dummies(table, observed, extent);
  for (Index t = extent.begin; t < extent.end; ++t) {
    // A gap keeps how far its given value is from its stand-in.
    for (Index c = 0; !observed[t] && c < table.cols(); ++c) table(t, c) -= wide(t, extent.gaps + c);
  }
  Vector variances = filter_table(model, Start::kExact, complete, wide, monitor);
  GapErrors gaps(extent.gaps, table.cols());
  Pacer pacer(monitor, 2 * extent.gaps * wide.cols());
  for (Index t = extent.begin + model.spec.start_up(); t < table.rows(); ++t, pacer.step()) {
    double* errors = wide.row(t) + extent.gaps;
    variances[t] += gaps.predict(wide.row(t), errors);
    const bool is_gap = !observed[t] && t < extent.end;
    if (observed[t]) gaps.learn(errors, variances[t]);
    if (is_gap) gaps.pass_gap(errors, variances[t]);
    for (Index c = 0; c < table.cols(); ++c) table(t, c) = errors[c] + (is_gap ? table(t, c) : 0);
  }
  return variances;
}

}  // namespace bj
