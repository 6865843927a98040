#include "model.h"

#include <cmath>
#include <utility>

#include "../base/orthonormal.h"
#include "../diagnose/outliers.h"
#include "../search/search.h"
#include "../search/starts.h"

namespace bj {
namespace {

// Multiply-adds that the outliers' columns may add to a pass of the likelihood.
constexpr double kCostlyColumns = 1e6;

constexpr double kTolerance = 1e-4;  // in log-likelihood

// Innovations below this share of the largest value are rounding errors.
constexpr double kRounding = 2e-14;

// The share of its price that an additive outlier pays when it directly follows another. Without the discount
// a patch is often written as a chance mix of lasting effects, which then spoil the forecasts.
constexpr double kPatchShare = 0.4;

// Divides exactly, by a power of 2, so that no square overflows. Values that are not observed become NaN.
void normalise(Vector& values, const Mask& observed) {
  double largest = 1e-300;
  for (Index t = 0; t < length(values); ++t) {
    if (observed[t]) largest = std::max(largest, std::abs(values[t]));
  }
  const double unit = std::ldexp(1.0, std::ilogb(largest));
  for (Index t = 0; t < length(values); ++t) values[t] = observed[t] ? values[t] / unit : kNaN;
}

Optimum climb_from_likeliest(const Problem& problem, Objective& objective,
                             const std::vector<Vector>& starts) {
  Optimum best(starts[0]);
  for (Index i = 0; length(starts) > 1 && i < length(starts); ++i) {
    const double value = objective.value(objective.coordinates.to_point(starts[i]));
    if (value >= best.value) continue;
    best.coefs = starts[i];
    best.value = value;
  }
  return climb(problem, objective, best, kTolerance);
}

}  // namespace

OutlierModel::OutlierModel(const Spec& orders, const Data& data, Span fixed, Span kinds,
                           double critical_value, Monitor& watcher)
    : spec(orders),
      decays(kinds),
      critical(critical_value),
      monitor(watcher),
      observed(data.observed()),
      y(data.size()),
      fixed_arma_(fixed.slice(0, orders.coefficients).copy()) {
  for (Index t = 0; t < data.size(); ++t) y[t] = data.y(t);
  take_terms(data, spec.regression(fixed));
  normalise(y, observed);
  least_deviation = std::max(kRounding, deviation_of_ties(spec, y, observed));
  set_prices();
}

void OutlierModel::take_terms(const Data& data, Span fixed) {
  const Design design(spec, data, fixed, GapRoute::kCheaper, monitor);
  Vector column(data.size());
  for (Index j = 0; j < data.terms(); ++j) {
    for (Index t = 0; t < data.size(); ++t) column[t] = data.term(t, j);
    if (!std::isnan(fixed[j])) {
      for (Index t = 0; t < data.size(); ++t) y[t] -= fixed[j] * column[t];
    } else if (design.status[j] == TermStatus::kKept) {
      normalise(column, observed);
      terms_.insert(terms_.end(), column.begin(), column.end());
      ++term_count_;
    }
  }
  observations = design.observations;
  df = observations - count_free(fixed_arma_) - term_count_;
}

void OutlierModel::set_prices() {
  for (Index count = 1; count <= df - 3; ++count) {
    const double step = ratio_for_score(critical, observations, df - count);
    prices_.push_back(prices_.back() + step);
    set_prices_.push_back(set_prices_.back() + step - std::min(2 * std::log(real(count)), step / 2));
  }
}

double OutlierModel::set_price(const Outliers& outliers) const {
  Indices times;
  for (const Outlier& outlier : outliers) {
    if (decays[outlier.kind] == 0) times.push_back(outlier.time);
  }
  std::sort(times.begin(), times.end());
  Index events = length(outliers);
  for (Index i = 1; i < length(times); ++i) events -= times[i] == times[i - 1] + 1 ? 1 : 0;
  return set_price(events) + kPatchShare * (price(length(outliers)) - price(events));
}

bool OutlierModel::has_innovational(const Outliers& outliers) const {
  return std::any_of(outliers.begin(), outliers.end(),
                     [&](const Outlier& outlier) { return decays[outlier.kind] == kInnovational; });
}

Vector OutlierModel::shock_response(Vector arma) const {
  if (std::find(decays.begin(), decays.end(), kInnovational) == decays.end()) return {};
  make_invertible(spec, arma);
  return psi_weights(Model(spec, arma), length(y));
}

void OutlierModel::add_effect(const Outlier& outlier, double size, Span response, double* column,
                              Index stride) const {
  if (decays[outlier.kind] == kInnovational) {
    for (Index t = outlier.time; t < length(y); ++t) column[t * stride] += size * response[t - outlier.time];
    return;
  }
  // The tail is cut before it reaches the slow subnormal numbers.
  double share = 1;
  for (Index t = outlier.time; t < length(y) && share > 1e-30; ++t) {
    column[t * stride] += size * share;
    share *= decays[outlier.kind];
  }
}

double OutlierModel::deviance(double squares) const {
  const double variance = squares / real(observations);
  const double taken = std::max(variance, square(least_deviation));
  return real(observations) * (std::log(taken) + variance / taken);
}

OutlierFit OutlierModel::maximise(const Design& design, const std::vector<Vector>& starts,
                                  Effort effort) const {
  const Problem problem{spec, design, monitor, fixed_arma_, Criterion::kExact, false};
  if (design.unit == 0) {
    Coordinates coordinates(problem);
    return {{},
            coordinates.coefs(coordinates.to_point(Vector(spec.coefficients))),
            design.least_squares,
            deviance(0)};
  }
  Objective objective(problem);
  Optimum best = climb_from_likeliest(problem, objective, starts);
  if (effort == Effort::kAfresh) {
    Optimum other = climb(problem, objective, Optimum(moment_start(problem)), kTolerance, {best});
    if (other.value < best.value) best = std::move(other);
  } else if (effort == Effort::kThorough && std::isfinite(best.value)) {
    best = search(problem, objective, {0, {best.coefs}})[0];
  }
  return score(design, objective.likelihood, std::move(best.coefs));
}

OutlierFit OutlierModel::score(const Design& design, Likelihood& likelihood, Vector arma) const {
  const double value = likelihood.evaluate(arma);
  if (std::isinf(value)) return {};
  const double variance = likelihood.variance(0);
  const double log_determinant = real(observations) * (2 * value - std::log(variance));
  return {{},
          std::move(arma),
          design.regression(likelihood.regression(0)),
          deviance(real(observations) * variance * square(design.unit)) + log_determinant};
}

Design OutlierModel::design_for(const Outliers& outliers, Span response, bool held) const {
  const Index n = length(y);
  const Index columns = term_count_ + (held ? 0 : length(outliers));
  Vector series = y;
  Vector xreg = terms_;
  xreg.resize(n * columns);
  for (Index i = 0; i < length(outliers); ++i) {
    add_effect(outliers[i], -outliers[i].effect, response, series.data(), 1);
    if (!held) add_effect(outliers[i], 1, response, xreg.data() + n * (term_count_ + i), 1);
  }
  return {spec, Data(series, xreg, columns, Constant::kNone), Vector(columns, kNaN), GapRoute::kCheaper,
          monitor};
}

OutlierFit OutlierModel::with_effects(OutlierFit result, Outliers outliers) const {
  if (std::isinf(result.deviance)) return result;
  result.outliers = std::move(outliers);
  for (Index j = term_count_; j < length(result.regression); ++j)
    result.outliers[j - term_count_].effect += result.regression[j];
  result.regression.resize(term_count_);
  return result;
}

OutlierFit OutlierModel::fit(Outliers outliers, const std::vector<Vector>& starts, Effort effort) const {
  if (has_innovational(outliers)) return fit_with_innovational(std::move(outliers), starts, effort);
  const Index count = length(outliers);
  const bool held =
      real(length(y)) * real(count) * real(spec.ma_degree() + count + term_count_) > kCostlyColumns;
  OutlierFit result = maximise(design_for(outliers, {}, held), starts, effort);
  return with_effects(std::move(result), std::move(outliers));
}

OutlierFit OutlierModel::fit_with_innovational(Outliers outliers, std::vector<Vector> starts,
                                               Effort effort) const {
  const Design first = design_for(outliers, shock_response(starts[0]), false);
  const OutlierFit rough = maximise(first, starts, effort);
  if (std::isfinite(rough.deviance)) starts.push_back(rough.arma);
  Vector arma = joint_maximum(first, outliers, starts);
  const Design design = design_for(outliers, shock_response(arma), false);
  if (design.unit == 0)
    return with_effects({{}, arma, design.least_squares, deviance(0)}, std::move(outliers));
  const Problem problem{spec, design, monitor, fixed_arma_, Criterion::kExact, false};
  Likelihood likelihood(problem);
  return with_effects(score(design, likelihood, std::move(arma)), std::move(outliers));
}

Matrix OutlierModel::unwhitened(const OutlierFit& fitted, const Outliers& columns) const {
  const Vector response = shock_response(fitted.arma);
  const Index last = term_count_ + length(columns);
  Vector series = y;
  for (const Outlier& outlier : fitted.outliers)
    add_effect(outlier, -outlier.effect, response, series.data(), 1);
  Matrix table(length(y), last + 1);
  for (Index t = 0; t < length(y); ++t) {
    if (!observed[t]) continue;
    table(t, last) = series[t];
    for (Index j = 0; j < term_count_; ++j) {
      table(t, j) = terms_[j * length(y) + t];
      table(t, last) -= fitted.regression[j] * table(t, j);
    }
  }
  for (Index i = 0; i < length(columns); ++i) {
    add_effect(columns[i], 1, response, table.row(0) + term_count_ + i, table.cols());
  }
  return table;
}

void OutlierModel::orthonormalise(Matrix& table, Index columns) const {
  Orthonormaliser basis(table, 1, monitor);
  Vector unused(columns);
  for (Index j = 0; j < columns; ++j) {
    const double left = basis.project(j, j, unused.data());
    basis.scale(j, left > 0 ? 1 / left : 0);
  }
}

Matrix OutlierModel::whiten(const OutlierFit& fitted, const Outliers& columns) const {
  Matrix table = unwhitened(fitted, columns);
  whiten_table(Model(spec, fitted.arma), observed, table, monitor);
  orthonormalise(table, term_count_);
  return table;
}

}  // namespace bj
