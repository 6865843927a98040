#include "lags.h"

#include <cmath>
#include <iterator>
#include <numeric>

#include "../base/linalg.h"

namespace bj {
namespace {

// A regressor is the mean of the values from the `nearest` lag to the `furthest`.
struct Window {
  Index nearest, furthest;
};

// The latest values, the same time on earlier days with the value before it, and the level of the last day
// and week. A series with one cycle has four of them in place of the week. The last window is the
// level of four weeks. Everything is measured from that, so forecasts return to the recent level and not to
// an old one.
std::vector<Window> windows_of(const LagCycles& cycles) {
  const Index day = cycles.day, week = cycles.week > day ? cycles.week : 4 * day;
  Indices lags{1, 2, 3, day - 1, day, day + 1, 2 * day, 2 * day + 1, 3 * day, 3 * day + 1};
  for (const Index lag : {week - day, week - day + 1, week - 1, week, week + 1, 2 * week, 2 * week + 1})
    lags.push_back(lag);
  std::sort(lags.begin(), lags.end());
  lags.erase(std::unique(lags.begin(), lags.end()), lags.end());
  std::vector<Window> windows{{1, day}, {1, week}};
  for (const Index lag : lags) windows.push_back({lag, lag});
  windows.push_back({1, 4 * std::max(cycles.week, 7 * day)});
  return windows;
}

// A series on the model's scale, held as its running sums. It is 0 before its start.
class Path {
 public:
  Index size() const { return length(sums_) - 1; }
  void add(double value) { sums_.push_back(sums_.back() + value); }
  void cut_to(Index size) { sums_.resize(size + 1); }

  // What the next value sees through a window.
  double mean(const Window& window) const {
    const auto sum = [&](Index count) { return sums_[std::max<Index>(count, 0)]; };
    return (sum(size() - window.nearest + 1) - sum(size() - window.furthest)) /
           real(window.furthest - window.nearest + 1);
  }

 private:
  Vector sums_{0};
};

// The model's layout, and a series as it sees that.
class Autoregression {
 public:
  Autoregression(const LagModel& model, Span series) : model_(model), windows_(windows_of(model.cycles)) {
    for (const double value : series) {
      const Index earlier = length(values_) - model.cycles.day;
      // As a lag, a missing value is the one a day before it.
      values_.push_back(!std::isnan(value) ? std::asinh((value - model.centre) / model.unit)
                                           : (earlier >= 0 ? values_[earlier] : 0));
      seen_.push_back(!std::isnan(value));
    }
  }

  Index lags() const { return length(windows_); }
  Index terms() const { return lags() + model_.cycles.week / model_.cycles.day; }
  Index reach() const { return windows_.back().furthest; }
  Index point(Index t) const { return (t + model_.cycles.shift) % model_.cycles.day; }
  Index intercept(Index t) const {
    return lags() + (t + model_.cycles.shift) % model_.cycles.week / model_.cycles.day;
  }
  const Vector& values() const { return values_; }

  void extend(Path& path, Index size) const {
    while (path.size() < size) path.add(values_[path.size()]);
  }

  double lagged_part(const Path& path, Index t) const {
    const double* coefs = model_.coefs.row(point(t));
    double sum = 0;
    for (Index j = 0; j < lags(); ++j) sum += coefs[j] * path.mean(windows_[j]);
    return sum;
  }

  // Adds the times from the path's end up to `end` to the upper triangles of the products of the regressors
  // and the series.
  void add_products(Path& path, Index end, std::vector<Matrix>& products) const {
    Vector row(terms() + 1);
    for (Index t = path.size(); t < end; extend(path, ++t)) {
      if (t < reach() || seen_[t] == 0) continue;
      std::fill(row.begin(), row.end(), 0);
      const double level = path.mean(windows_.back());
      for (Index j = 0; j + 1 < lags(); ++j) row[j] = path.mean(windows_[j]) - level;
      row[intercept(t)] = 1, row[terms()] = values_[t] - level;
      Matrix& sums = products[point(t)];
      for (Index j = 0; j <= terms(); ++j) {
        if (row[j] != 0) add_multiple(sums.row(j) + j, row[j], Span(row).slice(j, terms() + 1 - j));
      }
    }
  }

