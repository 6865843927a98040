#include "effects.h"

#include "../base/linalg.h"
#include "../base/statistics.h"
#include "../diagnose/least_squares.h"
#include "patterns.h"

namespace bj {
namespace {

// A series with zeros is raised by this share of its mean before its logs are taken.
constexpr double kLift = 0.25;

// One donor's estimate for a driver, and the mean of the driver's departures from its usual value.
struct Slope {
  double size, variance, departure;
};

// Near its mean the series changes by the same ratio as these do in their difference.
Vector log_sizes(Span values) {
  const double lift = Range(values).low > 0 ? 0 : kLift, mean = mean_of(values);
  Vector logs = values.copy();
  for (double& value : logs) value = (1 + lift) * std::log(std::max(value, 0.0) / mean + lift);
  return logs;
}

Vector changes_of(Span values, Index lag, double missing) {
  Vector changes;
  for (Index t = lag; t < values.size(); ++t)
    changes.push_back(std::isnan(values[t] - values[t - lag]) ? missing : values[t] - values[t - lag]);
  return changes;
}

double mean_departure(Vector driver) {
  const double usual = usual_value(driver);
  for (double& value : driver) value = value == usual ? kNaN : value - usual;
  return mean_of(driver);
}

// Adds the slope of each driver that varies in a way that the others do not explain.
void add_slopes(const DriverDonor& donor, Index period, std::vector<std::vector<Slope>>& slopes,
                Monitor& monitor) {
  const Index size = donor.values.size(), lag = size >= 2 * period ? period : 1;
  std::vector<Vector> columns;
  Indices drivers;
  for (Index j = 0; j < donor.drivers.cols(); ++j) {
    Vector changes = changes_of(donor.drivers.column(j, size), lag, 0);
    if (dot(changes, changes) > 0) columns.push_back(std::move(changes)), drivers.push_back(j);
  }
  const Index count = length(drivers);
  const Vector response = changes_of(log_sizes(donor.values), lag, kNaN);
  if (count == 0 || count_present(response) < 2 * count + 4) return;
  for (Index k = 0; k < count; ++k, monitor.check()) {
    std::vector<Span> table(columns.begin(), columns.end());
    std::swap(table[k], table.back());
    table.emplace_back(response);
    const LeastSquares fit(table, monitor);
    const double own = fit.new_length(count - 1);
    if (!(square(own) > 1e-10 * dot(columns[k], columns[k]))) continue;
    const double variance = std::max(fit.residual_squares(count) / real(fit.rows() - count), kEpsilon);
    slopes[drivers[k]].push_back({fit.response_along(count - 1) / own, variance / square(own),
                                  mean_departure(donor.drivers.column(drivers[k], size))});
  }
}

// The mean of the slopes if they vary between the donors by so much.
double mean_slope(const std::vector<Slope>& slopes, double between) {
  double sum = 0, weights = 0;
  for (const Slope& one : slopes)
    sum += one.size / (one.variance + between), weights += 1 / (one.variance + between);
  return sum / weights;
}

double variance_between(const std::vector<Slope>& slopes) {
  const double mean = mean_slope(slopes, 0);
  double misfit = 0, weights = 0, squares = 0;
  for (const Slope& one : slopes)
    misfit += square(one.size - mean) / one.variance, weights += 1 / one.variance,
        squares += 1 / square(one.variance);
  const double excess = misfit - real(length(slopes) - 1), room = weights - squares / weights;
  return excess > 0 && room > 0 ? excess / room : 0;
}

SharedEffect effect_of(Index driver, const std::vector<Slope>& slopes) {
  const double between = variance_between(slopes), count = real(length(slopes));
  SharedEffect effect{driver, mean_slope(slopes, between), between, 0, 0};
  for (const Slope& one : slopes) {
    effect.departure += one.departure / count;
    effect.gain += (square(one.size) - square(one.size - effect.size)) / (one.variance + between) / 2 / count;
  }
  return effect;
}

}  // namespace

std::vector<SharedEffect> common_effects(const std::vector<DriverDonor>& donors, Index period,
                                         const Tuning& tuning, Monitor& monitor) {
  std::vector<std::vector<Slope>> slopes(donors.empty() ? 0 : donors[0].drivers.cols());
  for (const DriverDonor& donor : donors) {
    require(donor.drivers.cols() == length(slopes) && donor.drivers.rows() == donor.values.size(), "argument",
            "Each value of a donor needs its drivers.");
    if (has_ratios(donor.values, tuning)) add_slopes(donor, period, slopes, monitor);
  }
  std::vector<SharedEffect> effects;
  for (Index j = 0; j < length(slopes); ++j) {
    if (slopes[j].empty()) continue;
    const SharedEffect effect = effect_of(j, slopes[j]);
    if (effect.gain * std::pow(real(length(slopes[j])), tuning.donor_exponent) > tuning.cost_of_form)
      effects.push_back(effect);
  }
  return effects;
}

}  // namespace bj
