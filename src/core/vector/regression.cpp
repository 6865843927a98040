#include "regression.h"

#include "../base/statistics.h"
#include "../diagnose/least_squares.h"

namespace bj {
namespace {

// A column is explained exactly if less than this share of its length is left.
constexpr double kExplained = 1e-11;

void require_rows(Index rows, Index columns, Index k) {
  if (rows >= columns + k + 1) return;
  throw Error("data", "The model has " + std::to_string(columns) + " coefficients for each of " +
                          std::to_string(k) + " series, too many for " +
                          std::to_string(std::max<Index>(rows, 0)) +
                          " complete rows. Use lower orders, fewer series or more data.");
}

// One equation with some coefficients held. `weights` has, for each free one, what each row adds to it.
struct Equation {
  Equation(const Lagged& lagged, Index series, double* coefs, Monitor& monitor)
      : rest(lagged.responses[series]) {
    Columns free;
    for (Index j = 0; j < length(lagged.regressors); ++j) {
      if (std::isnan(coefs[j])) free.push_back(lagged.regressors[j]), columns.push_back(j);
      if (!std::isnan(coefs[j])) add_row(rest.data(), -coefs[j], lagged.regressors[j]);
    }
    const Regressed fit = regress(free, {rest}, monitor);
    Matrix table(length(free), length(rest));
    for (Index j = 0; j < length(free); ++j) {
      add_row(rest.data(), -(coefs[columns[j]] = fit.coefs(0, j)), free[j]);
      std::copy(free[j].begin(), free[j].end(), table.row(j));
    }
    weights = product(fit.precision, table);
  }

  Vector rest;
  Indices columns;
  Matrix weights;
};

// Returns the products of the residuals.
Matrix fit_each_equation(const Lagged& lagged, VectorFit& fit, Monitor& monitor) {
  const Index k = fit.model.k();
  std::vector<Equation> equations;
  Indices firsts, &places = fit.errors.places;
  for (Index i = 0; i < k; ++i) {
    firsts.push_back(length(places));
    for (const Index j : equations.emplace_back(lagged, i, fit.model.coefs.row(i), monitor).columns)
      places.push_back(i * fit.model.coefs.cols() + j);
  }
  Matrix products(k, k);
  fit.model.sigma = Matrix(k, k), fit.errors.dense = Matrix(length(places), length(places));
  for (Index i = 0; i < k; ++i) {
    for (Index j = 0; j < k; ++j, monitor.check()) {
      const Equation &a = equations[i], &b = equations[j];
      const double df =
          std::sqrt(real(lagged.rows - length(a.columns)) * real(lagged.rows - length(b.columns)));
      fit.model.sigma(i, j) = (products(i, j) = dot(a.rest, b.rest)) / df;
      set_block(fit.errors.dense, firsts[i], firsts[j],
                scaled(product(a.weights, transposed(b.weights)), fit.model.sigma(i, j)));
    }
  }
  return products;
}

}  // namespace

Matrix triangle_of(const Columns& columns, Monitor& monitor) {
  return LeastSquares({columns.begin(), columns.end()}, monitor).triangle();
}

Lagged::Lagged(const VectorData& data, Index p, Monitor& monitor) : rows(data.size() - p) {
  const Index count = data.k() * p + length(data.terms);
  require_rows(rows, count, data.k());
  std::vector<Span> columns;
  for (Index lag = 1; lag <= p; ++lag) {
    for (const Vector& series : data.series) columns.push_back(Span(series).slice(p - lag, rows));
  }
  for (const Vector& term : data.terms) columns.push_back(Span(term).slice(p, rows));
  for (const Vector& series : data.series) columns.push_back(Span(series).slice(p, rows));
  const LeastSquares factor(columns, monitor);
  require_rows(rows = factor.rows(), count, data.k());
  for (Index j = 0; j < length(columns); ++j)
    (j < count ? regressors : responses).push_back(factor.triangle().column(j, length(columns)));
}

Index first_dependent(const VectorData& data, Index p, Monitor& monitor) {
  const Lagged lagged(data, p, monitor);
  const Index terms = length(data.terms);
  Columns columns = lagged.regressors;
  std::rotate(columns.begin(), columns.end() - terms, columns.end());
  columns.insert(columns.end(), lagged.responses.begin(), lagged.responses.end());
  const Matrix triangle = triangle_of(columns, monitor);
  for (Index j = 0; j < length(columns); ++j) {
    if (!(triangle(j, j) > kExplained * std::sqrt(dot(columns[j], columns[j]))))
      return j < terms ? j : terms + (j - terms) % data.k();
  }
  return -1;
}

Regressed regress(Columns regressors, const Columns& responses, Monitor& monitor) {
  const Index count = length(regressors), k = length(responses);
  regressors.insert(regressors.end(), responses.begin(), responses.end());
  const Matrix triangle = triangle_of(regressors, monitor),
               half = upper_inverse(block(triangle, 0, 0, count, count)),
               rest = block(triangle, count, count, k, k);
  return {transposed(product(half, block(triangle, 0, count, count, k))), product(half, transposed(half)),
          product(transposed(rest), rest)};
}

double CoefficientErrors::variance_of(const Matrix& slopes) const {
  const Matrix first = block(slopes, 0, 0, slopes.rows(), precision.rows());
  const double kronecker =
      precision.rows() > 0 ? dot(product(sigma, first).values(), product(first, precision).values()) : 0;
  Vector others;
  for (const Index place : places) others.push_back(slopes.values()[place]);
  return kronecker + dot(others, times(dense, others));
}

double concentrated_loglik(const Matrix& products, Index rows) {
  const Matrix root = cholesky_rows(scaled(products, 1 / real(rows)));
  double sum = 0;
  for (Index i = 0; i < root.rows(); ++i) sum += std::log(root(i, i)) + (std::log(2 * kPi) + 1) / 2;
  return -real(rows) * sum;
}

Vector nested_logliks(const Lagged& lagged, Index p, Monitor& monitor) {
  Vector logliks;
  for (Index lags = 0, k = length(lagged.responses); lags <= p; ++lags) {
    Columns columns = lagged.regressors;
    columns.erase(columns.begin() + k * lags, columns.begin() + k * p);
    logliks.push_back(
        concentrated_loglik(regress(std::move(columns), lagged.responses, monitor).residuals, lagged.rows));
  }
  return logliks;
}

VectorFit fit_least_squares(const Varma& shape, const VectorData& data, Monitor& monitor) {
  const Lagged lagged(differenced(data, shape.d), shape.p, monitor);
  VectorFit fit{shape, {}, 0, lagged.rows};
  if (count_present(shape.coefs.values()) > 0) {
    fit.loglik = concentrated_loglik(fit_each_equation(lagged, fit, monitor), lagged.rows);
    return fit;
  }
  Regressed all = regress(lagged.regressors, lagged.responses, monitor);
  fit.loglik = concentrated_loglik(all.residuals, lagged.rows);
  fit.model.sigma = scaled(all.residuals, 1 / real(lagged.rows - all.coefs.cols()));
  fit.model.coefs = std::move(all.coefs), fit.errors = {fit.model.sigma, std::move(all.precision), {}, {}};
  return fit;
}

}  // namespace bj