  // The variance of the forecast of a value at each lead from 1 to `leads`. A shock's weight in that value is
  // found by running the recursion backwards from it.
  Vector variances(Index target, Index leads) const {
    Vector totals(leads), jumps(leads + 1);
    double weight = 0, total = 0;
    jumps[0] = 1, jumps[1] = -1;
    for (Index back = 0; back < leads; ++back) {
      const Index at = point(target + (model_.cycles.day - 1) * back);
      weight += jumps[back];
      totals[back] = total += square(weight) * model_.variances[at];
      for (Index j = 0; j < lags(); ++j) {
        const Window& window = windows_[j];
        const double share = weight * model_.coefs(at, j) / real(window.furthest - window.nearest + 1);
        jumps[std::min(back + window.nearest, leads)] += share;
        jumps[std::min(back + window.furthest + 1, leads)] -= share;
      }
    }
    return totals;
  }

 private:
  const LagModel& model_;
  std::vector<Window> windows_;
  Vector values_;
  Mask seen_;
};

// An intercept is all but free: this is a millionth of one observation.
constexpr double kInterceptPenalty = 1e-6;

// Sets the model's coefficients and variances. Returns minus twice their log marginal likelihood.
double solve_ridges(const std::vector<Matrix>& products, Index lags, LagModel& model) {
  const Index terms = products[0].rows() - 1;
  model.coefs = Matrix(length(products), terms);
  model.variances.assign(products.size(), 0);
  double deviance = 0;
  for (Index point = 0; point < length(products); ++point) {
    Matrix sums = products[point];
    double count = 0;
    for (Index j = lags; j < terms; ++j) count += sums(j, j);
    for (Index j = 0; j < terms; ++j) sums(j, j) += j < lags ? model.penalty : kInterceptPenalty;
    const Matrix root = cholesky_rows(std::move(sums));
    Vector coefs = root.column(terms, terms);
    solve_upper(root, coefs);
    coefs[lags - 1] = 1 - std::accumulate(coefs.begin(), coefs.begin() + lags - 1, 0.0);
    std::copy(coefs.begin(), coefs.end(), model.coefs.row(point));
    model.variances[point] = square(root(terms, terms)) / std::max(count - real(terms - lags), 1.0);
    if (!(model.variances[point] > 0)) continue;
    deviance += count * std::log(model.variances[point]);
    for (Index j = 0; j < lags; ++j) deviance += std::log(square(root(j, j)) / model.penalty);
  }
  return deviance;
}

// Within two standard deviations the asinh is nearly a line. The mean absolute deviation stands for them.
constexpr double kDeviationsInUnit = 2.5;

void set_scale(Span series, LagModel& model) {
  Vector seen;
  std::copy_if(series.begin(), series.end(), std::back_inserter(seen),
               [](double one) { return !std::isnan(one); });
  require(!seen.empty(), "data", "The latest part of the series has no values. Leave that part out.");
  std::nth_element(seen.begin(), seen.begin() + length(seen) / 2, seen.end());
  model.centre = seen[seen.size() / 2];
  model.unit = 0;
  for (const double value : seen)
    model.unit += kDeviationsInUnit * std::abs(value - model.centre) / real(length(seen));
  if (model.unit == 0) model.unit = 1;
}

void check_cycles(const LagCycles& cycles) {
  require(cycles.day > 1 && cycles.week >= cycles.day && cycles.week % cycles.day == 0 && cycles.shift >= 0 &&
              cycles.history > 0,
          "argument", "The longer cycle must be a multiple of the shorter.");
}

void check_model(const LagModel& model) {
  check_cycles(model.cycles);
  require(model.coefs.rows() == model.cycles.day && length(model.variances) == model.cycles.day &&
              model.coefs.cols() == Autoregression(model, {}).terms(),
          "model", "The coefficients of the lags are damaged. Fit the model again.");
}

}  // namespace

LagModel fit_lags(Span series, const LagCycles& cycles, Monitor& monitor) {
  check_cycles(cycles);
  const Index first = std::max<Index>(series.size() - cycles.history, 0);
  LagModel model{cycles, 0, 1, 1, {}, {}};
  set_scale(series.slice(first, series.size() - first), model);
  const Autoregression lagged(model, series);
  std::vector<Matrix> products(cycles.day, Matrix(lagged.terms() + 1, lagged.terms() + 1));
  Path path;
  lagged.extend(path, first);
  lagged.add_products(path, series.size(), products);
  double least = kInfinity, best = 1;
  for (int power = -8; power <= 4; ++power, monitor.check()) {
    model.penalty = std::pow(3, power);
    if (const double deviance = solve_ridges(products, lagged.lags(), model); deviance < least)
      least = deviance, best = model.penalty;
  }
  model.penalty = best;
  solve_ridges(products, lagged.lags(), model);
  return model;
}

Steps lag_forecasts(LagModel model, Span series, const Cases& cases, bool held_out, Monitor& monitor) {
  check_model(model);
  const Index count = length(cases.origins), day = model.cycles.day;
  Steps steps{Vector(count, kNaN), Vector(count, kNaN)};
  if (count == 0) return steps;
  require(length(cases.leads) == count && std::is_sorted(cases.origins.begin(), cases.origins.end()) &&
              cases.origins.back() <= series.size() &&
              *std::min_element(cases.leads.begin(), cases.leads.end()) > 0,
          "argument", "Each lead needs its origin, and the origins must be in order.");
  const Autoregression lagged(model, series);
  std::vector<Vector> variances;
  for (Index target = 0; target < day; ++target, monitor.check())
    variances.push_back(lagged.variances(target, *std::max_element(cases.leads.begin(), cases.leads.end())));
  // Each step is kept within the range of the series, so that no forecast can explode.
  const auto [lowest, highest] = std::minmax_element(lagged.values().begin(), lagged.values().end());
  std::vector<Matrix> products(held_out ? day : 0, Matrix(lagged.terms() + 1, lagged.terms() + 1));
  Path path;
  if (held_out)
    lagged.extend(path, std::clamp<Index>(series.size() - model.cycles.history, 0, cases.origins[0]));
  Vector ahead;
  Pacer pacer(monitor, lagged.terms());
  for (Index i = 0; i < count; ++i) {
    const Index origin = cases.origins[i], lead = cases.leads[i];
    if (origin <= lagged.reach()) continue;
    if (ahead.empty() || origin != cases.origins[i - 1]) {
      path.cut_to(path.size() - length(ahead));
      ahead.clear();
      if (held_out) lagged.add_products(path, origin, products), solve_ridges(products, lagged.lags(), model);
      lagged.extend(path, origin);
    }
    for (Index t = path.size(); t < origin + lead; ++t, pacer.step()) {
      const double step = lagged.lagged_part(path, t) + model.coefs(lagged.point(t), lagged.intercept(t));
      ahead.push_back(std::clamp(step, *lowest, *highest));
      path.add(ahead.back());
    }
    if (model.variances[lagged.point(origin + lead - 1)] == 0) continue;  // a time that is never observed
    steps.predictions[i] = model.centre + model.unit * std::sinh(ahead[lead - 1]);
    steps.variances[i] =
        square(model.unit * std::cosh(ahead[lead - 1])) * variances[(origin + lead - 1) % day][lead - 1];
  }
  return steps;
}

void lag_scores(const LagModel& model, Index origin, Matrix& shocks, Monitor& monitor) {
  check_model(model);
  const Index leads = shocks.rows(), day = model.cycles.day;
  if (leads == 0) return;
  const Autoregression lagged(model, {});
  std::vector<Vector> variances;
  for (Index target = 0; target < day; ++target) variances.push_back(lagged.variances(target, leads));
  Pacer pacer(monitor, lagged.terms());
  for (Index column = 0; column < shocks.cols(); ++column) {
    Path errors;
    for (Index k = 0; k < leads; ++k, pacer.step()) {
      const Index t = origin + k;
      const double error =
          lagged.lagged_part(errors, t) + std::sqrt(model.variances[lagged.point(t)]) * shocks(k, column);
      errors.add(error);
      const double score = error / std::sqrt(variances[t % day][k]);
      if (std::isfinite(score)) shocks(k, column) = score;
    }
  }
}

}  // namespace bj
