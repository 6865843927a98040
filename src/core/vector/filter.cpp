#include "filter.h"

#include <cmath>

namespace bj {
namespace {

// The gains are kept once no variance changes by more than this share of its series' innovation variance.
constexpr double kSteady = 1e-14;

// The end of the first or the last run of `count` complete rows, or -1.
Index end_of_run(const VectorData& data, Index count, bool latest) {
  const Index size = data.size();
  for (Index i = 0, run = 0; i <= size; ++i) {
    if (run == count) return latest ? size - i + count : i;
    run = i < size && data.has_row(latest ? size - 1 - i : i) ? run + 1 : 0;
  }
  return -1;
}

void subtract_outer(Matrix& a, Span left, Span right) {
  for (Index i = 0; i < a.rows(); ++i) add_row(a.row(i), -left[i], right);
}

}  // namespace

VectorFilter::VectorFilter(const Varma& model, const VectorData& data, Index columns)
    : errors(model.k(), columns),
      variances(model.k()),
      model_(model),
      data_(data),
      k_(model.k()),
      unstarted_(k_) {
  const Index size = k_ * std::max(model.p + model.d, model.q + 1);
  ar_ = loadings_ = Matrix(size, k_), state_ = Matrix(size, columns), gains_ = Matrix(k_, size);
  const std::vector<Matrix> ar = model.integrated();
  for (Index lag = 0; lag < length(ar); ++lag) set_block(ar_, k_ * lag, 0, ar[lag]);
  set_block(loadings_, 0, 0, Matrix::identity(k_));
  for (Index lag = 1; lag <= model.q; ++lag) set_block(loadings_, k_ * lag, 0, model.ma(lag));
  covariance_ = noise_ = product(product(loadings_, model.sigma), transposed(loadings_));
  before_.assign(size, kNaN);
}

// If the levels start from 0, the state is that of the differences.
VectorFilter::VectorFilter(const Varma& model, const VectorData& data, Index columns, Monitor& monitor)
    : VectorFilter(model, data, columns) {
  Matrix transition(noise_.rows(), noise_.rows());
  for (Index lag = 1; lag <= model.p; ++lag) set_block(transition, k_ * (lag - 1), 0, model.ar(lag));
  for (Index i = k_; i < transition.rows(); ++i) transition(i - k_, i) = 1;
  const std::optional<Matrix> stationary = solve_lyapunov(std::move(transition), noise_, monitor);
  usable_ = stationary.has_value();
  if (stationary) covariance_ = *stationary;
  if (model.d > 0) start_differences();
}

// The unknown levels add to the state the AR polynomial times any polynomial of a degree below d.
void VectorFilter::start_differences() {
  Matrix directions(noise_.rows(), k_ * model_.d);
  for (Index shift = 0; shift < model_.d; ++shift) {
    set_block(directions, k_ * shift, k_ * shift, Matrix::identity(k_));
    for (Index lag = 1; lag <= model_.p; ++lag)
      set_block(directions, k_ * (shift + lag), k_ * shift, scaled(model_.ar(lag), -1));
  }
  Matrix weighted = transposed(directions);
  for (Index j = 0; j < weighted.rows(); ++j) {
    for (Index i = 0; i < weighted.cols(); ++i) weighted(j, i) *= model_.sigma(j % k_, j % k_);
  }
  diffuse_ = product(directions, weighted);
  unstarted_.assign(k_, model_.d);
}

VectorFilter VectorFilter::started(const Varma& model, const VectorData& data, Index columns, bool latest,
                                   Monitor& monitor) {
  const bool known = model.conditional || (latest && model.q == 0);
  const Index end = known ? end_of_run(data, model.p + model.d, latest) : -1;
  require(end >= 0 || !model.conditional, "data",
          "The series have too few complete rows in a run for this model.");
  VectorFilter filter =
      end < 0 ? VectorFilter(model, data, columns, monitor) : VectorFilter(model, data, columns);
  require(filter.usable(), "model", "The model is not stationary. Use a difference, or least squares.");
  if (end >= 0) filter.start_after(end);
  return filter;
}

void VectorFilter::start_after(Index end) {
  for (time_ = end - model_.p - model_.d; time_ < end; ++time_) {
    for (Index i = 0; i < k_; ++i)
      state_(i, 0) = data_.series[i][time_] - (model_.conditional ? 0 : terms_part(model_, data_, i, time_));
    advance(state_);
  }
  add_terms();
}

double VectorFilter::mean(Index series) const {
  return state_(series, 0) + (model_.conditional ? 0 : terms_part(model_, data_, series, time_));
}

double VectorFilter::variance(Index series) const {
  return unstarted_[series] > 0 ? kInfinity : covariance_(series, series);
}

void VectorFilter::step(const Matrix& further) {
  const bool within = time_<data_.size(), starting = diffuse_.rows()> 0,
             whole = within && data_.has_row(time_);
  steady_ = steady_ && whole;
  for (Index i = 0; i < k_; ++i) {
    if (!steady_) variances[i] = kNaN;
    if (!within || std::isnan(data_.series[i][time_])) continue;
    errors(i, 0) = data_.series[i][time_] - mean(i);
    for (Index j = 1; j < errors.cols(); ++j) errors(i, j) = further(i, j - 1) - state_(i, j);
    if (!steady_) unstarted_[i] > 0 ? set_diffuse_gain(i) : set_gain(i);
    for (Index r = 0; r < state_.rows(); ++r)
      add_row(state_.row(r), gains_(i, r), {errors.row(i), errors.cols()});
  }
  advance(state_), ++time_, add_terms();
  if (steady_) return;
  advance_covariance(covariance_);
  add_row(covariance_.row(0), 1, noise_.values());
  if (starting) advance_covariance(diffuse_);
  if (starting && *std::max_element(unstarted_.begin(), unstarted_.end()) == 0) diffuse_ = {};
  steady_ = whole && !starting;
  for (Index r = 0; r < covariance_.rows(); ++r) {
    steady_ = steady_ && std::abs(covariance_(r, r) - before_[r]) <= kSteady * model_.sigma(r % k_, r % k_);
    before_[r] = covariance_(r, r);
  }
}

void VectorFilter::set_gain(Index series) {
  const Index size = covariance_.rows();
  const double variance = variances[series] = covariance_(series, series);
  usable_ = usable_ && variance > 0;
  scratch_.assign(covariance_.row(series), covariance_.row(series) + size);
  for (Index r = 0; r < size; ++r) gains_(series, r) = scratch_[r] / variance;
  subtract_outer(covariance_, {gains_.row(series), size}, scratch_);
}

void VectorFilter::set_diffuse_gain(Index series) {
  const Index size = covariance_.rows();
  const Vector unknown = diffuse_.column(series, size), known = covariance_.column(series, size);
  Vector gain = unknown, rest = known;
  for (Index r = 0; r < size; ++r)
    gains_(series, r) = gain[r] /= unknown[series], rest[r] -= gain[r] * known[series];
  subtract_outer(diffuse_, gain, unknown);
  subtract_outer(covariance_, gain, rest), subtract_outer(covariance_, known, gain);
  --unstarted_[series];
}

void VectorFilter::shock(Span change) {
  for (Index r = 0; r < state_.rows(); ++r) state_(r, 0) += change[r];
}

// Multiplies by the transition matrix: each block moves up, and gains its AR matrix times the first.
void VectorFilter::advance(Matrix& state) {
  const Index cols = state.cols();
  Vector &values = state.values(), &top = scratch_;
  top.assign(values.begin(), values.begin() + k_ * cols);
  std::fill(std::copy(values.begin() + k_ * cols, values.end(), values.begin()), values.end(), 0.0);
  for (Index r = 0; r < k_ * (model_.p + model_.d); ++r) {
    for (Index j = 0; j < k_; ++j) add_row(state.row(r), ar_(r, j), {top.data() + j * cols, cols});
  }
}

void VectorFilter::advance_covariance(Matrix& covariance) {
  advance(covariance);
  for (Index i = 0; i < covariance.rows(); ++i) {
    for (Index j = 0; j < i; ++j) std::swap(covariance(i, j), covariance(j, i));
  }
  advance(covariance);
}

void VectorFilter::add_terms() {
  if (!model_.conditional || data_.terms.empty() || time_ >= length(data_.terms[0])) return;
  for (Index i = 0; i < k_; ++i) state_(i, 0) += terms_part(model_, data_, i, time_);
}

}  // namespace bj
