#include "design.h"

#include <cmath>
#include <numeric>
#include <utility>

#include "../base/linalg.h"
#include "../base/orthonormal.h"
#include "../predict/band_factor.h"
#include "../predict/filter.h"
#include "fold.h"

namespace bj {
namespace {

// Enough of the series to find starting values from.
Vector sample_of(const Spec& spec, const Matrix& table) {
  return fold(table, std::max<Index>(2000, 10 * spec.kalman_size()));
}

// A column's size before differencing, which tells its rounding errors from its signal.
struct Magnitude {
  double unit;      // a power of 2 near the largest value; the other two are in this unit
  double rounding;  // of one differenced value
  double spread;
};

double kalman_cost(const Spec& spec, Index columns) {
  const double size = real(spec.kalman_size());
  const double lags = real(length(spec.integrated_lags));
  return size * (0.8 * size + lags + 2) + real(columns) * (size + lags + real(columns) / 2) + 20;
}

// The other filters score a gradient in one pass, and this one needs a pass for each coefficient.
double band_cost(const Spec& spec, Index columns, Index runs) {
  const double column =
      15 + 0.25 * real(spec.kalman_size()) + real(length(spec.integrated_lags)) + real(columns) / 2;
  return real(spec.coefficients + 1) * (BandFactor::step_cost(spec, runs) + real(columns) * column);
}

Index count_runs(const Mask& observed) {
  Index runs = 0;
  for (Index t = next_gap(observed, 1); t < length(observed); t = next_gap(observed, t + 1))
    runs += observed[t - 1];
  return runs;
}

double schur_cost(const Spec& spec, Index columns) {
  const double q = real(spec.ma_degree());
  return 2 * q + real(columns) * (q + real(length(spec.ar_lags)) + 2 + real(columns) / 2) + 10;
}

// The free terms and then the series less the fixed terms. A gap repeats the row before it.
Matrix gather(const Data& data, Span fixed, const Indices& free, const Mask& observed, const Extent& extent) {
  Matrix table(extent.size(), length(free) + 1);
  const Index series = length(free);
  const auto fill = [&](Index column, const auto& value_at) {
    for (Index t = 0; t < table.rows(); ++t) table(t, column) = value_at(extent.begin + t);
  };
  for (Index k = 0; k < series; ++k) {
    if (free[k] == 0 && data.constant() == Constant::kMean) {
      fill(k, [](Index) { return 1.0; });
    } else {
      fill(k, [&](Index t) { return data.term(t, free[k]); });
    }
  }
  fill(series, [&](Index t) { return data.y(t); });
  for (Index j = 0; j < data.terms(); ++j) {
    if (std::isnan(fixed[j])) continue;
    fill(series, [&](Index t) { return table(t - extent.begin, series) - fixed[j] * data.term(t, j); });
  }
  for (Index t = 1; extent.gaps > 0 && t < table.rows(); ++t) {
    if (!observed[extent.begin + t]) std::copy_n(table.row(t - 1), table.cols(), table.row(t));
  }
  return table;
}

// Scales a column by a power of 2, which is exact, and measures it from its first value if it is differenced.
Magnitude rescale(const Spec& spec, Matrix& table, Index column) {
  double low = table(0, column);
  double high = low;
  for (Index t = 1; t < table.rows(); t += 2) {
    // In pairs, since each comparison has to wait for the last.
    const double first = table(t, column), second = table(std::min(t + 1, table.rows() - 1), column);
    low = std::min(low, std::min(first, second));
    high = std::max(high, std::max(first, second));
  }
  const double largest = std::max({-low, high, 1e-300});
  require(std::isfinite(largest), "data", "The values overflow. Use smaller units.");
  const double unit = std::ldexp(1.0, std::ilogb(largest));
  const double origin = spec.start_up() > 0 ? table(0, column) / unit : 0;
  if (unit != 1 || origin != 0) {
    for (Index t = 0; t < table.rows(); ++t) table(t, column) = table(t, column) * (1 / unit) - origin;
  }
  double gain = 0;
  for (const double weight : spec.differences) gain += std::abs(weight);
  return {unit, 2 * kEpsilon * gain, high / unit - low / unit};
}

// Row j of `weights` gives column j in terms of the orthonormal columns. Its diagonal is 0 if j is redundant.
struct Decomposition {
  Decomposition(Matrix& table, Index count, const std::vector<Magnitude>& sizes, Monitor& monitor)
      : weights(table.cols(), table.cols()), status(table.cols(), TermStatus::kKept) {
    Orthonormaliser columns(table, count, monitor);
    for (Index j = 0; j < table.cols(); ++j) {
      const Magnitude& size = sizes[j];
      const bool is_series = j + 1 == table.cols();
      const double before = is_series ? 0 : columns.root_mean_square(j);
      const double left = j == 0 && !is_series ? before : columns.project(j, j, weights.row(j));
      const double noise = is_series ? std::max(size.rounding, 1e-14 * size.spread)
                                     : std::max(8 * size.rounding, 1e-10 * size.spread);
      if (left <= std::max(noise, 1e-7 * std::min(before, size.spread))) {
        status[j] = before > noise       ? TermStatus::kCollinear
                    : size.unit > 1e-300 ? TermStatus::kDifferencedAway
                                         : TermStatus::kEmpty;
      }
      weights(j, j) = status[j] == TermStatus::kKept ? left : 0;
      columns.scale(j, status[j] == TermStatus::kKept ? 1 / left : 0);
    }
  }

