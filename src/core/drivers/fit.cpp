#include "fit.h"

#include <utility>

#include "../base/statistics.h"
#include "../model/cycles.h"
#include "shared.h"

namespace bj {
namespace {

// Only data finer than days are taken hour by hour.
DayAndWeek day_and_week(Span cycles, Index count, const Tuning& tuning) {
  DayAndWeek whole(cycles);
  if (real(whole.day) < tuning.shortest_day || real(count) < tuning.fewest_days * real(whole.day))
    whole.day = 1, whole.week = shortest_period(cycles, kLongestShortPeriod);
  return whole;
}

// The first of each of the equal runs into which the refits divide the distinct origins.
Indices refit_origins(Indices origins, const Tuning& tuning) {
  origins.erase(std::unique(origins.begin(), origins.end()), origins.end());
  const auto run = [&](Index i) {
    return std::floor(tuning.driver_refits * real(i) / real(length(origins)));
  };
  Indices firsts;
  for (Index i = 0; i < length(origins); ++i) {
    if (i == 0 || run(i) != run(i - 1)) firsts.push_back(origins[i]);
  }
  return firsts;
}

Matrix by_rows(const Regressors& regressors, Index first) {
  if (regressors.columns() == 0) return {};
  Matrix table(regressors.rows - first, regressors.columns());
  for (Index j = 0; j < table.cols(); ++j) {
    for (Index t = 0; t < table.rows(); ++t) table(t, j) = regressors.column(j)[first + t];
  }
  return table;
}

// The log of the size of the errors in the units of the data.
double log_error(const DriverRegression& regression, Span series) {
  const double stretch =
      regression.scale && regression.scale->lambda == 0 ? mean_of(transformed(series, BoxCox{0})) : 0;
  return std::log(regression.choice.deviation) + stretch;
}

}  // namespace

Drivers DriverRegression::with(Matrix values) const {
  require(values.cols() == length(layout.usual), "model",
          "The regression does not match its drivers. Fit the model again.");
  Drivers drivers = layout;
  drivers.values = std::move(values);
  return drivers;
}

double usual_value(Span driver) {
  Vector seen = present(driver);
  if (seen.empty()) return kNaN;
  const auto middle = seen.begin() + (length(seen) - 1) / 2;
  std::nth_element(seen.begin(), middle, seen.end());
  return *middle;
}

DriverRegression choose_regression(const DriverData& data, const Tuning& tuning, Monitor& monitor) {
  const Index count = count_present(data.series);
  require(!data.scales.empty() && data.drivers.rows() == data.series.size() &&
              data.drivers.cols() == length(data.past),
          "argument", "The drivers must have a row for each value.");
  const DayAndWeek whole = day_and_week(data.cycles, count, tuning);
  double year = 1;
  for (const double cycle : data.cycles)
    year = cycle <= real(count) && cycle > real(whole.day) ? cycle : year;
  const double span = std::min(std::max(tuning.driver_values, tuning.driver_days * real(whole.day)),
                               tuning.most_driver_values);
  const Index first = std::max<Index>(data.series.size() - static_cast<Index>(span), 0);
  const Span series = data.series.slice(first, data.series.size() - first);
  Drivers drivers{data.drivers, {}, data.past, whole.day, 0, {}};
  drivers.values.drop_first_rows(first);
  for (Index j = 0; j < drivers.values.cols(); ++j)
    drivers.usual.push_back(usual_value(drivers.values.column(j, series.size())));
  const Indices ends = refit_origins(data.origins, tuning);
  Indices before = ends;
  for (Index& end : before) end = std::max<Index>(end - first, 0);
  const DriverRules rules{tuning.cost_of_driver, tuning.cost_of_form, tuning.cost_of_surprise,
                          tuning.largest_driver_error, nearest_whole(tuning.longest_delay)};
  std::vector<DriverRegression> fits;
  Index best = 0;
  for (const Scale& scale : data.scales) {
    const std::vector<SharedEffect> shared = on_scale(data.shared, mean_of(series), scale);
    const Vector values = less_shared(transformed(series, scale), shared, drivers);
    drivers.profile = weekly_profile(values, whole.day, whole.week);
    const DriverProblem problem{
        values, drivers, whole.week, year, by_rows(data.beside, first), scale && scale->lambda == 0};
    const Index shift = (whole.week - first % whole.week) % whole.week;
    fits.push_back({scale,
                    {{}, drivers.usual, drivers.past, whole.day, shift, drivers.profile},
                    year,
                    choose_drivers(problem, rules, before, monitor),
                    ends});
    add_shared(fits.back().choice, shared, drivers);
    if (log_error(fits.back(), series) < log_error(fits[best], series)) best = length(fits) - 1;
  }
  return std::move(fits[best]);
}

}  // namespace bj
