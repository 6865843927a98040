#include "backtest.h"

#include <cmath>

#include "../base/linalg.h"
#include "../predict/innovation_weights.h"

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
    if (end == rows_) return;
    Matrix added(end - rows_, table.cols());
    std::copy(table.row(rows_), table.row(end), added.row(0));
    const Mask seen(observed.begin() + rows_, observed.begin() + end);
    add_multiple(products_.row(0), 1,
                 innovation_products(added, seen, variances.slice(rows_, end - rows_)).values());
    rows_ = end;
    root_ = cholesky_rows(products_);
    coefs_ = root_.column(length(coefs_), length(coefs_));
    solve_upper(root_, coefs_);
  }

  const Vector& coefs() const { return coefs_; }

  double error(const double* row) const { return row[length(coefs_)] - dot({row, length(coefs_)}, coefs_); }

  // What the coefficients' error adds to the variance of a forecast.
  double leverage(const double* row) const {
    Vector solved(row, row + length(coefs_));
    solve_lower(root_, solved);
    return dot(solved, solved);
  }

 private:
  Matrix products_, root_;
  Vector coefs_;
  Index rows_ = 0;
};

}  // namespace

Steps backtest(const Spec& spec, Span coefs, const Data& data, const Cases& cases, Monitor& monitor,
               Matrix* estimates) {
  const Index count = length(cases.origins);
  require(length(cases.leads) == count && std::is_sorted(cases.origins.begin(), cases.origins.end()),
          "argument", "Each lead needs its origin, and the origins must be in order.");
  const auto target = [&](Index i) { return cases.origins[i] + cases.leads[i] - 1; };
  for (Index i = 0; i < count; ++i)
    require(cases.leads[i] > 0 && target(i) < data.size(), "argument", "A case lies past the series.");
  Steps steps{Vector(count, kNaN), Vector(count, kNaN)};
  if (estimates != nullptr) *estimates = Matrix(count, data.terms());
  if (count == 0) return steps;
  const Model model(spec, coefs);
  const Mask observed = data.observed();
  Matrix table = table_of(data, observed);
  const Vector variances = filter_table(model, Start::kExact, observed, table, monitor);

  // A case's error is the one-step error at its target, plus what the observations since its origin added.
  Matrix errors(count, table.cols());
  for (Index i = 0; i < count; ++i) {
    std::copy_n(table.row(target(i)), table.cols(), errors.row(i));
    steps.variances[i] = variances[target(i)];
  }
  Indices open;
  Index opened = 0;
  const auto add = [&](Index t, const Vector& weights, double variance) {
    while (opened < count && cases.origins[opened] <= t) open.push_back(opened++);
    open.erase(std::remove_if(open.begin(), open.end(), [&](Index i) { return target(i) <= t; }), open.end());
    for (const Index i : open) {
      const double weight = weights[target(i) - t];
      if (weight == 0) continue;
      add_multiple(errors.row(i), weight, {table.row(t), table.cols()});
      steps.variances[i] += square(weight) * variance;
    }
  };
  const Index reach = *std::max_element(cases.leads.begin(), cases.leads.end());
  for_each_innovation(model, Start::kExact, observed, variances, cases.origins[0], reach, add, monitor);

  GrowingRegression regression(table.cols());
  const Index earliest = first_origin(spec, Start::kExact, observed, variances) + 1;
  for (Index i = 0; i < count; ++i, monitor.check()) {
    if (cases.origins[i] < earliest || !std::isfinite(steps.variances[i])) continue;
    regression.extend_to(cases.origins[i], table, observed, variances);
    steps.predictions[i] = (observed[target(i)] ? data.y(target(i)) : 0) - regression.error(errors.row(i));
    steps.variances[i] += regression.leverage(errors.row(i));
    if (estimates != nullptr) std::copy_n(regression.coefs().begin(), data.terms(), estimates->row(i));
  }
  return steps;
}

}  // namespace bj
