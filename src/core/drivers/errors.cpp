#include "errors.h"

#include <cmath>
#include <utility>

#include "../base/linalg.h"

namespace bj {
namespace {

// Finer times share the coefficients of their hour.
constexpr Index kMostHours = 24;

// A column whose errors are this much smaller than its values is one that the filter removes.
constexpr double kRoundingError = 1e-7;

// The mean absolute value of a standard normal variable.
constexpr double kMeanAbsolute = 0.7979;

// A sample that stands for `rows` times fewer independent rows.
Sample thinned(Sample sample, double rows) {
  return {scaled(std::move(sample.products), 1 / rows), sample.count / rows};
}

// Replaces the response by what these coefficients leave of it.
void take_out(Span coefs, Matrix& products) {
  const Index last = coefs.size();
  for (Index j = 0; j < last; ++j) {
    const double before = products(j, last);
    products(j, last) = products(last, j) = before - dot({products.row(j), last}, coefs);
    products(last, last) -= coefs[j] * (before + products(j, last));
  }
}

}  // namespace

Errors::Errors(const std::vector<Vector>& columns, const std::vector<Group>& groups, Span series,
               const Model& noise, const Drivers& drivers, Monitor& monitor)
    : drivers_(drivers),
      table_(series.size(), length(columns) + 1),
      units_(table_.cols(), 1),
      weights_(series.size()) {
  Mask observed(series.size());
  Vector sizes(table_.cols());
  for (Index t = 0; t < table_.rows(); ++t) {
    observed[t] = !std::isnan(series[t]);
    for (Index j = 0; j < table_.cols(); ++j) {
      table_(t, j) = j < response() ? columns[j][t] : (observed[t] != 0 ? series[t] : 0);
      sizes[j] = std::max(sizes[j], std::abs(table_(t, j)));
    }
  }
  const Vector variances = filter_by_day(noise, drivers.day, observed, table_, monitor);
  double count = 0;
  for (Index t = 0; t < table_.rows(); ++t) {
    const bool counts = observed[t] != 0 && std::isfinite(variances[t]);
    if (counts) weights_[t] = 1, count += 1, mean_log_variance_ += std::log(variances[t]);
    const double factor = counts ? 1 / std::sqrt(variances[t]) : 0;
    for (Index j = 0; j < table_.cols(); ++j) table_(t, j) = counts ? factor * table_(t, j) : 0;
  }
  mean_log_variance_ /= std::max(count, 1.0);
  for (const Group& group : groups) rescale(group.columns, sizes);
  rescale({response()}, sizes);
}

void Errors::rescale(const Indices& columns, const Vector& sizes) {
  double size = 0, squares = 0;
  for (const Index j : columns) size = std::max(size, sizes[j]);
  for (Index t = 0; t < table_.rows(); ++t) {
    for (const Index j : columns) squares += square(table_(t, j) / size);
  }
  const double relative = std::sqrt(squares / real(table_.rows() * length(columns)));
  const bool removed = !(relative > (columns[0] == response() ? 0 : kRoundingError));
  for (const Index j : columns) units_[j] = removed ? 1 : relative * size;
  for (Index t = 0; t < table_.rows(); ++t) {
    for (const Index j : columns) table_(t, j) = removed ? 0 : table_(t, j) / units_[j];
  }
}

double Errors::deviation() const {
  double squares = 0, count = 0;
  for (Index t = 0; t < table_.rows(); ++t) squares += square(table_(t, response())), count += weights_[t];
  return units_[response()] * std::sqrt(squares / count * std::exp(mean_log_variance_));
}

void Errors::weigh_by(const Errors& remaining, double largest) {
  const Vector errors = remaining.column(remaining.response());
  const Index day = drivers_.day;
  Vector sums(day), counts(day);
  for (Index t = 0; t < length(errors); ++t)
    sums[t % day] += std::abs(errors[t]), counts[t % day] += weights_[t];
  double squares = 0, daily_squares = 0, daily_sum = 0;
  for (Index t = 0; t < length(errors); ++t) {
    const double limit = largest * sums[t % day] / counts[t % day] / kMeanAbsolute;
    if (std::abs(errors[t]) > limit) weights_[t] *= limit / std::abs(errors[t]);
    squares += square(errors[t]), daily_sum += errors[t];
    if ((t + 1) % day == 0) daily_squares += square(std::exchange(daily_sum, 0));
  }
  if (daily_squares > squares) rows_for_one_ = daily_squares / squares;
}

std::vector<HourlyFit> Errors::regressions(const std::vector<Group>& groups, const Indices& ends,
                                           Monitor& monitor) const {
  const Index size = table_.cols();
  std::vector<Sample> hours(std::min(drivers_.day, kMostHours), {Matrix(size, size), 0});
  std::vector<HourlyFit> fits;
  Pacer pacer(monitor, size * size);
  Index t = 0;
  for (const Index end : ends) {
    for (; t < end; ++t, pacer.step()) {
      if (weights_[t] == 0) continue;
      Sample& hour = hours[hour_of(t, drivers_, length(hours))];
      hour.count += 1;
      for (Index j = 0; j < size; ++j)
        add_multiple(hour.products.row(j) + j, weights_[t] * table_(t, j), {table_.row(t) + j, size - j});
    }
    for (Sample& hour : hours) {
      for (Index a = 0; a < size; ++a) {
        for (Index b = 0; b < a; ++b) hour.products(a, b) = hour.products(b, a);
      }
    }
    fits.push_back(regression(hours, groups, monitor));
  }
  return fits;
}

// First for all the hours together, and then for each on what that leaves.
HourlyFit Errors::regression(const std::vector<Sample>& hours, const std::vector<Group>& groups,
                             Monitor& monitor) const {
  const Index count = length(hours), last = response();
  Sample all{Matrix(last + 1, last + 1), 0};
  for (const Sample& hour : hours)
    add_multiple(all.products.row(0), 1, hour.products.values()), all.count += hour.count;
  const Shrunk common = shrunk_regression({thinned(std::move(all), rows_for_one_)}, 1, groups, monitor);
  Shrunk own{Matrix(1, last), {Matrix(last, last)}, Vector(groups.size())};
  if (count > 1) {
    const double within = std::min(rows_for_one_, real(drivers_.day) / real(count));
    std::vector<Sample> left;
    for (const Sample& hour : hours) {
      left.push_back(thinned(hour, within));
      take_out(common.coefs.values(), left.back().products);
    }
    own = shrunk_regression(left, within / rows_for_one_, groups, monitor);
  }
  HourlyFit fit{std::move(own.coefs), std::move(own.covariances), std::move(own.gains), Mask(last)};
  add_multiple(fit.gains.data(), 1, common.gains);
  for (Index hour = 0; hour < count; ++hour) {
    for (Index a = 0; a < last; ++a) {
      const double unit = units_[last] / units_[a];
      if (fit.coefs(hour, a) != 0) fit.by_hour[a] = 1;
      fit.coefs(hour, a) = unit * (fit.coefs(hour, a) + common.coefs(0, a));
      for (Index b = 0; b < last; ++b) {
        double& covariance = fit.covariances[hour](a, b);
        covariance = unit * units_[last] / units_[b] * (covariance + common.covariances[0](a, b));
      }
    }
  }
  return fit;
}

}  // namespace bj
