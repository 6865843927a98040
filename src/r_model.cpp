// The properties of a model with known coefficients.
#include <cmath>

#include "core/model/polynomial.h"
#include "r_bridge.h"

using bridge::Result;

namespace {

constexpr bj::Index kMostTerms = 100000000;

double limit(SEXP limits, const char* name) { return Rf_asReal(bridge::field(limits, name)); }

bool is_count(double value, double most) { return value >= 0 && value <= most && value == std::floor(value); }

// Adds a factor from a plain c(p, d, q), unless that is something else or past the limits.
bool add_factor(SEXP triple, double period, double most, SEXP limits, std::vector<bj::Factor>& factors) {
  if (TYPEOF(triple) != REALSXP || Rf_isObject(triple) || Rf_xlength(triple) != 3) return false;
  const bj::Span values = bridge::span(triple);
  if (!is_count(values[0], most) || !is_count(values[1], limit(limits, "differences")) ||
      !is_count(values[2], most))
    return false;
  if (!factors.empty() && values[0] + values[1] + values[2] == 0) return true;
  if (!is_count(period, limit(limits, "period")) || (!factors.empty() && period < 2)) return false;
  const auto whole = [](double value) { return static_cast<bj::Index>(value); };
  factors.push_back({whole(period), whole(values[0]), whole(values[1]), whole(values[2])});
  return period * (values[0] + values[1] + values[2]) < limit(limits, "lag") / 2;
}

}  // namespace

// The `orders` of the usual call, which has two plain triples well within `limits`. NULL leaves any other to
// R, whose checks take a third as long as a small fit.
// [[Rcpp::export(rng = false)]]
SEXP cpp_usual_orders(SEXP order, SEXP seasonal, double period, SEXP limits) {
  return bridge::run([&](bj::Monitor&) {
    std::vector<bj::Factor> factors;
    if (!add_factor(order, 1, limit(limits, "order"), limits, factors) ||
        !add_factor(seasonal, period, limit(limits, "seasonal_order"), limits, factors)) {
      return Result();
    }
    const auto column = [&](bj::Index bj::Factor::*entry) {
      bridge::Integers values(factors.size());
      for (std::size_t f = 0; f < values.size(); ++f) values[f] = static_cast<int>(factors[f].*entry);
      return values;
    };
    return Result::data_frame(bj::length(factors))
        .add("period", column(&bj::Factor::period))
        .add("p", column(&bj::Factor::p))
        .add("d", column(&bj::Factor::d))
        .add("q", column(&bj::Factor::q));
  });
}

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
