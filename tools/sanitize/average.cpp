#include "average.h"

#include <cstdio>
#include <numeric>
#include <random>

#include "average/answers.h"
#include "average/breaks.h"
#include "average/find_zeros.h"
#include "average/fit_average.h"
#include "average/pool.h"
#include "average/support.h"
#include "base/statistics.h"
#include "batch/workers.h"

namespace {

using bj::Index;
using bj::Vector;

class Inputs {
 public:
  Inputs(const Vector& y, unsigned seed) : engine_(seed), size_(bj::length(y)) { input.values = y; }

  void draw_options() {
    const Vector periods[] = {{}, {4}, {12}, {7, 30.5}, {52.18}, {3, 12}};
    bj::AutomaticOptions& options = input.options;
    input.calendar.declared = options.periods = periods[engine_() % 6];
    options.averaging = options.logs = true, options.seeks_periods = one_in(2),
    input.calendar.fine = one_in(3);
    if (one_in(5)) options.d = engine_() % 3;
    if (one_in(8)) options.seasonal_differences = {1};
    if (one_in(4)) options.outliers = one_in(2);
    options.seeks_lambda = bj::Range(input.values).low > 0 && one_in(4);
  }

  void draw_calendar() {
    bj::DateFamily family{{}, false};
    Vector wave;
    for (Index t = 0; t < size_; ++t)
      input.calendar.weekdays.push_back(t % 7), family.keys.push_back(bj::real(t % 11)),
          wave.push_back(bj::real(t % 5));
    if (one_in(3)) input.calendar.families = {family};
    bj::Regressors form{size_};
    form.add(wave, bj::Source::kCalendar);
    if (one_in(5)) input.calendar.effects = {{form}, {}};
  }

  void draw_zeros(bj::Monitor& monitor) {
    if (one_in(4)) {
      input.support = one_in(2) ? bj::Support::kCounts : bj::Support::kAmounts,
      input.options.logs = input.options.seeks_lambda = false;
      for (double& value : input.values) value = std::min(std::round(std::abs(value)), 1e6);
    }
    find_zeros();
    if (one_in(10)) input.zeros.exit = size_ / 2;
    if (!one_in(8)) return;
    for (Index t = 0; t < size_; ++t) input.zeros.closed.push_back(t % 4 == 1);
    input.zeros.open_in_cycle = 3, input.zeros.launch = size_ / 9;
    input.values = bj::without_zeros(input.values, input.zeros, monitor);
  }

  // Each column is a driver, which the first models may do without.
  void add_drivers(const Vector& xreg, Index columns) {
    input.given.regressors.rows = input.bare.regressors.rows = size_;
    input.drivers = bj::Matrix(size_, columns);
    for (Index j = 0; j < columns; ++j) {
      for (Index t = 0; t < size_; ++t) {
        const double value = xreg[j * (bj::length(xreg) / columns) + t];
        input.drivers(t, j) = std::isfinite(value) ? value : 0;
      }
      input.past.push_back(one_in(3));
      input.driver_columns.push_back(input.past[j] ? -1 : input.given.regressors.columns());
      if (!input.past[j]) input.given.regressors.add(input.drivers.column(j, size_), bj::Source::kGiven);
    }
    if (input.given.regressors.columns() > 0 && one_in(3)) input.given.holidays = {0};
  }

  bj::AverageInput input{};

 private:
  // The rules run on a copy with runs of zeros, closed times and gaps, which a flag may mark.
  void find_zeros() {
    Vector values = input.values;
    bj::Matrix flag(size_, 1);
    for (Index t = 0; t < size_; ++t) {
      flag(t, 0) = t % 11 == 3 ? 1 : t % 50 == 49 ? bj::kNaN : 0;
      const bool zero = t < size_ / 5 || t >= size_ - size_ / 6 || t % 24 == 1 || flag(t, 0) == 1;
      values[t] = t % 24 == 5 ? bj::kNaN : zero ? 0 : std::abs(values[t]);
    }
    const Vector periods{4, 24, 52.18};
    bj::find_zeros({values, periods, flag, flag, true, true, true}, {});
    bj::choose_support(values, {}, true, {});
  }

