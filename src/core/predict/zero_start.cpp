#include "zero_start.h"

#include <cmath>

#include "../model/data.h"
#include "diffuse.h"

namespace bj {
namespace {

Index end_of_first_run(const Mask& observed, Index needed) {
  Index run = 0;
  for (Index t = 0; t < length(observed); ++t) {
    run = observed[t] ? run + 1 : 0;
    if (run >= std::max<Index>(needed, 1)) return needed == 0 ? t : t + 1;
  }
  throw Error("data", "The zero start needs " + std::to_string(std::max<Index>(needed, 1)) +
                          " observed values in a row. Use more data or a lower order.");
}

void fill_variances(const Model& model, const Mask& observed, Index begin, Vector& variances) {
  Index longest = 0;
  for (Index t = begin, lead = 0; t < length(observed); ++t) {
    lead = observed[t] ? 0 : lead + 1;
    longest = std::max(longest, lead);
  }
  const Vector psi = psi_weights(model, longest + 1);
  for (Index t = begin, lead = 0; t < length(observed); ++t) {
    variances[t] = lead == 0 ? 1 : variances[t - 1] + square(psi[lead]);
    lead = observed[t] ? 0 : lead + 1;
  }
}

// The covariance of what the shocks in past gaps add to the errors of the next predictions.
class GapErrors {
 public:
  GapErrors(const Model& model, Index size)
      : size_(size), ar_(size), ma_(size), first_(size + 1), covariance_(size + 1, size + 1) {
    for (const Index lag : model.spec.integrated_lags) ar_[lag - 1] = -model.integrated[lag];
    for (const Index lag : model.spec.ma_lags) ma_[lag - 1] = -model.ma[lag];
  }

  double variance() const { return covariance_(0, 0); }

  // An error passes into the innovation if the value is observed, and into the value if it is not.
  void advance(bool observed) {
    if (forgotten_) return;
    const Vector& gain = observed ? ma_ : ar_;
    for (Index i = 0; i <= size_; ++i) first_[i] = covariance_(i, 0);
    double trace = 0;
    for (Index i = 0; i < size_; ++i) {
      const double carried = first_[i + 1] + gain[i] * first_[0];
      for (Index j = 0; j <= i; ++j) {
        covariance_(i, j) = covariance_(i + 1, j + 1) + carried * gain[j] + gain[i] * first_[j + 1];
      }
      trace += covariance_(i, i);
    }
    forgotten_ = trace < 1e-17;
  }

  // Follows advance() at a missing value.
  void add_shock() {
    forgotten_ = false;
    for (Index i = 0; i < size_; ++i) {
      for (Index j = 0; j <= i; ++j) covariance_(i, j) += (ar_[i] - ma_[i]) * (ar_[j] - ma_[j]);
    }
  }

 private:
  Index size_;
  Vector ar_, ma_, first_;
  Matrix covariance_;  // the lower triangle, with a spare row of zeros
  bool forgotten_ = true;
};

// Replaces the variances up to the last observation, and adds to those after it.
void count_shocks_in_gaps(const Model& model, const Mask& observed, Index begin, Vector& variances,
                          Monitor& monitor) {
  const Extent extent(observed);
  const Index size = std::max(length(model.integrated), length(model.ma)) - 1;
  if (extent.gaps == 0 || size > kLongestLagWithGaps) return;
  GapErrors errors(model, size);
  Pacer pacer(monitor, size * size);
  for (Index t = begin; t < length(observed); ++t, pacer.step()) {
    // A recursion that is not invertible overflows in the end, and NaN then stands for infinity.
    const double variance = (t < extent.end ? 1 : variances[t]) + errors.variance();
    variances[t] = std::fmin(variance, kInfinity);
    errors.advance(observed[t]);
    if (!observed[t] && t < extent.end) errors.add_shock();
  }
}

}  // namespace

void filter_from_zero(const Model& model, const Mask& observed, Matrix& table, Vector& variances,
                      Monitor& monitor) {
  const Spec& spec = model.spec;
  const Index begin = end_of_first_run(observed, length(model.integrated) - 1);
  Pacer pacer(monitor, length(spec.integrated_lags) + length(spec.ma_lags));
  for (Index c = 0; c < table.cols(); ++c) {
    Vector values = table.column(c, table.rows());
    for (Index t = begin; t < table.rows(); ++t) {
      pacer.step();
      double prediction = 0;
      for (const Index lag : spec.integrated_lags) prediction -= model.integrated[lag] * values[t - lag];
      for (const Index lag : spec.ma_lags) {
        if (t - lag >= begin && observed[t - lag]) prediction += model.ma[lag] * table(t - lag, c);
      }
      table(t, c) -= prediction;
      if (!observed[t]) values[t] = prediction;
    }
  }
  fill_variances(model, observed, begin, variances);
  count_shocks_in_gaps(model, observed, begin, variances, monitor);
}

}  // namespace bj
