#include "complete_smoother.h"

#include <cmath>

#include "../base/linalg.h"
#include "../model/polynomial.h"

namespace bj {
namespace {

// Undoing differences piles up rounding errors, so the starting values are found anew after this many times.
constexpr Index kLeastStretch = 128;

// The product of a polynomial of all the parts but one, or of all.
Vector product_of(const std::vector<Part>& parts, Vector Part::*polynomial, Index except = -1) {
  Vector product{1};
  for (Index j = 0; j < length(parts); ++j) {
    if (j != except) product = multiply(product, parts[j].*polynomial);
  }
  return product;
}

std::vector<Vector> cofactors_of(const std::vector<Part>& parts) {
  std::vector<Vector> cofactors(parts.size());
  for (Index j = 0; j < length(parts); ++j) cofactors[j] = product_of(parts, &Part::differences, j);
  return cofactors;
}

// The largest lag at which the series is correlated once its AR part is taken out, or that part's degree.
Index longest_lag(const std::vector<Part>& parts) {
  Index all = 0, surplus = 0;
  for (const Part& part : parts) {
    const Index own = length(part.differences) + length(part.ar) - 2;
    all += own;
    surplus = std::max(surplus, length(part.autocovariances) - 1 - own);
  }
  return all + surplus;
}

std::vector<PartCovariance> covariances_of(const std::vector<Part>& parts, Index size) {
  std::vector<PartCovariance> covariances;
  covariances.reserve(parts.size());
  for (const Part& part : parts) covariances.emplace_back(part, size + 2 * longest_lag(parts));
  return covariances;
}

// A column for each starting value of each part: what it adds to the first values of the series.
Matrix start_effects(const std::vector<Part>& parts, Index count) {
  Matrix effects(count, count);
  Index column = 0;
  for (const Part& part : parts) {
    const Vector response = divide(Vector{1}, part.differences, count);
    for (Index delay = 0; delay + 1 < length(part.differences); ++delay, ++column) {
      for (Index t = delay; t < count; ++t) effects(t, column) = response[t - delay];
    }
  }
  return effects;
}

// polynomial(B) times the values, at the times that have all its lags.
Vector filtered(Span polynomial, Span values) {
  return Span(convolve(polynomial, values))
      .slice(polynomial.size() - 1, values.size() - polynomial.size() + 1)
      .copy();
}

}  // namespace

CompleteSmoother::CompleteSmoother(const std::vector<Part>& parts, Index size, Monitor& monitor)
    : parts_(parts),
      size_(size),
      differences_(product_of(parts, &Part::differences)),
      cofactors_(cofactors_of(parts)),
      covariances_(covariances_of(parts, size)),
      to_starts_(inverse(start_effects(parts, length(differences_) - 1))),
      factor_(series_autocovariances(), product_of(parts, &Part::ar), size - to_starts_.rows(), monitor) {}

// The covariance of a differenced part with a weighted sum of the differenced series.
Vector CompleteSmoother::project(Index part, Span scores) const {
  const Vector backwards(cofactors_[part].rbegin(), cofactors_[part].rend());
  return covariances_[part].times(convolve(backwards, scores));
}

// What a differenced part adds to the differenced series.
Vector CompleteSmoother::in_series(Index part, Span differenced) const {
  return filtered(cofactors_[part], differenced);
}

Vector CompleteSmoother::series_autocovariances() const {
  Vector first(longest_lag(parts_) + 1), sums = first;
  first[0] = 1;
  for (Index j = 0; j < length(parts_); ++j) add_multiple(sums.data(), 1, in_series(j, project(j, first)));
  return sums;
}

Vector CompleteSmoother::whiten(Span series) const { return factor_.whiten(filtered(differences_, series)); }

std::vector<Vector> CompleteSmoother::smooth(Span series) const {
  const Vector scores = factor_.finish_solving(whiten(series));
  std::vector<Vector> differenced(parts_.size());
  for (Index j = 0; j < length(parts_); ++j) differenced[j] = project(j, scores);
  return integrate(differenced, series);
}

std::vector<Vector> CompleteSmoother::integrate(const std::vector<Vector>& differenced, Span series) const {
  const Index starts = to_starts_.rows(), stretch = std::min(size_, std::max(kLeastStretch, 4 * starts));
  std::vector<Vector> estimates(parts_.size(), Vector(size_));
  for (Index next = 0; next < size_; next += stretch) {
    const Index first = std::min(next, size_ - stretch);
    const auto from_starts = [&](Index j, const double* values, Index count) {
      Vector inputs(count);
      std::copy_n(values, degree(j), inputs.begin());
      std::copy_n(differenced[j].begin() + first, count - degree(j), inputs.begin() + degree(j));
      return divide_from(inputs, parts_[j].differences, 0);
    };
    Vector left = series.slice(first, starts).copy();
    const Vector zeros(starts);
    for (Index j = 0; j < length(parts_); ++j)
      add_multiple(left.data(), -1, from_starts(j, zeros.data(), starts));
    const Vector values = times(to_starts_, left);
    for (Index j = 0, used = 0; j < length(parts_); used += degree(j++)) {
      const Vector part = from_starts(j, values.data() + used, stretch);
      std::copy(part.begin(), part.end(), estimates[j].begin() + first);
    }
  }
  return estimates;
}

// The error variance of the sum of parts from..to - 1 at the first time. Its error is a weighted sum of the
// errors of the differenced parts: directly for a part that has no differences, and otherwise through its
// starting value.
double CompleteSmoother::first_variance(Index from, Index to) const {
  const Index starts = to_starts_.rows();
  Vector backwards(starts);  // the weights of the first values in those starting values, latest first
  for (Index j = 0, used = 0; j < to; used += degree(j++)) {
    for (Index t = 0; j >= from && degree(j) > 0 && t < starts; ++t)
      backwards[starts - 1 - t] += to_starts_(used, t);
  }
  double variance = 0;
  Vector covariances(size_ - starts);
  for (Index j = 0; j < length(parts_); ++j) {
    const Vector response = divide_from(backwards, parts_[j].differences, 0);
    Vector weights(size_ - degree(j));
    for (Index t = degree(j); t < starts; ++t) weights[t - degree(j)] = -response[starts - 1 - t];
    if (j >= from && j < to && degree(j) == 0) weights[0] += 1;
    const Vector spread = covariances_[j].times(weights);
    variance += dot(weights, spread);
    add_multiple(covariances.data(), 1, in_series(j, spread));
  }
  const Vector explained = factor_.whiten(covariances);
  return variance - dot(explained, explained);
}

// The model is the same at all times, and backwards. So a step on in the series is like taking its last value
// away and adding one before its first, and each of those changes the variance by its squared weight.
std::array<Vector, 2> CompleteSmoother::variances() const {
  Vector impulse(size_);
  impulse.back() = 1;
  const std::vector<Vector> responses = smooth(impulse);
  const auto variances_of = [&](Index from, Index to) {
    Vector weights(size_), result(size_);
    for (Index j = from; j < to; ++j) add_multiple(weights.data(), 1, responses[j]);
    double variance = first_variance(from, to);
    for (Index t = 0; t < size_; ++t) {
      result[t] = std::max(0.0, variance);
      if (t + 1 < size_)
        variance += factor_.last_variance() * (square(weights[t]) - square(weights[size_ - 2 - t]));
    }
    return result;
  };
  return {variances_of(0, 1), variances_of(1, length(parts_) - 1)};
}

}  // namespace bj
