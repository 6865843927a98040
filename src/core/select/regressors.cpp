#include "regressors.h"

#include "../base/linalg.h"
#include "../diagnose/least_squares.h"
#include "../predict/filter.h"

namespace bj {
namespace {

// A row for each `used` time: the columns, then any line, each about its mean and at most 1 in size.
Matrix centred_table(const Regressors& regressors, bool line, const Indices& used) {
  Matrix table(length(used), regressors.columns() + (line ? 1 : 0));
  Vector column(used.size());
  for (Index j = 0; j < table.cols(); ++j) {
    for (Index i = 0; i < table.rows(); ++i)
      column[i] = j < regressors.columns() ? regressors.values[j * regressors.rows + used[i]] : real(used[i]);
    const auto [low, high] = std::minmax_element(column.begin(), column.end());
    if (*low == *high) continue;
    const double unit = 1 / std::max(-*low, *high);
    double sum = 0;
    for (double& value : column) sum += value *= unit;
    for (Index i = 0; i < table.rows(); ++i) table(i, j) = column[i] - sum / real(table.rows());
  }
  return table;
}

// By the normal equations. A second round recovers the digits that those lose.
void take_out_regression(const Matrix& table, Vector& series) {
  const Matrix root =
      cholesky_rows(innovation_products(table, Mask(series.size(), 1), Vector(series.size(), 1)));
  for (int round = 0; round < 2; ++round) {
    Vector coefs(table.cols());
    double sum = 0;
    for (Index i = 0; i < table.rows(); ++i) {
      add_multiple(coefs.data(), series[i], {table.row(i), table.cols()});
      sum += series[i];
    }
    solve_lower(root, coefs);
    solve_upper(root, coefs);
    for (Index i = 0; i < table.rows(); ++i)
      series[i] -= sum / real(table.rows()) + dot({table.row(i), table.cols()}, coefs);
  }
}

}  // namespace

void Regressors::add(Span column, Source source) {
  require(column.size() == rows, "regressor", "The regressors must have the same rows.");
  values.insert(values.end(), column.begin(), column.end());
  numbers.push_back(numbers.empty() ? 0 : numbers.back() + 1);
  sources.push_back(source);
}

void Regressors::add(const Regressors& others) {
  for (Index j = 0; j < others.columns(); ++j) add(others.column(j), others.sources[j]);
}

Regressors Regressors::part(Index first, const Indices& left_out) const {
  Regressors kept{rows - first};
  if (first == 0) kept.responses = responses, kept.inputs = inputs, kept.unusable = unusable;
  kept.values.reserve(kept.rows * columns());
  for (Index j = 0; j < columns(); ++j) {
    if (std::count(left_out.begin(), left_out.end(), numbers[j]) > 0) continue;
    kept.add(column(j).slice(first, kept.rows), sources[j]);
    kept.numbers.back() = numbers[j];
  }
  return kept;
}

Vector least_squares_residuals(Span series, const Regressors& regressors, bool line) {
  Vector residuals = in_units_of_largest(series);
  if (regressors.columns() == 0 && !line) return residuals;
  const Mask observed = regressors.with(series).observed();
  Indices used;
  Vector rest;
  for (Index t = 0; t < series.size(); ++t) {
    if (observed[t]) used.push_back(t), rest.push_back(residuals[t]);
    residuals[t] = kNaN;
  }
  require(!used.empty(), "data",
          "No time has both a value of `x` and all its regressors. Check their missing values.");
  take_out_regression(centred_table(regressors, line, used), rest);
  for (Index i = 0; i < length(used); ++i) residuals[used[i]] = rest[i];
  return residuals;
}

Linear::Linear(Span series, const Regressors& regressors, Span coefs, const std::vector<Vector>& transients,
               Monitor& monitor)
    : series_(series), given_(regressors) {
  if (regressors.responses.empty()) return;
  const Index rows = regressors.rows;
  tangents_ = {rows, regressors.values, regressors.sources, regressors.numbers};
  offsets_.resize(rows);
  Index next = coefs.size();
  for (const Response& response : regressors.responses) next -= response.omegas() + response.deltas();
  require(next >= 0 && transients.size() == regressors.responses.size(), "model",
          "The coefficients do not match the inputs.");
  for (Index i = 0; i < length(transients); ++i) {
    const Response& response = regressors.responses[i];
    const Index count = response.omegas() + response.deltas();
    const Linearised tangent = response.linearise(coefs.slice(next, count), transients[i], monitor);
    next += count;
    const Indices& times = response.observed_times();
    require(rows <= (times.empty() ? response.size() : length(times)), "regressor",
            "An input has too few rows.");
    const auto row = [&](Index t) { return times.empty() ? response.size() - rows + t : times[t]; };
    Vector column(rows);
    for (Index j = 0; j < count; ++j) {
      for (Index t = 0; t < rows; ++t) column[t] = tangent.columns(row(t), j);
      tangents_.add(column, Source::kGiven);
    }
    for (Index t = 0; t < rows; ++t) offsets_[t] += tangent.offset[row(t)];
  }
  rest_ = series.copy();
  for (Index t = 0; t < series.size(); ++t) rest_[t] -= offsets_[t];
  for (const Index t : regressors.unusable) {
    if (t < series.size()) rest_[t] = kNaN;
  }
}

}  // namespace bj
