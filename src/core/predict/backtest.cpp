#include "backtest.h"

#include <cmath>

#include "../base/linalg.h"
#include "../model/polynomial.h"
#include "innovation_weights.h"

namespace bj {
namespace {

// The regression terms and then the series, with 0 for what is not known.
Matrix table_of(const Data& data, const Mask& observed) {
  Matrix table(data.size(), data.terms() + 1);
  for (Index t = 0; t < table.rows(); ++t) {
    for (Index j = 0; j < data.terms(); ++j)
      table(t, j) = std::isfinite(data.term(t, j)) ? data.term(t, j) : 0;
    if (observed[t]) table(t, data.terms()) = data.y(t);
  }
  return table;
}

// Generalised least squares of the last column of a filtered table on the others, over its first rows. A term
// that these cannot tell from those before it, such as an outlier after the origin, gets the coefficient 0.
class GrowingRegression {
 public:
  explicit GrowingRegression(Index columns) : products_(columns, columns), coefs_(columns - 1) {}

  void extend_to(Index end, const Matrix& table, const Mask& observed, Span variances) {
    if (end == rows_ || coefs_.empty()) return;
    for (const Index columns = table.cols(); rows_ < end; ++rows_) {
      if (!gives_innovation(observed, variances, rows_)) continue;
      const double* row = table.row(rows_);
      for (Index j = 0; j + 1 < columns; ++j)
        add_multiple(products_.row(j) + j, row[j] / variances[rows_], {row + j, columns - j});
    }
    root_ = products_;
    root_ = cholesky_rows(std::move(root_));
    for (Index j = 0; j < length(coefs_); ++j) coefs_[j] = root_(j, length(coefs_));
    solve_upper(root_, coefs_);
  }

  const Vector& coefs() const { return coefs_; }
  double error(const double* row) const { return row[length(coefs_)] - dot({row, length(coefs_)}, coefs_); }

  // What the coefficients' error adds to the variance of a forecast.
  double leverage(const double* row) {
    solved_.assign(row, row + length(coefs_));
    solve_lower(root_, solved_);
    return dot(solved_, solved_);
  }

 private:
  Matrix products_, root_;
  Vector coefs_, solved_;
  Index rows_ = 0;
};

// The `errors` of forecasting each column of a table in each case, and their `variances`. Those of the
// table's own `innovations` go at least as far as the last origin.
struct CaseErrors {
  Matrix errors;
  Vector variances, innovations;
};

// Without gaps, the state of the filter at an origin gives all its forecasts.
CaseErrors errors_from_states(const Model& model, const Mask& observed, Matrix& table, const Cases& cases,
                              Monitor& monitor) {
  CaseErrors made{Matrix(cases.size(), table.cols()), Vector(cases.size(), kNaN), {}};
  Indices origins, reaches, firsts;
  for (Index i = 0, earliest = Extent(observed).begin + model.spec.start_up(); i < cases.size(); ++i) {
    if (cases.origins[i] < earliest) continue;
    if (origins.empty() || origins.back() != cases.origins[i])
      origins.push_back(cases.origins[i]), reaches.push_back(0), firsts.push_back(i);
    reaches.back() = std::max(reaches.back(), cases.leads[i]);
  }
  firsts.push_back(cases.size());
  const auto take = [&](Index k, const Matrix& errors, const Vector& variances) {
    for (Index i = firsts[k]; i < firsts[k + 1]; ++i) {
      std::copy_n(errors.row(cases.leads[i] - 1), errors.cols(), made.errors.row(i));
      made.variances[i] = variances[cases.leads[i] - 1];
    }
  };
  made.innovations = forecast_from_origins(model, observed, table, origins, reaches, take, monitor);
  return made;
}

// A case's error is the one-step error at its target, plus what the observations since its origin added.
CaseErrors errors_from_innovations(const Model& model, const Mask& observed, Matrix& table,
                                   const Cases& cases, Monitor& monitor) {
  CaseErrors made{Matrix(cases.size(), table.cols()), Vector(cases.size()),
                  filter_table(model, Start::kExact, observed, table, monitor)};
  for (Index i = 0; i < cases.size(); ++i) {
    std::copy_n(table.row(cases.target(i)), table.cols(), made.errors.row(i));
    made.variances[i] = made.innovations[cases.target(i)];
  }
  const Index reach = *std::max_element(cases.leads.begin(), cases.leads.end());
  // Only a few of an innovation's weights are needed, so each is a sum over the AR part's response.
  Vector response = divide(Vector{1}, model.integrated, reach);
  std::reverse(response.begin(), response.end());
  Indices open;
  Index opened = 0;
  const auto add = [&](Index t, const Vector& weights, double variance) {
    while (opened < cases.size() && cases.origins[opened] <= t) open.push_back(opened++);
    open.erase(std::remove_if(open.begin(), open.end(), [&](Index i) { return cases.target(i) <= t; }),
               open.end());
    for (const Index i : open) {
      const Index lag = cases.target(i) - t, terms = std::min(lag + 1, length(weights));
      const double weight = std::isnan(variance)
                                ? weights[lag]
                                : dot({weights.data(), terms}, Span(response).slice(reach - 1 - lag, terms));
      if (weight == 0) continue;
      add_multiple(made.errors.row(i), weight, {table.row(t), table.cols()});
      made.variances[i] += square(weight) * variance;
    }
  };
  for_each_innovation(model, Start::kExact, observed, made.innovations, cases.origins[0], reach, add, monitor,
                      false);
  return made;
}

}  // namespace

Steps backtest(const Spec& spec, Span coefs, const Data& data, const Cases& cases, Monitor& monitor,
               Matrix* estimates) {
  const Index count = cases.size();
  require(length(cases.leads) == count && std::is_sorted(cases.origins.begin(), cases.origins.end()),
          "argument", "Each lead needs its origin, and the origins must be in order.");
  for (Index i = 0; i < count; ++i)
    require(cases.leads[i] > 0 && cases.target(i) < data.size(), "argument", "A case lies past the series.");
  Steps steps{Vector(count, kNaN), Vector(count, kNaN)};
  if (estimates != nullptr) *estimates = Matrix(count, data.terms());
  if (count == 0) return steps;
  const Mask observed = data.observed();
  const Extent extent(observed);
  Matrix table = table_of(data, observed);
  const auto route =
      extent.gaps == 0 && cases.origins.back() <= extent.end ? errors_from_states : errors_from_innovations;
  const CaseErrors made = route(Model(spec, coefs), observed, table, cases, monitor);
  GrowingRegression regression(table.cols());
  const Index earliest = first_origin(spec, Start::kExact, observed, made.innovations) + 1;
  Pacer pacer(monitor, table.cols() * table.cols() * table.cols());
  for (Index i = 0; i < count; ++i, pacer.step()) {
    if (cases.origins[i] < earliest || !std::isfinite(made.variances[i])) continue;
    regression.extend_to(cases.origins[i], table, observed, made.innovations);
    const Index target = cases.target(i);
    steps.predictions[i] = (observed[target] ? data.y(target) : 0) - regression.error(made.errors.row(i));
    steps.variances[i] = made.variances[i] + regression.leverage(made.errors.row(i));
    if (estimates != nullptr) std::copy_n(regression.coefs().begin(), data.terms(), estimates->row(i));
  }
  return steps;
}

}  // namespace bj
