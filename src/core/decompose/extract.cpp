#include "extract.h"

#include <cmath>
#include <optional>
#include <utility>

#include "../model/data.h"
#include "../model/polynomial.h"
#include "complete_smoother.h"
#include "part_smoother.h"

namespace bj {
namespace {

using Columns = PartSmoother::Columns;

constexpr double kLargestHistory = 1e9;

// The complete smoother has lost too many digits if its parts miss the series by this share of its range.
constexpr double kLargestMiss = 1e-8;

// A part with nearly double roots at many frequencies can cost the filter all its digits. The complete
// smoother keeps a few, and may then miss by this much.
constexpr double kLargestRoughMiss = 1e-2;

Vector finite_values(const Regressor& regressor) {
  Vector values = regressor.values.copy();
  std::replace_if(
      values.begin(), values.end(), [](double value) { return !std::isfinite(value); }, 0.0);
  return values;
}

Vector impulse(Index size, Index time) {
  Vector values(size);
  values[time] = 1;
  return values;
}

// Regressors in rows, each with the part that it belongs to. The first are the solutions of each part's
// differences, whose coefficients are its unknown starting values.
struct Terms {
  Terms(const std::vector<Part>& parts, const std::vector<Regressor>& estimated, Index size) {
    for (const Part& part : parts) starts += length(part.differences) - 1;
    values = Matrix(starts + length(estimated), size);
    for (Index j = 0; j < length(parts); ++j) {
      const Vector solution = divide(Vector{1}, parts[j].differences, size);
      for (Index delay = 0; delay + 1 < length(parts[j].differences); ++delay) {
        if (delay < size)
          std::copy(solution.begin(), solution.end() - delay, values.row(length(owners)) + delay);
        owners.push_back(j == 0 ? Owner::kTrend : Owner::kSeasonal);
        part_of.push_back(j);
      }
    }
    for (const Regressor& regressor : estimated) {
      std::copy_n(finite_values(regressor).begin(), size, values.row(length(owners)));
      owners.push_back(regressor.owner);
    }
  }

