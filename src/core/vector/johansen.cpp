#include "johansen.h"

#include <cmath>

namespace bj {
namespace {

// Each row of `weights` makes one column from those given.
Columns combined(const Matrix& weights, const Columns& columns) {
  Columns made(weights.rows(), Vector(columns[0].size()));
  for (Index i = 0; i < weights.rows(); ++i) {
    for (Index j = 0; j < weights.cols(); ++j) add_row(made[i].data(), weights(i, j), columns[j]);
  }
  return made;
}

Matrix stacked(const Matrix& above, const Matrix& below) {
  Matrix both(above.rows() + below.rows(), above.cols());
  set_block(both, 0, 0, above), set_block(both, above.rows(), 0, below);
  return both;
}

// The weights that make, from the lags and the terms, the `levels` and the `others`.
struct Design {
  Design(Index k, Index p, Index terms, Index restricted)
      : levels(k + restricted, k * p + terms), others(k * (p - 1) + terms - restricted, k * p + terms) {
    for (Index i = 0; i < levels.rows(); ++i) levels(i, i < k ? i : k * p) = 1;
    for (Index i = 0; i < k * (p - 1); ++i) others(i, i) = 1, others(i, i + k) = -1;
    for (Index j = restricted; j < terms; ++j) others(k * (p - 1) + j - restricted, k * p + j) = 1;
  }

  Matrix levels, others;
};

// By elimination on the columns, which does not depend on the series' units. `sizes` are those of the levels.
void normalise(Matrix& beta, const Vector& sizes) {
  Matrix rows = transposed(beta);
  for (Index i = 0; i < rows.rows(); ++i) {
    Index pivot = i;
    for (Index r = i; r < rows.rows(); ++r)
      pivot = std::abs(rows(r, i)) > std::abs(rows(pivot, i)) ? r : pivot;
    require(std::abs(rows(pivot, i)) * sizes[i] > 1e-10, "model",
            "The first series are not in the relations. Put those that are first.");
    std::swap_ranges(rows.row(i), rows.row(i + 1), rows.row(pivot));
    const double lead = rows(i, i);
    for (Index j = 0; j < rows.cols(); ++j) rows(i, j) /= lead;
    for (Index r = 0; r < rows.rows(); ++r) {
      if (r != i) add_row(rows.row(r), -rows(r, i), {rows.row(i), rows.cols()});
    }
  }
  beta = transposed(rows);
}

// The free rows of beta are mixed normal, with a Kronecker product for their covariance (Lutkepohl
// 2005, 7.2.23).
Matrix errors_of_beta(const Matrix& levels, const Matrix& alpha, const Matrix& sigma) {
  const Index rank = alpha.cols(), count = levels.cols() - rank;
  const Matrix free = block(levels, 0, rank, levels.rows(), count),
               whitened = product(transposed(upper_inverse(cholesky_rows(sigma))), alpha);
  const Matrix by_row = inverse_from_root(cholesky_rows(product(transposed(free), free))),
               by_relation = inverse_from_root(cholesky_rows(product(transposed(whitened), whitened)));
  Matrix errors(levels.cols(), rank);
  for (Index i = 0; i < count; ++i) {
    for (Index j = 0; j < rank; ++j) errors(rank + i, j) = std::sqrt(by_row(i, i) * by_relation(j, j));
  }
  return errors;
}

// Returns the triangle of what the other regressors leave of the levels.
Matrix find_relations(ErrorCorrection& made, const Design& design, const Lagged& lagged, Index rank,
                      Monitor& monitor) {
  Columns columns = combined(stacked(design.others, design.levels), lagged.regressors);
  columns.insert(columns.end(), lagged.responses.begin(), lagged.responses.end());
  const Index k = length(lagged.responses), first = design.others.rows(), count = design.levels.rows();
  const Matrix triangle = triangle_of(columns, monitor),
               changes = block(triangle, first, first + count, count + k, k);
  Matrix levels = block(triangle, first, first, count, count);
  const Matrix whitened = product(block(changes, 0, 0, count, k),
                                  upper_inverse(cholesky_rows(product(transposed(changes), changes))));
  const Eigensystem canonical = symmetric_eigensystem(product(whitened, transposed(whitened)));
  made.eigenvalues.assign(canonical.values.begin(), canonical.values.begin() + k);
  made.beta = product(upper_inverse(levels), block(canonical.vectors, 0, 0, count, rank));
  Vector sizes(count);
  for (Index j = 0; j < count; ++j)
    sizes[j] = std::sqrt(dot(levels.column(j, count), levels.column(j, count)));
  normalise(made.beta, sizes);
  return levels;
}

}  // namespace

ErrorCorrection fit_error_correction(const VectorData& data, Index p, Index rank, bool restricted,
                                     Monitor& monitor) {
  const Index k = data.k(), terms = length(data.terms), inside = restricted ? 1 : 0;
  require(p > 0 && rank <= k && terms >= inside, "argument",
          "The lags, the rank or the terms are out of range.");
  Lagged lagged(data, p, monitor);
  for (Index i = 0; i < k; ++i) add_row(lagged.responses[i].data(), -1, lagged.regressors[i]);
  const Design design(k, p, terms, inside);
  ErrorCorrection made{};
  const Matrix levels = find_relations(made, design, lagged, rank, monitor);
  const Matrix weights = stacked(product(transposed(made.beta), design.levels), design.others);
  const Regressed& changes = made.changes =
      regress(combined(weights, lagged.regressors), lagged.responses, monitor);
  Varma model{p,
              0,
              0,
              true,
              product(changes.coefs, weights),
              scaled(changes.residuals, 1 / real(lagged.rows - weights.rows()))};
  for (Index i = 0; i < k; ++i) model.coefs(i, i) += 1;
  made.beta_errors = errors_of_beta(levels, block(changes.coefs, 0, 0, k, rank), model.sigma);
  made.fit = {model,
              {model.sigma, product(transposed(weights), product(changes.precision, weights)), {}, {}},
              concentrated_loglik(changes.residuals, lagged.rows),
              lagged.rows};
  return made;
}

}  // namespace bj
