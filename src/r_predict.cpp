// Forecasts, simulation, smoothing and the prediction recursions.
#include "core/predict/forecast.h"
#include "core/predict/levinson.h"
#include "core/predict/smoother.h"
#include "r_bridge.h"

using bj::Index;
using Rcpp::Named;

namespace {

constexpr Index kLongestHorizon = 100000000;
constexpr Index kLargestTriangle = 5000;

void check_triangle(bj::Span acvf) {
  bj::require(acvf.size() <= kLargestTriangle + 1, "limit",
              "`acvf` is past the limit of 5,000 lags. Use fewer, or linear_predictor().");
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_forecast(SEXP y, SEXP xreg, const std::string& constant, const Rcpp::IntegerVector& arma,
                        SEXP coefs, SEXP covariance, const std::string& start, int horizon) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Forecast made = bj::forecast(
        bridge::spec(arma), bridge::span(coefs), bridge::matrix(covariance), bridge::data(y, xreg, constant),
        bridge::start(start), bridge::count(horizon, kLongestHorizon), monitor);
    return Rcpp::List::create(Named("mean") = bridge::numbers(made.mean),
                              Named("variance") = bridge::numbers(made.variance),
                              Named("mean_variance") = bridge::numbers(made.mean_variance),
                              Named("log_variance_variance") = bridge::numbers(made.log_variance_variance));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_simulate_errors(SEXP y, const Rcpp::IntegerVector& arma, SEXP coefs,
                                        const std::string& start, SEXP shocks) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::Matrix errors = bridge::matrix(shocks);
    const bj::Data data = bridge::data(y, R_NilValue, "none");
    const bj::Mask observed = data.observed(errors.rows());
    bj::require(bj::Extent(observed).end == data.size(), "argument",
                "The series must end with an observation.");
    bj::shocks_to_errors(bridge::model(arma, coefs), bridge::start(start), observed, errors, monitor);
    return bridge::numbers(errors);
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_steps(SEXP y, SEXP xreg, const std::string& constant, const Rcpp::IntegerVector& arma,
                     SEXP coefs, const std::string& start) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Data data = bridge::data(y, xreg, constant);
    bj::Filtered filtered(bridge::spec(arma), bridge::span(coefs), data, bridge::start(start), monitor);
    bj::Vector predictions(data.size(), bj::kNaN);
    for (Index t = 0; t < data.size(); ++t) {
      if (filtered.counts(t)) predictions[t] = data.y(t) - filtered.errors[t];
      if (!filtered.counts(t)) filtered.variances[t] = bj::kNaN;
    }
    return Rcpp::List::create(Named("prediction") = bridge::numbers(predictions),
                              Named("variance") = bridge::numbers(filtered.variances));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_smooth(SEXP y, SEXP xreg, const std::string& constant, const Rcpp::IntegerVector& arma,
                      SEXP coefs) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Smoothed filled =
        bj::smooth(bridge::spec(arma), bridge::span(coefs), bridge::data(y, xreg, constant), monitor);
    return Rcpp::List::create(Named("mean") = bridge::numbers(filled.mean),
                              Named("variance") = bridge::numbers(filled.variance));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_levinson(SEXP acvf) {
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
    return Rcpp::List::create(Named("orders") = bridge::numbers(orders), Named("mse") = bridge::numbers(mse));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_partials(SEXP acvf) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bridge::numbers(bj::partial_autocorrelations(bridge::span(acvf), monitor));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_innovations(SEXP acvf) {
  return bridge::run([&](bj::Monitor& monitor) {
    check_triangle(bridge::span(acvf));
    const bj::Innovations result = bj::innovations_algorithm(bridge::span(acvf), monitor);
    return Rcpp::List::create(Named("theta") = bridge::numbers(result.theta),
                              Named("mse") = bridge::numbers(result.mse));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_linear_predictor(SEXP acvf, int count, int lead) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::LinearPredictor result = bj::linear_predictor(bridge::span(acvf), count, lead, monitor);
    return Rcpp::List::create(Named("weights") = bridge::numbers(result.weights), Named("mse") = result.mse);
  });
}
