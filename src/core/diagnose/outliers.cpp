#include "outliers.h"

#include <cmath>
#include <utility>

#include "../model/polynomial.h"

namespace bj {
namespace {

constexpr double kNormalQuartile = 0.6744897501960817;
constexpr double kGross = 4;  // robust deviations

// The mean of the middle two, so that negating the values negates it.
double median(Vector& values) {
  const auto middle = values.begin() + length(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return values.size() % 2 == 1 ? *middle : (*middle + *std::max_element(values.begin(), middle)) / 2;
}

// The products of a column with an additive outlier's trace, for every time at once: the trace's filter, run
// backwards.
Vector match_trace(const Model& model, Vector column) {
  std::reverse(column.begin(), column.end());
  column = divide(multiply(column, model.integrated), model.ma, length(column));
  std::reverse(column.begin(), column.end());
  return column;
}

// The sizes, increasing, of the differences that are not their median. Empty unless most of them are.
Vector departures_from_ties(Span differences, Span y, const Mask& observed) {
  Vector masked = y.copy();
  for (Index t = 0; t < y.size(); ++t) masked[t] = observed[t] ? y[t] : kNaN;
  const Vector differenced = multiply(masked, differences);
  Vector values;
  Vector levels;
  for (Index t = differences.size() - 1; t < y.size(); ++t) {
    if (std::isnan(differenced[t])) continue;
    values.push_back(differenced[t]);
    levels.push_back(std::abs(y[t]));
  }
  if (values.empty()) return {};
  const double centre = median(values);
  const double rounding = 64 * kEpsilon * median(levels);
  Vector sizes;
  for (const double value : values) {
    if (std::abs(value - centre) > rounding) sizes.push_back(std::abs(value - centre));
  }
  if (2 * length(sizes) > length(values)) return {};
  std::sort(sizes.begin(), sizes.end());
  return sizes;
}

// The logarithm of Gamma(a + 1/2) / Gamma(a), without std::lgamma, which writes to a global.
double log_gamma_ratio(double a) {
  if (a < 100) return std::log(std::tgamma(a + 0.5) / std::tgamma(a));
  return 0.5 * std::log(a) - 1 / (8 * a) + 1 / (192 * a * a * a);
}

// The logarithm of Student's two-sided tail, where `fall` is log(1 + t^2 / df), by the hypergeometric series
// of the incomplete beta function.
double log_student_tail(double fall, double df) {
  const double a = df / 2;
  const double x = std::exp(-fall);
  double sum = 0;
  double term = 1;
  for (Index k = 0; term > kEpsilon * sum; ++k) {
    sum += term;
    term *= x * (a + 0.5 + real(k)) / (a + 1 + real(k));
  }
  return log_gamma_ratio(a) - a * fall + 0.5 * std::log(-std::expm1(-fall) / kPi) + std::log(sum / a);
}

// The log of the two-sided normal tail.
double log_normal_tail(double z) {
  if (z < 30) return std::log(std::erfc(z / std::sqrt(2.0)));
  return -z * z / 2 - std::log(z * std::sqrt(kPi / 2)) + std::log1p((3 / (z * z) - 1) / (z * z));
}

double wallace_factor(Index df) { return (8 * real(df) + 1) / (8 * real(df) + 3); }

}  // namespace

double robust_deviation(Vector values) {
  if (values.empty()) return 0;
  const double centre = median(values);
  for (double& value : values) value = std::abs(value - centre);
  const double typical = median(values) / kNormalQuartile;
  const double overall = std::sqrt(dot(values, values) / real(length(values)));
  return typical > 1e-14 * overall ? typical : overall;
}

OutlierScan::OutlierScan(const Model& model, const Mask& observed, const Matrix& whitened,
                         double least_deviation, Monitor& monitor)
    : observed_(observed),
      monitor_(monitor),
      start_up_(model.spec.start_up()),
      residuals_(whitened.column(whitened.cols() - 1, whitened.rows())) {
  Model invertible = model;
  Vector arma = model.arma;
  make_invertible(model.spec, arma);
  invertible.set(arma);
  weights_ = inverse_weights(invertible, whitened.rows());
  for (Index j = 0; j < whitened.cols(); ++j, monitor.check()) {
    matched_.push_back(match_trace(invertible, whitened.column(j, whitened.rows())));
  }
  Vector given = residuals_;
  given.erase(std::remove(given.begin(), given.end(), 0.0), given.end());
  deviation_ = std::max(robust_deviation(std::move(given)), least_deviation);
}

Vector OutlierScan::scores(Span trace, const std::vector<Vector>& products) const {
  monitor_.check();
  const Extent extent(observed_);
  Vector energy(trace.size() + 1);
  for (Index j = 0; j < trace.size(); ++j) energy[j + 1] = energy[j] + square(trace[j]);
  Vector result(trace.size());
  for (Index t = extent.begin; t < extent.end; ++t) {
    const Index unseen = std::clamp<Index>(extent.begin + start_up_ - t, 0, extent.end - t);
    const double whole = energy[extent.end - t] - energy[unseen];
    double left = whole;
    for (Index j = 0; j + 1 < length(products); ++j) left -= square(products[j][t]);
    if (observed_[t] && whole > 1e-6 && left > 0.01 * whole) {
      result[t] = std::abs(products.back()[t]) / (deviation_ * std::sqrt(left));
    }
  }
  return result;
}

Vector OutlierScan::decaying(double decay) const {
  std::vector<Vector> products = matched_;
  for (Vector& column : products) {
    for (Index t = length(column) - 2; t >= 0; --t) column[t] += decay * column[t + 1];
  }
  return scores(divide(weights_, Vector{1, -decay}, length(weights_)), products);
}

Vector OutlierScan::block(Index width) const {
  const Index n = length(weights_);
  Vector trace(n);
  Vector product(n);
  for (Index lag = 0; lag < width; ++lag) {
    for (Index t = lag; t < n; ++t) {
      trace[t] += weights_[t - lag];
      product[t - lag] += matched_.back()[t];
    }
  }
  return scores(trace, {product});
}

Vector OutlierScan::innovations() const {
  Vector result = residuals_;
  for (double& value : result) value = std::abs(value) / deviation_;
  return result;
}

std::vector<GrossValue> gross_values(Span y, const Mask& observed, Index reach, Monitor& monitor) {
  Indices times;
  Vector values;
  for (Index t = 0; t < y.size(); ++t) {
    if (!observed[t]) continue;
    times.push_back(t);
    values.push_back(y[t]);
  }
  const Index n = length(values);
  const Index width = std::min(2 * reach + 1, n);
  Vector distances(n);
  Vector steps;
  Vector window;
  Pacer pacer(monitor, 20 * width);
  for (Index i = 0; i < n; ++i, pacer.step()) {
    const auto first = values.begin() + std::clamp<Index>(i - reach, 0, n - width);
    window.assign(first, first + width);
    distances[i] = values[i] - median(window);
    if (i > 0) steps.push_back((values[i] - values[i - 1]) / std::sqrt(2.0));
  }
  // A smooth series is its own running median, so its steps bound the scale too.
  const double bound = kGross * std::max(robust_deviation(distances), robust_deviation(steps));
  std::vector<GrossValue> gross;
  for (Index i = 0; i < n; ++i) {
    if (std::abs(distances[i]) > bound) gross.push_back({times[i], distances[i]});
  }
  std::stable_sort(gross.begin(), gross.end(), [](const GrossValue& a, const GrossValue& b) {
    return std::abs(a.distance) > std::abs(b.distance);
  });
  return gross;
}

double deviation_of_ties(const Spec& spec, Span y, const Mask& observed) {
  // So few departures are the outliers, and say nothing of what is ordinary.
  const Index few = std::clamp<Index>(y.size() / 40, 1, 3);
  const Index changes = length(departures_from_ties(Vector{1, -1}, y, observed));
  if (changes > 0 && changes <= 2 * few) return 0;
  Vector sizes = departures_from_ties(spec.differences, y, observed);
  Index echoes = length(spec.difference_lags) + 1;
  if (sizes.empty()) {
    sizes = departures_from_ties(Vector{1}, y, observed);
    echoes = 1;
  }
  if (length(sizes) <= echoes * few) return 0;
  // The second bound holds when most of the departures are gross.
  return std::min(sizes[length(sizes) / 2], 20 * sizes[length(sizes) / 10]);
}

double normal_score(double ratio, Index observations, Index df) {
  if (!(ratio > 0) || df < 1) return 0;
  const double fall = ratio / real(observations);
  double score = wallace_factor(df) * std::sqrt(real(df) * fall);
  // Here the approximation is good, and the series would be slow.
  if (fall < 1e-4) return score;
  const double target = log_student_tail(fall, real(df));
  for (int step = 0; step < 5; ++step) {
    const double tail = log_normal_tail(score);
    score += (tail - target) * std::sqrt(kPi / 2) * std::exp(tail + score * score / 2);
  }
  return score;
}

double ratio_for_score(double score, Index observations, Index df) {
  return square(score / wallace_factor(df)) * real(observations) / real(df);
}

}  // namespace bj
