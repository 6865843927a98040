// The properties of a model with known coefficients.
#include <numeric>

#include "core/model/polynomial.h"
#include "r_bridge.h"

using bridge::Result;

namespace {

constexpr bj::Index kMostTerms = 100000000;

}  // namespace

// Terms 0..last of the autocovariances, the psi weights, the inverse weights, or the forecast MSE from
// lead 1.
// [[Rcpp::export(rng = false)]]
SEXP cpp_model_sequence(SEXP orders, SEXP coefs, const std::string& what, int last) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Model model = bridge::model(orders, coefs);
    const bj::Index count = bridge::count(last, kMostTerms) + 1;
    switch (bridge::choice<int>(what, {"acvf", "psi", "inverse", "mse"})) {
      case 0:
        return bj::model_autocovariances(model, count - 1);
      case 1:
        return bj::psi_weights(model, count);
      case 2:
        return bj::inverse_weights(model, count);
      default:
        return bj::forecast_mse(model, count);
    }
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_inverse_roots(SEXP polynomial) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Span terms = bridge::span(polynomial);
    bj::require(terms.size() <= 1001, "limit", "The polynomial is past the limit of 1,000 terms.");
    return bj::inverse_roots(terms);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_is_stationary(SEXP orders, SEXP coefs) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Model model = bridge::model(orders, coefs);
    return bj::is_stationary(model.spec, model.arma);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_make_invertible(SEXP orders, SEXP coefs) {
  return bridge::run([&](bj::Monitor&) {
    bj::Model model = bridge::model(orders, coefs);
    const double growth = bj::make_invertible(model.spec, model.arma);
    return Result::record().add("coef", model.arma).add("growth", growth);
  });
}

// For each pair of positions from 1, the sum of the rows of a matrix from the first to the last.
// [[Rcpp::export(rng = false)]]
SEXP cpp_sum_rows(SEXP values, SEXP first, SEXP last) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Span entries = bridge::span(values);
    const bj::Indices from = bridge::counts(first), to = bridge::counts(last);
    const bj::Index rows = Rf_nrows(values);
    bj::require(from.size() == to.size(), "argument", "Each sum needs its first and its last row.");
    bj::Matrix sums(bj::length(from), Rf_ncols(values));
    for (bj::Index i = 0; i < sums.rows(); ++i) {
      bj::require(from[i] >= 1 && from[i] <= to[i] && to[i] <= rows, "argument",
                  "A row lies outside the matrix.");
      for (bj::Index j = 0; j < sums.cols(); ++j)
        sums(i, j) = std::accumulate(entries.begin() + j * rows + from[i] - 1,
                                     entries.begin() + j * rows + to[i], 0.0);
    }
    return sums;
  });
}
