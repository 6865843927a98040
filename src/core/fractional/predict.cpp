#include "predict.h"

#include <cmath>

#include "../base/long_sums.h"
#include "gap_regression.h"

namespace bj {
namespace {

// Past these a fit would take many minutes.
constexpr Index kLongestSeries = 50000, kMostGaps = 1000;

// The autocovariances of so many differenced values.
Vector checked_autocovariances(const Fractional& process, Index size) {
  check_fractional_size(size, 0);
  return autocovariances(process, std::max<Index>(size, 0));
}

// The weights of all the values so far in the prediction of the next. Unlike Levinson, it keeps them in both
// orders, so that every sum runs forwards in the widest vectors.
class Predictor {
 public:
  explicit Predictor(Vector acvf)
      : acvf_(std::move(acvf)),
        end_(length(acvf_)),
        by_lag_(end_ + kGroup),
        spare_(by_lag_),
        by_time_(by_lag_),
        variance_(acvf_[0]) {
    acvf_.resize(end_ + kGroup);
  }

  double variance() const { return variance_; }
  double weight(Index lag) const { return by_lag_[lag - 1]; }

  // The `values` need room up to the end of their last group.
  double predict(const double* values) const { return sums_.dot(&by_time_[end_ - order_], values, order_); }

  void advance() {
    double partial = (acvf_[order_ + 1] - predict(&acvf_[1])) / variance_;
    if (std::abs(partial) < 1e-60) partial = 0;
    double* by_time = &by_time_[end_ - order_];
    sums_.add(spare_.data(), by_lag_.data(), -partial, by_time, order_);
    sums_.add(by_time, by_time, -partial, by_lag_.data(), order_);
    by_lag_.swap(spare_);
    by_lag_[order_] = by_time[-1] = partial;
    ++order_;
    variance_ *= std::abs(partial) < 1 ? 1 - square(partial) : kNaN;
  }

 private:
  const LongSums& sums_ = long_sums();
  Vector acvf_;
  Index end_, order_ = 0;
  Vector by_lag_, spare_, by_time_;
  double variance_;
};

// Calls take(t, effects) for each of the last `count` of `size` differenced values, with the effects of its
// standardised innovation on the series from then on. Schur's recursion gives them.
template <class Take>
void for_each_innovation(const Fractional& process, Index size, Index count, Monitor& monitor,
                         const Take& take) {
  Vector forward = checked_autocovariances(process, size), backward = forward;
  const Spec& spec = process.arima.spec;
  Pacer pacer(monitor, 4 * size);
  for (Index t = 0; t < size; ++t, pacer.step()) {
    if (t >= size - count) {
      Vector effects(size - t);
      const double scale = 1 / std::sqrt(forward[0]);
      for (Index k = 0; k < size - t; ++k) {
        effects[k] = scale * forward[k];
        for (const Index lag : spec.difference_lags)
          effects[k] -= lag > k ? 0 : spec.differences[lag] * effects[k - lag];
      }
      take(t - (size - count), effects);
    }
    const double partial = backward[t + 1] / forward[0];
    for (Index k = 0; std::abs(partial) > 1e-60 && k < size - t; ++k) {
      const double before = forward[k];
      forward[k] -= partial * backward[t + 1 + k];
      backward[t + 1 + k] -= partial * before;
    }
  }
}

// One run over the rows of a table from `begin` to the last observed one, and then on into the future.
class Pass {
 public:
  Pass(const Fractional& process, const Mask& observed, Index begin, Monitor& monitor)
      : process_(process),
        spec_(process.arima.spec),
        observed_(observed),
        first_(begin + spec_.start_up()),
        end_(Extent(observed).end),
        monitor_(monitor),
        predictor_(checked_autocovariances(process, length(observed) - first_)) {
    require(end_ >= first_, "data", "There are too few observations for the differences. Use more data.");
    for (Index t = next_gap(observed, begin); t < end_; t = next_gap(observed, t + 1)) gaps.push_back(t);
    check_fractional_size(0, length(gaps));
  }

