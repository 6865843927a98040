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

// A list with the fields `arma`, `coef`, `constant` and `start` of a fit, and `var.coef` for all
// coefficients.
struct Member {
  Member(const Rcpp::List& model, SEXP y, SEXP xreg, bool uncertain)
      : spec(bridge::spec(model["arma"])),
        coefs(bridge::span(model["coef"])),
        data(bridge::data(y, xreg, model["constant"])),
        start(bridge::start(model["start"])),
        covariance(uncertain ? bridge::matrix(model["var.coef"]) : bj::Matrix()) {}

  bj::Spec spec;
  bj::Span coefs;
  bj::Data data;
  bj::Start start;
  bj::Matrix covariance;
};

std::vector<Member> members(const Rcpp::List& models, SEXP y, SEXP xreg, bool uncertain) {
  std::vector<Member> result;
  result.reserve(models.size());
  for (SEXP model : models) result.emplace_back(model, y, xreg, uncertain);
  return result;
}

}  // namespace

// Each field of the forecasts, one model after another.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_forecast(SEXP y, SEXP xreg, const Rcpp::List& models, bool uncertain, int horizon) {
  return bridge::run([&](bj::Monitor& monitor) {
    const Index leads = bridge::count(horizon, kLongestHorizon);
    const std::vector<Member> all = members(models, y, xreg, uncertain);
    std::vector<bj::Forecast> made(all.size());
    monitor.for_each(bj::length(all), 200 * bj::real(Rf_xlength(y)), [&](Index i, int) {
      made[i] = bj::forecast(all[i].spec, all[i].coefs, all[i].covariance, all[i].data, all[i].start, leads,
                             monitor);
    });
    const auto joined = [&](bj::Vector bj::Forecast::*field) {
      bj::Vector values;
      for (const bj::Forecast& one : made)
        values.insert(values.end(), (one.*field).begin(), (one.*field).end());
      return bridge::numbers(values);
    };
    return Rcpp::List::create(Named("mean") = joined(&bj::Forecast::mean),
                              Named("variance") = joined(&bj::Forecast::variance),
                              Named("regression_variance") = joined(&bj::Forecast::regression_variance),
                              Named("arma_variance") = joined(&bj::Forecast::arma_variance),
                              Named("log_variance_variance") = joined(&bj::Forecast::log_variance_variance),
                              Named("log_variance_bias") = joined(&bj::Forecast::log_variance_bias));
  });
}

// The one-step predictions and their variances, as weighted means over the models that have one at each time.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_steps(SEXP y, SEXP xreg, const Rcpp::List& models, SEXP weights) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Span values = bridge::span(y);
    const bj::Span shares = bridge::span(weights);
    bj::require(shares.size() == models.size(), "argument", "Each model needs its weight.");
    bj::Vector predictions(values.size()), variances(values.size()), totals(values.size());
    const double* share = shares.begin();
    for (const Member& member : members(models, y, xreg, false)) {
      const bj::Filtered filtered(member.spec, member.coefs, member.data, member.start, monitor);
      for (Index t = 0; t < values.size(); ++t) {
        if (!filtered.counts(t)) continue;
        predictions[t] += *share * (values[t] - filtered.errors[t]);
        variances[t] += *share * filtered.variances[t];
        totals[t] += *share;
      }
      ++share;
      monitor.check();
    }
    for (Index t = 0; t < values.size(); ++t) {
      predictions[t] /= totals[t];
      variances[t] /= totals[t];
    }
    return Rcpp::List::create(Named("prediction") = bridge::numbers(predictions),
                              Named("variance") = bridge::numbers(variances));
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