  bool one_in(unsigned count) { return engine_() % count == 0; }

  std::mt19937 engine_;
  Index size_;
};

// The regressors and the drivers stay at 0 in the future.
bj::Average with_future(bj::Average average, Index horizon) {
  for (bj::Family& family : average.families) {
    bj::Regressors longer{average.size() + horizon};
    for (Index j = 0; j < family.regressors.columns(); ++j) {
      Vector column = family.regressors.column(j).copy();
      column.resize(longer.rows);
      longer.add(column, bj::Source::kGiven);
    }
    family.regressors = longer;
  }
  bj::Matrix drivers(average.size() + horizon, average.drivers.cols());
  std::copy(average.drivers.values().begin(), average.drivers.values().end(), drivers.values().begin());
  average.deviations = bj::Matrix(horizon, drivers.cols(), 1), average.drivers = drivers;
  return average;
}

double sum_of_limits(const bj::Average& average, const bj::Question& question, bj::Monitor& monitor) {
  const bj::Pooled pooled = bj::pool_views(average, question, {}, monitor);
  bj::Views views{{}, average.support};
  for (const bj::Answer& answer : pooled.answers) views.forecasts.push_back(answer.forecasts());
  const Vector points{0.1, 0.5, 0.999};
  std::vector<Vector> scores;
  for (const bj::Indices& paths : bj::paths_of_views(pooled.weights, points))
    scores.emplace_back(views.cases() * paths.size(), 1);
  bj::pool_paths(views, pooled.weights, points, {scores.begin(), scores.end()}, false, monitor);
  const Vector limits = bj::present(
      bj::pool_quantiles(views, pooled.weights, bj::Matrix(views.cases(), 1, 2), monitor).values());
  return std::accumulate(limits.begin(), limits.end(), 0.0);
}

Vector batch_on(int threads, bool finished) {
  Vector sums(16);
  bj::Workers workers(threads);
  std::vector<std::shared_ptr<bj::Workers::Task>> tasks;
  for (unsigned seed = 0; seed < sums.size(); ++seed) {
    tasks.push_back(workers.start([&sums, seed](bj::Monitor& monitor) {
      std::mt19937 engine(seed);
      Vector y(30 * seed + 1), xreg(y.size() + 3);
      for (Index t = 0; t < bj::length(y); ++t) {
        xreg[t] = static_cast<double>(engine() % 9);
        y[t] = 20 + bj::real(t % 4) + xreg[t] + static_cast<double>(engine() % 5);
      }
      sums[seed] = try_average(y, xreg, seed % 2, 3, seed, monitor);
    }));
  }
  bj::Monitor monitor;
  for (Index i = 0; i < (finished ? bj::length(tasks) : 2); ++i) {
    try {
      workers.finish(*tasks[i], monitor);
    } catch (const bj::Error&) {
      sums[i] = -1;
    }
  }
  return finished ? sums : Vector();
}

}  // namespace

double try_average(const Vector& y, const Vector& xreg, Index columns, Index horizon, unsigned seed,
                   bj::Monitor& monitor) {
  Inputs inputs(y, seed);
  for (double& value : inputs.input.values) value = std::isfinite(value) ? value : bj::kNaN;
  inputs.draw_options(), inputs.draw_calendar(), inputs.draw_zeros(monitor),
      inputs.add_drivers(xreg, columns);
  if (bj::count_present(inputs.input.values) == 0) return 0;
  const bj::Tuning tuning;
  const bj::Average average = bj::fit_average(inputs.input, tuning, monitor).average;
  bj::find_break(average, false, tuning, monitor);
  bj::Question future{bj::Question::Purpose::kFuture, {}, true};
  for (Index lead = 1; lead <= horizon; ++lead) future.cases.add(average.size(), lead);
  return sum_of_limits(average, bj::about_past(0, average.size(), 1 + seed % 3), monitor) +
         (horizon > 0 ? sum_of_limits(with_future(average, horizon), future, monitor) : 0);
}

unsigned count_wrong_in_batch() {
  batch_on(3, false);
  const bool same = batch_on(1, true) == batch_on(3, true);
  if (!same) std::printf("A batch depends on its threads.\n");
  return same ? 0 : 1;
}
