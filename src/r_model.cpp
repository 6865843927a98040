// The properties of a model with known coefficients.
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
