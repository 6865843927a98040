#include "whiteness.h"

#include <cmath>

#include "../base/lagged.h"
#include "../model/polynomial.h"
#include "../predict/filter.h"
#include "../predict/recursion.h"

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
  Vector& values = noise.values();
  for (Index t = 0; t < table.rows(); ++t) {
    values[t] = table(t, length(weights)) - dot(weights, {table.row(t), length(weights)});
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

// The innovations from time p on, with zeros before them.
void run_recursion(const Model& model, Matrix& noise, Monitor& monitor) {
  const Spec& spec = model.spec;
  multiply_rows(model.ar, spec.ar_lags, noise, 0, noise.rows());
  noise.drop_first_rows(spec.ar_degree());
  divide_rows(model.ma, spec.ma_lags, noise, {0, 0, noise.rows()}, monitor);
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
    run_recursion(model, noise, problem.monitor);
  } else {
    whiten_table(model, Mask(noise.rows(), true), noise, problem.monitor);
  }
  return std::move(noise.values());
}

}  // namespace

bool leaves_white_noise(const Problem& problem, Objective& objective, Span coefs) {
  const Matrix& table = problem.design.table;
  if (table.rows() <= 2 * problem.spec.ar_degree()) return false;
  if (std::isinf(objective.likelihood.evaluate(coefs))) return false;
  const Vector errors = innovations(problem, coefs, noise_of(table, objective.likelihood.column_weights(0)));
  const Indices lags = tested_lags(problem.spec, length(errors));
  const Vector products = lagged_products(errors, lags, problem.monitor);
  const double statistic = real(length(errors)) * dot(products, products) / square(dot(errors, errors));
  // About the 99.8% point of chi-squared.
  const double freedom = real(std::max<Index>(1, length(lags) - problem.free_coefficients()));
  return statistic < freedom + 4 * std::sqrt(2 * freedom);
}

}  // namespace bj
