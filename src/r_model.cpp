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

// A model's polynomials as its `sides`, the largest inverse root of its AR and of its MA part, and the least
// `gap` between an AR and an MA inverse root of one factor.
// [[Rcpp::export(rng = false)]]
SEXP cpp_model_sides(SEXP orders, SEXP coefs) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Model model = bridge::model(orders, coefs);
    double ar_radius = 0, ma_radius = 0, gap = bj::kInfinity;
    std::vector<bj::Complex> ar_roots;
    bj::Index ar_period = 0;
    for (const bj::Block& block : model.spec.blocks) {
      const std::vector<bj::Complex> roots = bj::inverse_roots(bj::block_polynomial(block, model.arma));
      double& radius = block.autoregressive ? ar_radius : ma_radius;
      for (const bj::Complex root : roots) radius = std::max(radius, std::abs(root));
      if (block.autoregressive) ar_roots = roots, ar_period = block.period;
      for (const bj::Complex root : roots) {
        for (const bj::Complex other : ar_roots) {
          if (!block.autoregressive && block.period == ar_period && root != 0.0 && other != 0.0)
            gap = std::min(gap, std::abs(root - other));
        }
      }
    }
    return Result::record()
        .add("sides", Result::record()
                          .add("ar", model.ar)
                          .add("differences", model.spec.differences)
                          .add("ma", model.ma))
        .add("ar_radius", ar_radius)
        .add("ma_radius", ma_radius)
        .add("gap", gap);
  });
}

// The values through numerator(B) / denominator(B), from rest.
// [[Rcpp::export(rng = false)]]
SEXP cpp_series_ratio(SEXP values, SEXP numerator, SEXP denominator) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Span series = bridge::span(values), above = bridge::span(numerator),
                   below = bridge::span(denominator);
    bj::require(series.size() > 0 && above.size() > 0 && below.size() > 0, "argument",
                "A polynomial is empty.");
    return bj::divide(bj::multiply(series, above), below, series.size());
  });
}
