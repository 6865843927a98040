// The prediction recursions on given autocovariances.
#include "core/predict/levinson.h"
#include "r_bridge.h"

using bj::Index;
using bridge::Result;

namespace {

constexpr Index kLargestTriangle = 5000;

void check_triangle(bj::Span acvf) {
  bj::require(acvf.size() <= kLargestTriangle + 1, "limit",
              "`acvf` is past the limit of 5,000 lags. Use fewer, or linear_predictor().");
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP cpp_levinson(SEXP acvf) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Span values = bridge::span(acvf);
    check_triangle(values);
    bj::Levinson levinson(values);
    bj::Matrix orders(values.size() - 1, values.size() - 1);
    bj::Vector mse{levinson.mse()};
    for (Index k = 0; k < orders.rows(); ++k) {
      if (!levinson.advance()) bj::refuse_autocovariances(k + 1);
      std::copy(levinson.coefs().begin(), levinson.coefs().end(), orders.row(k));
      mse.push_back(levinson.mse());
    }
    return Result::record().add("orders", std::move(orders)).add("mse", std::move(mse));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_partials(SEXP acvf) {
  return bridge::run(
      [&](bj::Monitor& monitor) { return bj::partial_autocorrelations(bridge::span(acvf), monitor); });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_innovations(SEXP acvf) {
  return bridge::run([&](bj::Monitor& monitor) {
    check_triangle(bridge::span(acvf));
    bj::Innovations result = bj::innovations_algorithm(bridge::span(acvf), monitor);
    return Result::record().add("theta", std::move(result.theta)).add("mse", result.mse);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_linear_predictor(SEXP acvf, int count, int lead) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::LinearPredictor result = bj::linear_predictor(bridge::span(acvf), count, lead, monitor);
    return Result::record().add("weights", result.weights).add("mse", result.mse);
  });
}
