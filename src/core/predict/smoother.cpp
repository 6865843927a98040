#include "smoother.h"

#include <cmath>

#include "../base/linalg.h"
#include "kalman.h"

namespace bj {
namespace {

// What the backward pass needs from the forward one: each time's error and the state's covariance with it.
struct History {
  template <class Columns>
  void visit(Index t, Role /*role*/, const Columns& errors_now, double /*variance*/, const Columns& /*w*/) {
    errors[t] = errors_now[0];
    std::copy_n(filter.lead, leads.cols(), leads.row(t));
  }

  const KalmanFilter<double>& filter;
  Vector errors;
  Matrix leads;
};

// The score of the later innovations for the state's error, and its variance (de Jong 1989).
class BackwardPass {
 public:
  explicit BackwardPass(const Model& model)
      : model_(model), size_(model.spec.kalman_size()), score_(size_), information_(size_, size_) {}

  // From one time to the time before it, where the state was corrected by `gain` times its error.
  void step_back(Span gain) {
    pull_back(score_.data(), 1, gain);
    for (Index i = 0; i < size_; ++i) pull_back(information_.row(i), 1, gain);
    for (Index j = 0; j < size_; ++j) pull_back(information_.row(0) + j, size_, gain);
  }

  void add_innovation(double error, double variance) {
    score_[0] += error / variance;
    information_(0, 0) += 1 / variance;
  }

  double shift(Span lead) const { return dot(lead, score_); }
  double explained(Span lead) const { return dot(lead, times(information_, lead)); }

 private:
  // Multiplies a strided vector by the transposes of the transition and then of the correction.
  void pull_back(double* values, Index stride, Span gain) const {
    const double last = values[(size_ - 1) * stride];
    for (Index i = size_ - 1; i > 0; --i) values[i * stride] = values[(i - 1) * stride];
    values[0] = 0;
    for (const Index lag : model_.spec.integrated_lags) {
      values[(size_ - lag) * stride] -= model_.integrated[lag] * last;
    }
    double corrected = 0;
    for (Index i = 0; i < gain.size(); ++i) corrected += gain[i] * values[i * stride];
    values[0] -= corrected;
  }

  const Model& model_;
  Index size_;
  Vector score_;
  Matrix information_;
};

// Fills each missing value that the observations before it determine.
Smoothed smooth_forwards(const Model& model, const Mask& observed, const Vector& noise, Monitor& monitor) {
  const Spec& spec = model.spec;
  const Index begin = Extent(observed).begin;
  const Index size = spec.kalman_size();
  const DiffusePlan plan(spec, observed, begin, length(noise), monitor);
  Arena<double> arena;
  KalmanFilter<double> filter(Arma<double>(spec, model.arma.data(), arena), 1, arena);
  History history{filter, Vector(plan.roles.size()), Matrix(length(plan.roles), size)};
  run_kalman<1>(filter, spec, noise.data() + begin, 1, plan, arena, monitor, history);

  Smoothed result{Vector(noise.size(), kNaN), Vector(noise.size(), kInfinity)};
  BackwardPass backward(model);
  Pacer pacer(monitor, 4 * size * size);
  auto direction = plan.directions.rbegin();
  for (Index t = length(plan.roles) - 1; t >= spec.start_up(); --t, pacer.step()) {
    const Span lead(history.leads.row(t), size);
    Vector gain;
    if (plan.roles[t] == Role::kObserved) {
      for (const double covariance : lead) gain.push_back(covariance / lead[0]);
    } else if (plan.roles[t] == Role::kStartUp) {
      gain = Span(continue_homogeneous(spec, *direction++, size)).slice(spec.start_up() - 1, size).copy();
    }
    backward.step_back(gain);
    if (plan.roles[t] == Role::kObserved) backward.add_innovation(history.errors[t], lead[0]);
    if (plan.roles[t] != Role::kMissing) continue;
    result.mean[begin + t] = noise[begin + t] - history.errors[t] + backward.shift(lead);
    result.variance[begin + t] = std::max(0.0, lead[0] - backward.explained(lead));
  }
  return result;
}

}  // namespace

Smoothed smooth(const Spec& spec, Span coefs, const Data& data, Monitor& monitor) {
  const Model model(spec, coefs);
  Mask observed = data.observed();
  require(is_stationary(spec, coefs), "model", "The AR part is not stationary, so gaps cannot be filled.");
  require(Extent(observed).size() > spec.start_up(), "data", "The series is shorter than its differences.");
  check_gap_limit(spec, 1);
  require(real(data.size()) * real(spec.kalman_size()) <= 1e9, "limit",
          "The series is too long to smooth with this model. Fill its gaps in parts.");
  const Span regression = spec.regression(coefs);
  Vector noise = noise_table(data, regression, observed).values();
  Smoothed result = smooth_forwards(model, observed, noise, monitor);
  // An ARIMA model is the same backwards, which reaches the gaps at the start.
  std::reverse(observed.begin(), observed.end());
  std::reverse(noise.begin(), noise.end());
  const Smoothed reversed = smooth_forwards(model, observed, noise, monitor);
  for (Index t = 0, mirror = data.size() - 1; t < data.size(); ++t, --mirror) {
    if (std::isnan(result.mean[t])) {
      result.mean[t] = reversed.mean[mirror];
      result.variance[t] = reversed.variance[mirror];
    }
    for (Index j = 0; j < data.terms(); ++j) result.mean[t] += regression[j] * data.term(t, j);
    if (std::isnan(result.mean[t])) result.variance[t] = kInfinity;
    if (std::isfinite(data.y(t))) {
      result.mean[t] = data.y(t);
      result.variance[t] = 0;
    }
  }
  return result;
}

}  // namespace bj
