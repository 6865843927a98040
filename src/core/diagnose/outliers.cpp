#include "outliers.h"

#include <cmath>

#include "../base/orthonormal.h"
#include "../model/polynomial.h"

namespace bj {
namespace {

// The products of a column with an effect's trace in the residuals, for every starting time at once: the
// trace's filter, run backwards.
Vector match_trace(const Model& model, double decay, Vector column) {
  const Index n = length(column);
  std::reverse(column.begin(), column.end());
  column = divide(divide(multiply(column, model.integrated), model.ma, n), Vector{1, -decay}, n);
  std::reverse(column.begin(), column.end());
  return column;
}

}  // namespace

Matrix outlier_scores(const Spec& spec, Span coefs, const Data& data, Span decays, Monitor& monitor) {
  const Model model(spec, coefs);
  const Mask observed = data.observed();
  const Extent extent(observed);
  const Index n = data.size();
  Matrix table = noise_table(data, spec.regression(coefs), observed, Matrix::identity(data.terms()));
  whiten_table(model, observed, table, monitor);
  Orthonormaliser columns(table, 1, monitor);
  Vector unused(table.cols());
  for (Index j = 0; j < data.terms(); ++j) {
    const double left = columns.project(j, j, unused.data());
    columns.scale(j, left > 0 ? 1 / left : 0);
  }
  Matrix scores(n, decays.size());
  for (Index k = 0; k < decays.size(); ++k) {
    const Vector trace = divide(inverse_weights(model, n), Vector{1, -decays[k]}, n);
    Vector energy(n + 1);
    for (Index j = 0; j < n; ++j) energy[j + 1] = energy[j] + square(trace[j]);
    Vector explained(n);
    for (Index j = 0; j < data.terms(); ++j, monitor.check()) {
      const Vector overlap = match_trace(model, decays[k], table.column(j, n));
      for (Index t = 0; t < n; ++t) explained[t] += square(overlap[t]);
    }
    const Vector fit = match_trace(model, decays[k], table.column(data.terms(), n));
    for (Index t = extent.begin; t < extent.end; ++t) {
      const double whole = energy[extent.end - t] -
                           energy[std::clamp<Index>(extent.begin + spec.start_up() - t, 0, extent.end - t)];
      if (observed[t] && whole - explained[t] > 0.01 * whole)
        scores(t, k) = fit[t] / std::sqrt(whole - explained[t]);
    }
  }
  return scores;
}

}  // namespace bj