  Matrix values;
  std::vector<Owner> owners;
  Indices part_of;
  Index starts = 0;
};

// Rows first..first + 3, as far as there are any.
Columns pack(const Matrix& rows, Index first) {
  Columns columns(rows.cols());
  LaneValues values{};
  for (Index t = 0; t < rows.cols(); ++t) {
    for (Index lane = 0; lane < std::min(kLanes, rows.rows() - first); ++lane)
      values[lane] = rows(first + lane, t);
    columns[t] = PortableLanes(values);
  }
  return columns;
}

void unpack(const Columns& columns, Index first, Matrix& rows) {
  for (Index t = 0; t < rows.cols(); ++t) {
    const LaneValues values = columns[t].values();
    for (Index lane = 0; lane < std::min(kLanes, rows.rows() - first); ++lane)
      rows(first + lane, t) = values[lane];
  }
}

Matrix whitened(const PartSmoother& smoother, Matrix rows) {
  for (Index first = 0; first < rows.rows(); first += kLanes)
    unpack(smoother.whiten(pack(rows, first)), first, rows);
  return rows;
}

Span row_of(const Matrix& rows, Index i) { return {rows.row(i), rows.cols()}; }

void subtract(double* values, double weight, Span other) {
  for (Index t = 0; t < other.size(); ++t) values[t] -= weight * other[t];
}

Matrix information_root(const Matrix& innovations, Monitor& monitor) {
  Matrix information(innovations.rows(), innovations.rows());
  for (Index i = 0; i < innovations.rows(); ++i, monitor.check()) {
    for (Index j = i; j < innovations.rows(); ++j)
      information(i, j) = dot(row_of(innovations, i), row_of(innovations, j));
  }
  return cholesky_rows(std::move(information), 1e-12);
}

// The least-squares coefficients of the first `count` rows of `innovations`, with 0 for a redundant one.
Vector regress(const Matrix& root, const Matrix& innovations, Span target, Index count) {
  Vector coefs(count);
  for (Index i = 0; i < count; ++i) coefs[i] = dot(row_of(innovations, i), target);
  solve_lower(root, coefs);
  solve_upper(root, coefs);
  return coefs;
}

std::vector<Vector> estimate_parts(const PartSmoother& smoother, const Terms& terms, Span starts,
                                   Matrix series) {
  for (Index i = 0; i < terms.starts; ++i) subtract(series.row(0), starts[i], row_of(terms.values, i));
  std::vector<Vector> parts;
  for (const Columns& part : smoother.smooth(pack(series, 0))) {
    unpack(part, 0, series);
    parts.push_back(series.values());
  }
  for (Index i = 0; i < terms.starts; ++i)
    subtract(parts[terms.part_of[i]].data(), -starts[i], row_of(terms.values, i));
  return parts;
}

// Replaces the terms by how far an error of 1 in each coefficient moves the trend. The same for the seasonal
// goes into `seasonal`.
void set_sensitivities(const PartSmoother& smoother, Terms& terms, Matrix& seasonal) {
  for (Index first = 0; first < terms.values.rows(); first += kLanes) {
    const Columns given = pack(terms.values, first);
    const std::vector<Columns> taken = smoother.smooth(given);
    const auto moves = [&](Owner owner, Index from, Index to) {
      LaneValues owned{};
      for (Index lane = 0; lane < std::min(kLanes, terms.values.rows() - first); ++lane) {
        owned[lane] = terms.owners[first + lane] == owner ? 1 : 0;
      }
      Columns result = given;
      for (Index t = 0; t < length(result); ++t) {
        result[t] = result[t] * PortableLanes(owned);
        for (Index j = from; j < to; ++j) result[t] = result[t] - taken[j][t];
      }
      return result;
    };
    unpack(moves(Owner::kTrend, 0, 1), first, terms.values);
    unpack(moves(Owner::kSeasonal, 1, length(taken)), first, seasonal);
  }
}

// Adds what the errors of the coefficients give, from the `root` of their information.
void add_variances(const Matrix& root, const Matrix& sensitivities, Vector& variances, Monitor& monitor) {
  const Index count = root.rows();
  Matrix lower(count, count);
  for (Index i = 0; i < count; ++i) std::copy_n(root.column(i, count).begin(), count, lower.row(i));
  Vector solved(count);
  Pacer pacer(monitor, count * count);
  for (Index t = 0; t < length(variances); ++t, pacer.step()) {
    for (Index i = 0; i < count; ++i) {
      const double rest = sensitivities(i, t) - dot({lower.row(i), i}, {solved.data(), i});
      solved[i] = lower(i, i) > 0 ? rest / lower(i, i) : 0;
    }
    variances[t] += dot(solved, solved);
  }
}

// `series` may have any finite value in a gap. Empty if rounding has made a variance negative.
std::optional<Extraction> extract_by_filter(const std::vector<Part>& parts, const Stack& stack, Matrix series,
                                            const Mask& observed, const std::vector<Regressor>& estimated,
                                            Monitor& monitor) {
  const PartSmoother smoother(stack, observed, monitor);
  Terms terms(parts, estimated, series.cols());
  Matrix innovations = whitened(smoother, terms.values);
  const Vector errors = whitened(smoother, series).values();
  if (!std::isfinite(dot(errors, errors))) return {};
  const Matrix root = information_root(innovations, monitor);
  const Vector starts = regress(root, innovations, errors, terms.starts);
  Extraction result{estimate_parts(smoother, terms, starts, std::move(series)), smoother.variances()};
  for (Index i = 0; i < terms.starts; ++i) result.determined = result.determined && root(i, i) > 0;
  Matrix& seasonal = innovations;  // which have served
  set_sensitivities(smoother, terms, seasonal);
  add_variances(root, terms.values, result.variances[0], monitor);
  add_variances(root, seasonal, result.variances[1], monitor);
  return result;
}

bool adds_up(const std::vector<Vector>& parts, Vector series, double largest_miss) {
  const auto [low, high] = std::minmax_element(series.begin(), series.end());
  const double allowed = largest_miss * std::max(*high, -*low);
  for (const Vector& part : parts) subtract(series.data(), 1, part);
  return std::all_of(series.begin(), series.end(), [&](double miss) { return std::abs(miss) <= allowed; });
}

// Each gap is a regressor, and the series counts as complete. Empty if a gap cannot be estimated, or if
// rounding shows.
std::optional<Extraction> extract_as_complete(const std::vector<Part>& parts, Vector series,
                                              const Indices& gaps, const std::vector<Regressor>& estimated,
                                              double largest_miss, Monitor& monitor) {
  const Index size = length(series), count = length(gaps) + length(estimated);
  const CompleteSmoother smoother(parts, size, monitor);
  const Vector errors = smoother.whiten(series);
  Matrix innovations(count, length(errors)), trend(count, size), seasonal(count, size);
  for (Index i = 0; i < count; ++i, monitor.check()) {
    const Regressor* regressor = i < length(gaps) ? nullptr : &estimated[i - length(gaps)];
    const Vector values = regressor != nullptr ? finite_values(*regressor) : impulse(size, gaps[i]);
    std::copy_n(smoother.whiten(values).begin(), length(errors), innovations.row(i));
    const std::vector<Vector> taken = smoother.smooth(values);
    for (Index j = 0; j + 1 < length(taken); ++j) subtract((j == 0 ? trend : seasonal).row(i), 1, taken[j]);
    if (regressor != nullptr && regressor->owner != Owner::kOther)
      subtract((regressor->owner == Owner::kTrend ? trend : seasonal).row(i), -1, values);
  }
  const Matrix root = information_root(innovations, monitor);
  const Vector shifts = regress(root, innovations, errors, length(gaps));
  for (Index i = 0; i < length(gaps); ++i) {
    if (!(root(i, i) > 0)) return {};
    series[gaps[i]] -= shifts[i];
  }
  Extraction result{smoother.smooth(series), smoother.variances()};
  const Vector last = impulse(size, size - 1);
  if (!adds_up(result.parts, series, largest_miss) || !adds_up(smoother.smooth(last), last, largest_miss))
    return {};
  result.parts.pop_back();
  add_variances(root, trend, result.variances[0], monitor);
  add_variances(root, seasonal, result.variances[1], monitor);
  return result;
}

}  // namespace

Extraction extract(const std::vector<Part>& parts, Span noise, const std::vector<Regressor>& estimated,
                   Monitor& monitor) {
  const Stack stack(parts);
  require(real(noise.size()) * real(stack.size() * (length(parts) + 2) + 2 * length(estimated)) <=
              kLargestHistory,
          "limit", "The series is too long to decompose with this model. Fit the model to a part of it.");
  for (const Regressor& regressor : estimated)
    require(regressor.values.size() == noise.size(), "argument", "A regressor does not match the series.");
  const Mask observed = Data(noise, {}, 0, Constant::kNone).observed();
  const Index first = Extent(observed).begin;
  // Measuring from the first value keeps the digits of a series with a high level.
  const double level =
      length(parts[0].differences) > 1 && first < noise.size() && observed[first] ? noise[first] : 0;
  Matrix series(1, noise.size());
  Indices gaps;
  for (Index t = 0; t < noise.size(); ++t) {
    series(0, t) = observed[t] ? noise[t] - level : 0;
    if (!observed[t]) gaps.push_back(t);
  }
  // A gap costs the complete smoother about what an entry of the state costs the filter.
  std::optional<Extraction> result;
  const bool nearly_complete = length(gaps) <= stack.size() && noise.size() - length(gaps) > stack.size();
  if (nearly_complete)
    result = extract_as_complete(parts, series.values(), gaps, estimated, kLargestMiss, monitor);
  if (!result) result = extract_by_filter(parts, stack, series, observed, estimated, monitor);
  if (!result && nearly_complete) {
    result = extract_as_complete(parts, series.values(), gaps, estimated, kLargestRoughMiss, monitor);
    if (result) result->rough = true;
  }
  if (!result)
    throw Error(
        "model",
        "The AR part is too near non-stationary to be decomposed. Write its unit root as a difference.");
  for (double& value : result->parts[0]) value += level;
  return std::move(*result);
}

}  // namespace bj
