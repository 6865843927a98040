#include "whiteness.h"

#include <cmath>

#include "../model/polynomial.h"
#include "../predict/filter.h"

namespace bj {
namespace {

// Beyond a factor's own coefficients, each of which can make one autocorrelation vanish.
constexpr Index kSpareLags = 10;

Indices tested_lags(const Spec& spec, Index rows) {
  Indices lags;
  for (const Factor& factor : spec.factors) {
    if (factor.p + factor.q == 0) continue;
    const Index count = std::min(factor.p + factor.q + kSpareLags, rows / 2 / factor.period);
    for (Index k = 1; k <= count; ++k) lags.push_back(k * factor.period);
  }
  std::sort(lags.begin(), lags.end());
  lags.erase(std::unique(lags.begin(), lags.end()), lags.end());
  return lags;
}

// The series less its fit on the design's other columns.
Matrix noise_of(const Matrix& table, const Vector& weights) {
  Matrix noise(table.rows(), 1);
  for (Index t = 0; t < table.rows(); ++t) {
    const double* row = table.row(t);
    double value = row[length(weights)];
    for (Index j = 0; j < length(weights); ++j) value -= weights[j] * row[j];
    noise(t, 0) = value;
  }
  return noise;
}

// Whether the plain recursion forgets its start within a hundredth of the rows.
bool forgets_start(const Spec& spec, Span coefs, Index rows) {
  return std::all_of(spec.blocks.begin(), spec.blocks.end(), [&](const Block& block) {
    const double growth = 1 + 300 * real(block.period) / real(rows);
    return block.autoregressive || has_roots_within(block, coefs, 1 / growth);
  });
}

// In place: the innovation of time t + p takes the place of value t, which no later time needs.
void run_recursion(const Model& model, Vector& values, Monitor& monitor) {
  const Spec& spec = model.spec;
  const Index p = spec.ar_degree();
  Pacer pacer(monitor, length(spec.ar_lags) + length(spec.ma_lags));
  for (Index t = 0; t + p < length(values); ++t, pacer.step()) {
    double error = values[t + p];
    for (const Index lag : spec.ar_lags) error += model.ar[lag] * values[t + p - lag];
    for (auto lag = spec.ma_lags.rbegin(); lag != spec.ma_lags.rend(); ++lag) {
      if (*lag <= t) error -= model.ma[*lag] * values[t - *lag];
    }
    values[t] = error;
  }
  values.resize(length(values) - p);
}

// Zero at the times that give none.
Vector innovations(const Problem& problem, Span coefs, Matrix noise) {
  const Design& design = problem.design;
  if (!design.differenced) {
    whiten_table(Model(problem.spec, coefs), design.observed, noise, problem.monitor);
    return std::move(noise.values());
  }
  std::vector<Factor> factors = problem.spec.factors;
  for (Factor& factor : factors) factor.d = 0;
  const Model model(Spec(std::move(factors)), coefs);
  if (problem.criterion == Criterion::kConditional || forgets_start(model.spec, coefs, noise.rows())) {
    run_recursion(model, noise.values(), problem.monitor);
  } else {
    whiten_table(model, Mask(noise.rows(), true), noise, problem.monitor);
  }
  return std::move(noise.values());
}

// The sum of the squared autocorrelations, in blocks that stay in the cache.
double squared_autocorrelations(Span errors, const Indices& lags, Monitor& monitor) {
  constexpr Index kBlock = 1024;
  Vector products(lags.size());
  Pacer pacer(monitor, kBlock * length(lags));
  for (Index from = 0; from < errors.size(); from += kBlock, pacer.step()) {
    for (Index k = 0; k < length(lags); ++k) {
      const Index count = std::min(kBlock, errors.size() - from - lags[k]);
      if (count > 0) products[k] += dot(errors.slice(from, count), errors.slice(from + lags[k], count));
    }
  }
  return dot(products, products) / square(dot(errors, errors));
}

}  // namespace

bool leaves_white_noise(const Problem& problem, Objective& objective, Span coefs) {
  const Matrix& table = problem.design.table;
  if (table.rows() <= 2 * problem.spec.ar_degree()) return false;
  if (std::isinf(objective.likelihood.evaluate(coefs))) return false;
  const Vector errors = innovations(problem, coefs, noise_of(table, objective.likelihood.column_weights(0)));
  const Indices lags = tested_lags(problem.spec, length(errors));
  const double statistic = real(length(errors)) * squared_autocorrelations(errors, lags, problem.monitor);
  // About the 99.8% point of chi-squared.
  const double freedom = real(std::max<Index>(1, length(lags) - problem.free_coefficients()));
  return statistic < freedom + 4 * std::sqrt(2 * freedom);
}

}  // namespace bj