  // Gives undifferenced columns the combinations that made their contrasts orthonormal.
  void apply(Matrix& table) const {
    for (Index t = 0; t < table.rows(); ++t) {
      double* row = table.row(t);
      for (Index j = 0; j < table.cols(); ++j) {
        row[j] = weights(j, j) > 0 ? (row[j] - dot({row, j}, {weights.row(j), j})) / weights(j, j) : 0;
      }
    }
  }

  // The coefficients of the columns `kept` whose sum is `target` in terms of the orthonormal columns.
  Vector coefficients(const Indices& kept, Vector target) const {
    for (Index i = length(kept) - 1; i >= 0; --i) {
      target[i] /= weights(kept[i], kept[i]);
      for (Index k = 0; k < i; ++k) target[k] -= target[i] * weights(kept[i], kept[k]);
    }
    return target;
  }

  Matrix weights;
  std::vector<TermStatus> status;
};

// Fills in what the decomposition says of the regression, and returns the table's columns that stay.
Indices describe_regression(const Decomposition& parts, const std::vector<Magnitude>& sizes,
                            const Indices& free, Design& design) {
  const Index series = length(free);
  Indices columns;
  Vector fit;
  for (Index j = 0; j < series; ++j) {
    design.status[free[j]] = parts.status[j];
    design.least_squares[free[j]] = 0;
    if (parts.status[j] != TermStatus::kKept) continue;
    columns.push_back(j);
    design.kept.push_back(free[j]);
    fit.push_back(parts.weights(series, j));
  }
  const Index count = length(columns);
  design.unit = parts.weights(series, series) * sizes[series].unit;
  design.to_data_units = Matrix(count, count);
  fit = parts.coefficients(columns, fit);
  for (Index k = 0; k < count; ++k) {
    design.least_squares[design.kept[k]] = fit[k] * (sizes[series].unit / sizes[columns[k]].unit);
    Vector direction(count);
    direction[k] = design.unit;
    direction = parts.coefficients(columns, direction);
    for (Index i = 0; i < count; ++i) design.to_data_units(i, k) = direction[i] / sizes[columns[i]].unit;
  }
  columns.push_back(series);
  return columns;
}

// Differences the table behind one orthonormal dummy for each gap that the data can tell apart.
// The latest comes first, so that each stays zero until its own gap.
void add_dummies(const Spec& spec, Design& design, Monitor& monitor) {
  const Matrix& given = design.table;
  const Mask& observed = design.observed;
  const Index gaps = design.gaps;
  const Index conditioned =
      spec.ar_degree() > 0 ? std::min(given.rows(), spec.start_up() + spec.ar_degree()) : 0;
  const Index late = std::count(observed.begin() + conditioned, observed.end(), false);
  Matrix table(given.rows(), gaps + given.cols());
  for (Index t = 0, gap = 0; t < given.rows(); ++t) {
    if (!observed[t]) table(t, gaps - ++gap) = 1;
    std::copy_n(given.row(t), given.cols(), table.row(t) + gaps);
  }
  difference_rows(spec, table, 0, table.rows());
  table.drop_first_rows(spec.start_up());
  Orthonormaliser columns(table, 1, monitor);
  Vector unused(gaps);
  Indices kept;
  for (Index j = 0; j < table.cols(); ++j) {
    const double left = columns.project(j, std::min(j, gaps), unused.data());
    if (j < gaps) columns.scale(j, left > 1e-9 ? 1 / left : 0);
    if (j >= gaps || left > 1e-9) kept.push_back(j);
    if (j >= late && j < gaps && left > 1e-9) ++design.early_dummies;
  }
  design.dummies = length(kept) - given.cols();
  table.keep_columns(kept);
  for (Index j = 0; j < design.dummies; ++j) {
    Index& begin = design.dummy_begins.emplace_back(0);
    while (begin < table.rows() && table(begin, j) == 0) ++begin;
  }
  design.table = std::move(table);
}

bool wants_dummies(const Spec& spec, const Extent& extent, Index runs, Index columns, GapRoute route) {
  const bool affordable = real(extent.size()) * real(extent.gaps) <= 4e6 && extent.gaps <= 500;
  if (route == GapRoute::kCheaper) {
    return affordable && schur_cost(spec, columns + extent.gaps) <
                             std::min(kalman_cost(spec, columns), band_cost(spec, columns, runs));
  }
  require(route != GapRoute::kDummies || affordable, "limit",
          "The series has too many gaps for this method. Use method = \"ml\".");
  return route == GapRoute::kDummies;
}

}  // namespace

Design::Design(const Spec& spec, const Data& data, Span fixed, GapRoute route, Monitor& monitor)
    : status(data.terms(), TermStatus::kFixed), least_squares(fixed.copy()), route_(route) {
  require(fixed.size() == data.terms(), "argument", "`fixed` does not match the regressors.");
  const Mask everywhere = data.observed();
  const Extent extent(everywhere);
  if (extent.size() <= spec.start_up()) return;
  Indices free;
  for (Index j = 0; j < data.terms(); ++j) {
    if (std::isnan(fixed[j])) free.push_back(j);
  }
  table = gather(data, fixed, free, everywhere, extent);
  std::vector<Magnitude> sizes;
  for (Index j = 0; j < table.cols(); ++j, monitor.check()) sizes.push_back(rescale(spec, table, j));

  if (extent.gaps == 0) {
    difference_rows(spec, table, 0, table.rows());
    table.drop_first_rows(spec.start_up());
    observations = table.rows();
    const Decomposition parts(table, observations, sizes, monitor);
    sample = sample_of(spec, table);
    table.keep_columns(describe_regression(parts, sizes, free, *this));
    return;
  }

  check_gap_limit(spec, extent.gaps);
  gaps = extent.gaps;
  observed.assign(everywhere.begin() + extent.begin, everywhere.begin() + extent.end);
  // The table's innovations if its differences were white noise.
  Matrix contrasts = table;
  const Whitening whitening = whiten_table(Model(spec.without_arma(), {}), observed, contrasts, monitor);
  contrasts.drop_first_rows(spec.start_up());
  observations = whitening.innovations;
  if (observations == 0) return;
  const Decomposition parts(contrasts, observations, sizes, monitor);
  sample = sample_of(spec, contrasts);
  parts.apply(table);
  table.keep_columns(describe_regression(parts, sizes, free, *this));
  runs_ = count_runs(observed);
  differenced = wants_dummies(spec, extent, runs_, table.cols(), route);
  if (differenced) {
    levels_ = table;
    // Orthonormal dummies have determinant 1 under white noise, where the true one is known.
    add_dummies(spec, *this, monitor);
    log_determinant = whitening.log_determinant;
  } else {
    plan = DiffusePlan(spec, observed, 0, extent.size(), monitor);
    unfolded_ = Matrix(contrasts.rows(), 1);
    unfolded_.values() = contrasts.column(contrasts.cols() - 1, contrasts.rows());
  }
}

Design Design::pilot(Index size) const {
  Design small;
  small.sample = sample;
  Vector series = size > length(sample) ? fold(differenced ? table : unfolded_, size) : sample;
  small.observations = length(series);
  small.unit = unit;
  small.table = Matrix(small.observations, 1);
  small.table.values() = std::move(series);
  return small;
}

Design Design::filled(const OpenTimes& open, Span coefs, Monitor& monitor) const {
  const Model model(open.spec, coefs);
  Design complete;
  complete.table = open.rows_of(differenced ? levels_ : table);
  fill_gaps(model, open.observed, complete.table, monitor);
  difference_rows(model.spec, complete.table, 0, complete.table.rows());
  complete.table.drop_first_rows(model.spec.start_up());
  complete.observations = complete.table.rows();
  complete.sample = sample_of(model.spec, complete.table);
  complete.unit = unit;
  complete.kept = kept;
  return complete;
}

void Design::fill_early_gaps(Span weights) {
  const Index late = dummies - early_dummies;
  for (Index t = 0; t < table.rows(); ++t) {
    table(t, table.cols() - 1) -=
        dot({table.row(t) + late, early_dummies}, weights.slice(late, early_dummies));
  }
  Indices columns(table.cols());
  std::iota(columns.begin(), columns.end(), 0);
  columns.erase(columns.begin() + late, columns.begin() + dummies);
  table.keep_columns(columns);
  dummies = late;
  dummy_begins.resize(late);
  early_dummies = 0;
}

Vector Design::regression(Span standardised) const {
  Vector coefs = least_squares;
  const Vector shift = times(to_data_units, standardised);
  for (Index i = 0; i < regressors(); ++i) coefs[kept[i]] += shift[i];
  return coefs;
}

bool Design::goes_by_band(const Spec& spec) const {
  if (differenced || route_ == GapRoute::kKalman) return false;
  return route_ == GapRoute::kBand || band_cost(spec, table.cols(), runs_) < kalman_cost(spec, table.cols());
}

double Design::cost(const Spec& spec) const {
  const double step = differenced          ? schur_cost(spec, table.cols())
                      : goes_by_band(spec) ? band_cost(spec, table.cols(), runs_)
                                           : kalman_cost(spec, table.cols());
  return real(table.rows()) * step + 3 * square(real(spec.ar_degree())) + 500;
}

double Design::cascade_cost(const Spec& spec) const {
  const double columns = real(table.cols());
  const double step = columns * (real(spec.coefficients + 2 * length(spec.factors)) + columns / 2) + 10;
  return real(table.rows()) * step + 500;
}

}  // namespace bj
