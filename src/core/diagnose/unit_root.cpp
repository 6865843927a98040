#include "unit_root.h"

#include <cmath>
#include <iterator>

#include "../base/lagged.h"
#include "../base/linalg.h"
#include "least_squares.h"
#include "sample_acf.h"

namespace bj {
namespace {

// Schwert's (1989) two rules for the lags are these multiples of (n / 100)^(1/4).
constexpr double kShortRule = 4;
constexpr double kLongRule = 12;

Index lags_by_rule(double multiple, Index size) {
  return static_cast<Index>(multiple * std::pow(real(size) / 100, 0.25));
}

Index count_terms(Deterministic terms) { return static_cast<Index>(terms); }

// From -1 to 1, so that it is orthogonal to a constant.
Vector centred_time(Index size) {
  Vector time(size);
  for (Index t = 0; t < size; ++t) time[t] = real(2 * t - (size - 1)) / real(size - 1);
  return time;
}

// The sum of the autocovariances about zero, under Bartlett's window (Newey and West 1987).
double long_run_variance(const Vector& errors, Index lags, Monitor& monitor) {
  const Vector products = lagged_products(errors, lags, monitor);
  double sum = products[0];
  for (Index lag = 1; lag <= lags; ++lag) sum += 2 * (1 - real(lag) / real(lags + 1)) * products[lag];
  return sum / real(length(errors));
}

double kpss(Span x, Deterministic terms, Index lags, Monitor& monitor) {
  Vector errors = deviations_from_mean(in_units_of_largest(x));
  const double n = real(x.size());
  if (terms == Deterministic::kTrend) {
    const Vector time = centred_time(x.size());
    add_multiple(errors.data(), -dot(time, errors) / dot(time, time), time);
  }
  if (!(dot(errors, errors) > n * square(kRoundingError))) return kNaN;
  double partial_sum = 0;
  double squares = 0;
  for (const double error : errors) squares += square(partial_sum += error);
  return squares / (n * n * long_run_variance(errors, lags, monitor));
}

// The regression of each change on the deterministic terms, the level before it and earlier changes.
class ChangeRegression {
 public:
  ChangeRegression(Span x, Deterministic terms, Monitor& monitor)
      : levels_(in_units_of_largest(x)),
        changes_(x.size() - 1),
        ones_(x.size() - 1, 1),
        time_(centred_time(x.size() - 1)),
        terms_(count_terms(terms)),
        monitor_(monitor) {
    for (Index t = 0; t < length(changes_); ++t) changes_[t] = levels_[t + 1] - levels_[t];
  }

  // All orders are compared on the rows that the longest has (Ng and Perron 2005).
  Index lags_by_aicc(Index most) const {
    std::vector<Span> columns = regressors(most);
    // With the level before the lags, the first columns are those of each shorter regression.
    std::rotate(columns.begin() + terms_, columns.end() - 1, columns.end());
    const LeastSquares fit = regress(columns, most);
    const double n = real(fit.rows());
    Index best = 0;
    double lowest = kInfinity;
    for (Index lags = 0; lags <= most && terms_ + lags < fit.independent_columns(); ++lags) {
      const double estimates = real(terms_ + lags + 2);
      const double aicc =
          n * std::log(fit.residual_squares(terms_ + lags + 1)) + 2 * estimates * n / (n - estimates - 1);
      if (aicc < lowest) best = lags;
      lowest = std::min(lowest, aicc);
    }
    return best;
  }

  // The t ratio of the level.
  double dickey_fuller(Index lags) const {
    const LeastSquares fit = regress(regressors(lags), lags);
    const Index count = terms_ + lags + 1;
    return fit.independent_columns() > count ? fit.response_along(count - 1) / deviation(fit, count) : kNaN;
  }

  // The t ratio without lags, corrected for the errors' autocorrelation (Hamilton 1994, equation 17.6.12).
  double phillips_perron(Index lags) const {
    const std::vector<Span> columns = regressors(0);
    const LeastSquares fit = regress(columns, 0);
    const Index count = length(columns);
    if (fit.independent_columns() <= count) return kNaN;
    const Vector coefficients = fit.coefficients(count);
    Vector errors = changes_;
    for (Index j = 0; j < count; ++j) add_multiple(errors.data(), -coefficients[j], columns[j]);
    const double n = real(fit.rows());
    const double variance = fit.residual_squares(count) / n;
    const double long_run = long_run_variance(errors, lags, monitor_);
    const double ratio = fit.response_along(count - 1) / deviation(fit, count);
    return std::sqrt(variance / long_run) * ratio -
           n * (long_run - variance) / (2 * std::sqrt(long_run) * fit.new_length(count - 1));
  }

 private:
  static double deviation(const LeastSquares& fit, Index count) {
    return std::sqrt(fit.residual_squares(count) / real(fit.rows() - count));
  }

  Span rows_after(Span column, Index lags) const { return column.slice(lags, length(changes_) - lags); }

  // The level is last.
  std::vector<Span> regressors(Index lags) const {
    std::vector<Span> columns{rows_after(ones_, lags), rows_after(time_, lags)};
    columns.resize(terms_);
    append_lags(columns, changes_, lags, lags);
    columns.push_back(rows_after(levels_, lags));
    return columns;
  }

  LeastSquares regress(std::vector<Span> columns, Index lags) const {
    columns.push_back(rows_after(changes_, lags));
    return {columns, monitor_};
  }

  Vector levels_, changes_, ones_, time_;
  Index terms_;
  Monitor& monitor_;
};

}  // namespace

Index most_unit_root_lags(UnitRootTest test, Deterministic terms, Index size) {
  const Index rows = test == UnitRootTest::kKpss ? size : size - 1;
  if (rows < kLeastUnitRootRows) return -1;
  // A window covers at most half of the rows. A regression keeps at least twice as many as its coefficients.
  if (test != UnitRootTest::kDickeyFuller) return rows / 2 - 1;
  return std::min(rows - kLeastUnitRootRows, (rows - 2 * (count_terms(terms) + 1)) / 3);
}

UnitRootStatistic unit_root_statistic(Span x, UnitRootTest test, Deterministic terms, Index lags,
                                      Monitor& monitor) {
  const Index most = most_unit_root_lags(test, terms, x.size());
  require(std::max<Index>(lags, 0) <= most, "data", "The series is too short for the test and its lags.");
  if (test == UnitRootTest::kDickeyFuller) {
    const ChangeRegression regression(x, terms, monitor);
    if (lags < 0) lags = regression.lags_by_aicc(std::min(most, lags_by_rule(kLongRule, x.size())));
    return {regression.dickey_fuller(lags), lags, x.size() - 1 - lags};
  }
  if (lags < 0) lags = lags_by_rule(kShortRule, x.size());
  if (test == UnitRootTest::kPhillipsPerron) {
    return {ChangeRegression(x, terms, monitor).phillips_perron(lags), lags, x.size() - 1};
  }
  require(terms != Deterministic::kNone, "argument",
          "The KPSS test is about a level or a trend. Use type = \"drift\" or \"trend\".");
  return {kpss(x, terms, lags, monitor), lags, x.size()};
}

double kpss_statistic(Span x, Monitor& monitor) {
  Vector values;
  std::copy_if(x.begin(), x.end(), std::back_inserter(values), [](double v) { return std::isfinite(v); });
  if (length(values) < 5) return 0;
  const double value = kpss(values, Deterministic::kLevel, lags_by_rule(kShortRule, length(values)), monitor);
  return std::isnan(value) ? 0 : value;
}

}  // namespace bj