  // Returns the regression on the gaps.
  GapRegression filter(Matrix& table, Vector& variances) {
    const Index columns = table.cols();
    const Matrix changes = differenced(transposed(table));
    GapRegression regression(columns, length(gaps));
    Vector row(columns + length(gaps));
    Pacer pacer(monitor_, (columns + 3) * (end_ - first_) + length(gaps) * length(gaps));
    for (Index t = first_, before = 0; t < end_; ++t, predictor_.advance(), pacer.step()) {
      while (before < length(gaps) && gaps[before] < t) ++before;
      for (Index c = 0; c < columns; ++c)
        row[c] = changes(c, t) - predictor_.predict(changes.row(c) + first_);
      for (Index j = 0; j < before + (observed_[t] ? 0 : 1); ++j)
        row[columns + j] = dummy_innovation(gaps[j], t);
      const double variance = regression.add(row, predictor_.variance(), before, !observed_[t]);
      variances[t] = observed_[t] && std::isinf(variance) ? kNaN : variance;
      std::copy_n(row.begin(), columns, table.row(t));
    }
    return regression;
  }

  // After filter(), continues each row of `series` past the last observation by its forecasts.
  void extend(Matrix& series) {
    Matrix changes = differenced(series);
    Pacer pacer(monitor_, (series.rows() + 3) * series.cols());
    for (Index t = end_; t < series.cols(); ++t, predictor_.advance(), pacer.step()) {
      for (Index c = 0; c < series.rows(); ++c) {
        series(c, t) = changes(c, t) = predictor_.predict(changes.row(c) + first_);
        for (const Index lag : spec_.difference_lags)
          series(c, t) -= spec_.differences[lag] * series(c, t - lag);
      }
    }
  }

  // Adds the variances that the coming innovations give the forecasts.
  void add_future_variances(Vector& variances) const {
    const Index size = length(variances);
    for_each_innovation(process_, size - first_, size - end_, monitor_, [&](Index t, const Vector& effects) {
      for (Index k = 0; k < length(effects); ++k) variances[end_ + t + k] += square(effects[k]);
    });
  }

  Indices gaps;

 private:
  // Each row is a series, and gets room for the predictor's last group.
  Matrix differenced(const Matrix& series) const {
    Matrix changes(series.rows(), series.cols() + kGroup);
    set_block(changes, 0, 0, series);
    for (Index c = 0; c < series.rows(); ++c) {
      for (const Index lag : spec_.difference_lags)
        add_multiple(changes.row(c) + first_, spec_.differences[lag],
                     Span(series.row(c) + first_ - lag, end_ - first_));
    }
    return changes;
  }

  double dummy_innovation(Index gap, Index t) const {
    const auto of_change = [&](Index at) {
      return at < first_ || at > t ? 0 : at == t ? 1 : -predictor_.weight(t - at);
    };
    double sum = of_change(gap);
    for (const Index lag : spec_.difference_lags) sum += spec_.differences[lag] * of_change(gap + lag);
    return sum;
  }

