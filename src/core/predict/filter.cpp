#include "filter.h"

#include <cmath>
#include <utility>

#include "../base/linalg.h"
#include "../model/polynomial.h"
#include "band_factor.h"
#include "gap_filter.h"
#include "recursion.h"
#include "schur.h"
#include "zero_start.h"

namespace bj {
namespace {

using Columns = Row<double, kAnyColumns>;

// Undoes the AR part and the differences, from row `begin` to the last.
void integrate_rows(const Model& model, Matrix& table, Index begin, Monitor& monitor) {
  divide_rows(model.integrated, model.spec.integrated_lags, table, {begin, begin, table.rows()}, monitor);
}

// The MA polynomial that settled gains amount to.
Vector settled_polynomial(const SchurFilter<double>& filter, const Indices& lags) {
  Vector polynomial(filter.size() + 1);
  for (const Index lag : lags) polynomial[lag] = filter.gain[lag - 1] / filter.variance;
  return polynomial;
}

// Gives a settled filter the state that the innovations before row `end` leave.
void restate(SchurFilter<double>& filter, const Matrix& table, Index end) {
  std::fill_n(filter.state, filter.size() * table.cols(), 0.0);
  for (Index k = 0; k < filter.size(); ++k) {
    const double weight = filter.gain[k] / filter.variance;
    for (Index j = 0; j <= k; ++j) {
      for (Index c = 0; c < table.cols(); ++c)
        filter.state[j * table.cols() + c] += weight * table(end + j - k - 1, c);
    }
  }
}

// Turns rows begin..end of ar(B) x into innovations. `variances` may be null.
template <Index Count>
void run_schur(SchurFilter<double>& filter, Matrix& table, Index begin, Index end, double* variances,
               Pacer& pacer) {
  Arena<double> arena;
  Row<double, Count> weighted(table.cols(), arena);
  for (Index t = begin; t < end; ++t) {
    pacer.step();
    const double precision = 1 / filter.variance;
    if (variances != nullptr) variances[t] = filter.variance;
    BJ_UNROLL
    for (Index c = 0, columns = weighted.size(); c < columns; ++c) {
      weighted[c] = (table(t, c) -= filter.state[c]) * precision;
    }
    filter.advance(weighted, precision);
    // Left to decay, the changes would reach the slow subnormal numbers.
    if (t % 64 == 0 && filter.settled()) std::fill_n(filter.change, filter.size(), 0.0);
  }
}

// As run_schur() for a wide table, with the vectors across its columns.
void run_schur_across(SchurFilter<double>& filter, Matrix& table, Index begin, Index end, double* variances,
                      Pacer& pacer) {
  const Index columns = table.cols(), size = filter.size(), stride = in_whole_groups(columns);
  const LongSums& sums = long_sums();
  Vector state((size + 1) * stride), errors(stride);
  for (Index j = 0; j < size; ++j) std::copy_n(filter.state + j * columns, columns, &state[j * stride]);
  Arena<double> arena;
  const Columns none(0, arena);
  for (Index t = begin; t < end; ++t, pacer.step()) {
    const double precision = 1 / filter.variance;
    if (variances != nullptr) variances[t] = filter.variance;
    std::copy_n(table.row(t), columns, errors.begin());
    sums.add(errors.data(), errors.data(), -1, state.data(), columns);
    std::copy_n(errors.begin(), columns, table.row(t));
    for (Index j = 0; j < size; ++j)
      sums.add(&state[j * stride], &state[(j + 1) * stride], filter.gain[j] * precision, errors.data(),
               columns);
    filter.advance(none, precision);
    if (t % 64 == 0 && filter.settled()) std::fill_n(filter.change, size, 0.0);
  }
  for (Index j = 0; j < size; ++j) std::copy_n(&state[j * stride], columns, filter.state + j * columns);
}

auto schur_run_for(Index columns) {
  if (columns <= 2) return columns == 1 ? run_schur<1> : run_schur<2>;
  return columns < kGroup ? run_schur<kAnyColumns> : run_schur_across;
}

// The covariance of the forecast errors differs from its own shift by a matrix of rank 2, which gives the
// exact finite-sample variances in O(1) a lead.
void forecast_variances(const Model& model, const SchurFilter<double>& filter, Index horizon, double* out) {
  Vector gained(horizon), lost(horizon);
  gained[0] = filter.variance;
  std::copy_n(filter.gain, std::min(filter.size(), horizon - 1), gained.begin() + 1);
  std::copy_n(filter.change, std::min(filter.size(), horizon), lost.begin());
  // The two divisions go side by side, since each step of one waits for its last.
  const Indices& lags = model.spec.integrated_lags;
  for (Index h = 1, reached = 0; h < horizon; ++h) {
    if (reached < length(lags) && lags[reached] == h) ++reached;
    double gain = gained[h], loss = lost[h];
    for (Index k = reached - 1; k >= 0; --k)
      gain -= model.integrated[lags[k]] * gained[h - lags[k]],
          loss -= model.integrated[lags[k]] * lost[h - lags[k]];
    gained[h] = gain, lost[h] = loss;
  }
  double total = 0;
  for (Index h = 0; h < horizon; ++h) {
    total += (square(gained[h]) - (h > 0 ? square(lost[h - 1]) : 0)) / filter.variance;
    out[h] = total;
  }
}

void filter_complete(const Model& model, const Extent& extent, Matrix& table, Vector& variances,
                     Monitor& monitor) {
  const Index begin = extent.begin + model.spec.start_up();
  difference_rows(model.spec, table, extent.begin, table.rows());
  multiply_rows(model.ar, model.spec.ar_lags, table, begin, table.rows());
  Arena<double> arena;
  SchurFilter<double> filter(Arma<double>(model.spec, model.arma.data(), arena), table.cols(), arena);
  const auto run = schur_run_for(table.cols());
  // A stretch after the gains have settled, the plain recursion takes over.
  const Index stretch = 2 * filter.size() + 64;
  Pacer pacer(monitor, filter.size() * (table.cols() + 2));
  Index t = begin;
  for (bool settled = false; t < extent.end;) {
    const Index end = std::min(t + stretch, extent.end);
    run(filter, table, t, end, variances.data(), pacer);
    t = end;
    if (settled && t + stretch < extent.end) {
      const Indices& lags = model.spec.ma_lags;
      divide_rows(settled_polynomial(filter, lags), lags, table, {begin, t, extent.end}, monitor);
      std::fill(variances.begin() + t, variances.begin() + extent.end, filter.variance);
      restate(filter, table, extent.end);
      t = extent.end;
    }
    settled = filter.settled();
  }
  const Index horizon = table.rows() - extent.end;
  if (horizon == 0) return;
  for (Index i = 0; i < std::min(horizon, filter.size()) * table.cols(); ++i) {
    table.row(extent.end)[i] -= filter.state[i];
  }
  integrate_rows(model, table, extent.end, monitor);
  forecast_variances(model, filter, horizon, variances.data() + extent.end);
}

// As innovation_products(), a tile of the result at a time.
Matrix many_products(const Matrix& table, const Mask& observed, Span variances) {
  const Index columns = table.cols(), stride = in_whole_groups(columns) + kTile;
  Vector values(length(table.values()) + stride);  // a tile may pass the end of the last row
  std::copy(table.values().begin(), table.values().end(), values.begin());
  std::vector<Summand> rows;
  for (Index t = 0; t < table.rows(); ++t) {
    if (gives_innovation(observed, variances, t))
      rows.push_back({&values[t * columns], &values[t * columns], 1 / variances[t]});
  }
  Matrix sums(columns, columns), group(kGroup, stride);
  for (Index i = 0; i < columns; i += kGroup) {
    for (Index first = i; first < columns; first += kTile)
      long_sums().combine(rows.data(), length(rows), first, group.row(0), stride);
    for (Index k = i; k < std::min(i + kGroup, columns); ++k)
      std::copy(group.row(k - i) + k, group.row(k - i) + columns, sums.row(k) + k);
    for (Summand& row : rows) row.weights += kGroup;
  }
  return sums;
}

void check_exact_start(const Model& model, const Extent& extent) {
  require(is_stationary(model.spec, model.arma), "model",
          "The AR part is not stationary, so the exact start does not exist. Use start = \"zero\", or write "
          "a unit root as a difference.");
  require(extent.size() >= model.spec.start_up(), "data",
          "The series is shorter than its differences. Use more data or fewer differences.");
  check_gap_limit(model.spec, extent.gaps);
}

// Turns shocks into the errors of u = ar(B) x: each row becomes the filter's prediction plus an innovation,
// which the filter then sees.
void feed_shocks(const Model& model, const Extent& extent, Matrix& shocks, Monitor& monitor) {
  Arena<double> arena;
  SchurFilter<double> filter(Arma<double>(model.spec, model.arma.data(), arena), 1, arena);
  Pacer pacer(monitor, filter.size() * (shocks.cols() + 2));
  Matrix past(extent.size(), 1);
  run_schur<1>(filter, past, model.spec.start_up(), past.rows(), nullptr, pacer);
  filter.restart(shocks.cols(), arena);
  Columns weighted(shocks.cols(), arena);
  for (Index t = 0; t < shocks.rows(); ++t, pacer.step()) {
    for (Index c = 0; c < shocks.cols(); ++c) {
      const double innovation = shocks(t, c) * std::sqrt(filter.variance);
      shocks(t, c) = filter.state[c] + innovation;
      weighted[c] = innovation / filter.variance;
    }
    filter.advance(weighted, 1 / filter.variance);
  }
}

// As feed_shocks(), after a past with gaps.
void feed_shocks_after_gaps(const Model& model, const Mask& observed, const Extent& extent, Matrix& shocks,
                            Monitor& monitor) {
  DiffusePlan plan(model.spec, observed, extent.begin, extent.end, monitor);
  plan.roles.resize(extent.size() + shocks.rows(), Role::kObserved);
  BandFactor factor(model, plan);
  Pacer pacer(monitor, factor.size() * (factor.size() / 8 + shocks.cols()));
  for (Index t = model.spec.start_up(); t < extent.size(); ++t, pacer.step()) factor.next();
  Matrix errors(shocks.rows(), shocks.cols());
  for (Index t = 0; t < shocks.rows(); ++t, pacer.step()) {
    const double* column = factor.next();
    const double scale = 1 / std::sqrt(column[0]);
    for (Index j = 0; j < std::min(factor.size(), shocks.rows() - t); ++j)
      add_multiple(errors.row(t + j), scale * column[j], {shocks.row(t), shocks.cols()});
  }
  shocks = std::move(errors);
}

}  // namespace

void difference_rows(const Spec& spec, Matrix& table, Index begin, Index end) {
  // One difference at a time subtracts neighbours of like size, which loses nothing to the level.
  const Index columns = table.cols();
  for (const Factor& factor : spec.factors) {
    for (Index pass = 0; pass < factor.d; ++pass) {
      const Index back = factor.period * columns;
      double* first = table.row(begin);
      for (Index i = (end - begin) * columns - 1; i >= back; --i) first[i] -= first[i - back];
    }
  }
}

Vector filter_table(const Model& model, Start start, const Mask& observed, Matrix& table, Monitor& monitor) {
  const Extent extent(observed);
  Vector variances(table.rows(), kNaN);
  if (start == Start::kZero) {
    filter_from_zero(model, observed, table, variances, monitor);
  } else {
    check_exact_start(model, extent);
    if (extent.gaps == 0) {
      filter_complete(model, extent, table, variances, monitor);
    } else {
      const DiffusePlan plan(model.spec, observed, extent.begin, table.rows(), monitor);
      filter_through_gaps(model, {plan, table.row(extent.begin), table.cols()}, &variances[extent.begin],
                          false, monitor);
    }
  }
  for (Index t = next_gap(observed, 0); t < table.rows(); t = next_gap(observed, t + 1)) {
    if (std::isnan(variances[t])) variances[t] = kInfinity;
    // Nothing is predicted better than to its own innovation, whatever rounding says.
    variances[t] = std::max(variances[t], 1.0);
  }
  return variances;
}

Vector forecast_from_origins(const Model& model, const Mask& observed, Matrix& table, const Indices& origins,
                             const Indices& reaches, const TakeForecasts& take, Monitor& monitor) {
  const Extent extent(observed);
  check_exact_start(model, extent);
  Index t = extent.begin + model.spec.start_up();
  difference_rows(model.spec, table, extent.begin, table.rows());
  multiply_rows(model.ar, model.spec.ar_lags, table, t, table.rows());
  Arena<double> arena;
  SchurFilter<double> filter(Arma<double>(model.spec, model.arma.data(), arena), table.cols(), arena);
  Pacer pacer(monitor, filter.size() * (table.cols() + 2));
  Vector variances(table.rows(), kNaN), ahead;
  for (Index i = 0; i < length(origins); t = origins[i++]) {
    schur_run_for(table.cols())(filter, table, t, origins[i], variances.data(), pacer);
    Matrix errors(reaches[i], table.cols());
    Vector& values = errors.values();
    std::copy_n(table.row(origins[i]), values.size(), values.begin());
    for (Index k = 0; k < std::min(reaches[i], filter.size()) * table.cols(); ++k)
      values[k] -= filter.state[k];
    integrate_rows(model, errors, 0, monitor);
    ahead.resize(reaches[i]);
    forecast_variances(model, filter, reaches[i], ahead.data());
    take(i, errors, ahead);
  }
  return variances;
}

Whitening whiten_table(const Model& model, const Mask& observed, Matrix& table, Monitor& monitor) {
  const Vector variances = filter_table(model, Start::kExact, observed, table, monitor);
  Whitening result;
  for (Index t = 0; t < table.rows(); ++t) {
    const bool counts = gives_innovation(observed, variances, t);
    const double weight = counts ? 1 / std::sqrt(variances[t]) : 0;
    for (Index j = 0; j < table.cols(); ++j) table(t, j) *= weight;
    if (counts) ++result.innovations;
    if (counts && variances[t] != 1) result.log_determinant += std::log(variances[t]);
  }
  return result;
}

Matrix innovation_products(const Matrix& table, const Mask& observed, Span variances) {
  const Index columns = table.cols();
  if (columns >= kGroup) return many_products(table, observed, variances);
  Matrix sums(columns, columns);
  for (Index t = 0; t < table.rows(); ++t) {
    if (!gives_innovation(observed, variances, t)) continue;
    const double* row = table.row(t);
    const double precision = 1 / variances[t];
    for (Index i = 0; i < columns; ++i) {
      for (Index j = i; j < columns; ++j) sums(i, j) += precision * row[i] * row[j];
    }
  }
  return sums;
}

void shocks_to_errors(const Model& model, Start start, const Mask& observed, Matrix& shocks,
                      Monitor& monitor) {
  const Extent extent(observed);
  if (start == Start::kExact) check_exact_start(model, extent);
  if (start == Start::kZero) {
    multiply_rows(model.ma, model.spec.ma_lags, shocks, 0, shocks.rows());
  } else if (extent.gaps == 0) {
    feed_shocks(model, extent, shocks, monitor);
  } else {
    feed_shocks_after_gaps(model, observed, extent, shocks, monitor);
  }
  integrate_rows(model, shocks, 0, monitor);
}

Matrix noise_table(const Data& data, Span regression, const Mask& observed, const Matrix& blends) {
  require(regression.size() == data.terms(), "argument", "The coefficients do not match the regressors.");
  require(data.covers(length(observed)), "regressor", "The regressors do not cover the forecasts.");
  const Index last = blends.rows();
  Matrix table(length(observed), last + 1);
  const bool has_mean = data.constant() == Constant::kMean;
  const double mean = has_mean ? regression[0] : 0;
  for (Index t = 0; t < data.size(); ++t) table(t, last) = (observed[t] ? data.y(t) : 0) - mean;
  for (Index t = data.size(); t < table.rows(); ++t) table(t, last) = -mean;
  for (Index i = 0; has_mean && i < last; ++i) {
    for (Index t = 0; t < table.rows(); ++t) table(t, i) = blends(i, 0);
  }
  for (Index j = has_mean ? 1 : 0; j < data.terms(); ++j) {
    const Vector weights = last > 0 ? blends.column(j, last) : Vector();
    for (Index t = 0; t < table.rows(); ++t) {
      const double term = data.term(t, j);
      if (term == 0 || !std::isfinite(term)) continue;
      table(t, last) -= regression[j] * term;
      if (last > 0) add_multiple(table.row(t), term, weights);
    }
  }
  return table;
}

Filtered::Filtered(const Spec& spec, Span coefs, const Data& data, Start start, Monitor& monitor,
                   Index horizon)
    : observed(data.observed(horizon)) {
  const Model model(spec, coefs);
  Matrix table = noise_table(data, spec.regression(coefs), observed);
  variances = filter_table(model, start, observed, table, monitor);
  errors = std::move(table.values());
  summarise(data.size());
}

void Filtered::summarise(Index size) {
  double unit = 1;
  double squares = add_up(size, 1);
  if (!(squares > 1e-200 && squares < 1e200)) {
    // In units of the largest error no scale overflows.
    unit = std::numeric_limits<double>::min();
    for (Index t = 0; t < size; ++t) {
      if (counts(t)) unit = std::max(unit, std::abs(errors[t]));
    }
    squares = add_up(size, 1 / unit);
  }
  sigma = unit * std::sqrt(squares / real(innovations));
}

// Sets `innovations` and `log_determinant`, and returns the sum of squares of the standardised errors times
// `scale`. The inner loop makes no call, so its sums stay in registers.
double Filtered::add_up(Index size, double scale) {
  double total = 0;
  innovations = 0;
  log_determinant = 0;
  for (Index t = 0; t < size;) {
    double squares = 0, determinant = 1;
    Index count = 0;
    for (; t < size && !(determinant > 1e100); ++t) {
      if (!counts(t)) continue;
      ++count;
      squares += square(errors[t] * scale) / variances[t];
      determinant *= variances[t];
    }
    total += squares;
    innovations += count;
    log_determinant += std::log(determinant);
  }
  return total;
}

double Filtered::loglik() const { return concentrated_loglik(innovations, sigma, log_determinant); }

double Filtered::loglik_at(double deviation) const {
  const double excess = innovations > 0 ? real(innovations) * (square(sigma / deviation) - 1) : 0;
  return concentrated_loglik(innovations, deviation, log_determinant + excess);
}

double concentrated_loglik(Index count, double sigma, double log_determinant) {
  return -0.5 * (real(count) * (std::log(2 * kPi) + 2 * std::log(sigma) + 1) + log_determinant);
}

}  // namespace bj