  const Fractional& process_;
  const Spec& spec_;
  const Mask& observed_;
  Index first_, end_;  // of the differenced values
  Monitor& monitor_;
  Predictor predictor_;
};

}  // namespace

void check_fractional_size(Index size, Index gaps) {
  require(
      size <= kLongestSeries, "limit",
      "A fractional model is limited to 50,000 values, with its forecasts. Use fewer, or longer periods.");
  require(
      gaps <= kMostGaps, "limit",
      "A fractional model is limited to 1,000 missing values. Use a part of the series, or longer periods.");
}

Vector filter_table(const Fractional& process, const Mask& observed, Matrix& table, Monitor& monitor,
                    Matrix* gap_errors) {
  const Extent extent(observed);
  const Index columns = table.cols(), future = table.rows() - extent.end;
  Vector variances(table.rows(), kNaN);
  for (Index t = next_gap(observed, 0); t < extent.end; t = next_gap(observed, t + 1))
    variances[t] = kInfinity;
  Pass pass(process, observed, extent.begin, monitor);
  const Index gaps = length(pass.gaps);
  Matrix series(future > 0 ? columns + gaps : 0, table.rows());
  if (future > 0) set_block(series, 0, 0, transposed(table));
  const GapRegression regression = pass.filter(table, variances);
  if (future == 0) return variances;
  const Matrix fills = regression.solve();
  for (Index j = 0; j < gaps; ++j) {
    for (Index c = 0; c < series.rows(); ++c) series(c, pass.gaps[j]) += fills(j, c);
  }
  pass.extend(series);
  const Matrix from_gaps = transposed(block(series, columns, extent.end, gaps, future));
  for (Index t = extent.end; t < table.rows(); ++t) {
    for (Index c = 0; c < columns; ++c) table(t, c) -= series(c, t);
    const Span loadings(from_gaps.row(t - extent.end), gaps);
    variances[t] = dot(loadings, loadings);
  }
  pass.add_future_variances(variances);
  if (gap_errors != nullptr) *gap_errors = from_gaps;
  return variances;
}

void shocks_to_errors(const Fractional& process, const Mask& observed, Matrix& shocks, Monitor& monitor) {
  const Index past = std::max<Index>(0, Extent(observed).size() - process.arima.spec.start_up());
  Matrix errors(shocks.rows(), shocks.cols());
  Pacer pacer(monitor, length(shocks.values()));
  for_each_innovation(process, past + shocks.rows(), shocks.rows(), monitor,
                      [&](Index t, const Vector& effects) {
                        pacer.step();
                        if (shocks.cols() == 1) return add_multiple(errors.row(t), shocks(t, 0), effects);
                        for (Index k = 0; k < length(effects); ++k)
                          add_row(errors.row(t + k), effects[k], Span(shocks.row(t), shocks.cols()));
                      });
  shocks = std::move(errors);
}

Smoothed smooth(const Fractional& process, Span regression, const Data& data, Monitor& monitor) {
  const Mask observed = data.observed();
  const Matrix noise = noise_table(data, regression, observed);
  Smoothed result{Vector(data.size()), Vector(data.size())};
  Matrix errors = noise;
  const Vector ahead = filter_table(process, observed, errors, monitor);
  // The table reads a missing value as 0, so what must be added to it there is the estimate.
  for (Index t = 0; t < data.size(); ++t) {
    result.mean[t] = observed[t] ? data.y(t) : -errors(t, 0);
    result.variance[t] = observed[t] ? 0 : ahead[t];
  }
  Pass pass(process, observed, 0, monitor);
  Vector unused(data.size());
  const Matrix fills = pass.filter(errors = noise, unused).solve();
  for (Index j = 0; j < fills.rows(); ++j) {
    const Span loadings(fills.row(j) + 1, fills.rows());
    result.mean[pass.gaps[j]] = fills(j, 0), result.variance[pass.gaps[j]] = dot(loadings, loadings);
  }
  for (Index t = 0; t < data.size(); ++t) {
    if (!data.has_terms(t))
      result.mean[t] = data.y(t), result.variance[t] = std::isnan(data.y(t)) ? kInfinity : 0;
  }
  return result;
}

Dynamics fractional_dynamics(const Spec& spec, Monitor& monitor) {
  const auto at = [&spec](Span coefs) { return Fractional{Model(spec, coefs), coefs[spec.coefficients]}; };
  return {spec.coefficients + 1, [at](Span coefs) { return at(coefs).is_computable(); },
          [at, &monitor](Span coefs, const Mask& observed, Matrix& table) {
            return filter_table(at(coefs), observed, table, monitor);
          }};
}

}  // namespace bj
