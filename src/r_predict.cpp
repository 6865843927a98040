// Forecasts, predictions within the series, simulation and smoothing, for the members of a model.
#include <cmath>

#include "core/predict/mixture.h"
#include "core/predict/predictive.h"
#include "core/predict/smoother.h"
#include "core/predict/steps.h"
#include "r_estimate.h"
#include "r_member.h"

using bj::Index;
using bridge::count_estimates;
using bridge::full_covariance;
using bridge::Result;

namespace {

constexpr Index kLongestHorizon = 100000000;

bj::Noise noise_of(SEXP member, const bj::Spec& spec, bool uncertain) {
  const double variance = Rf_asReal(bridge::field(member, "sigma2"));
  if (!uncertain) return {variance, bj::kInfinity, 0};
  const double df = Rf_asReal(bridge::field(member, "df"));
  if (Rf_isNull(bridge::field(member, "coef_df"))) return {variance, df, count_estimates(member)};
  const bj::Indices free = bridge::free_coefficients(member);
  const auto arma_end = std::lower_bound(free.begin(), free.end(), spec.coefficients);
  return {variance, df, bj::real(arma_end - free.begin()), true};
}

// A member as R/model-protocol.R describes it, on its data.
struct Member {
  Member(SEXP member, SEXP y, SEXP xreg, bool uncertain)
      : spec(bridge::spec(bridge::field(member, "orders"))),
        coefs(bridge::span(bridge::field(member, "coef"))),
        data(bridge::data(y, xreg, bridge::text(bridge::field(member, "constant")))),
        start(bridge::start(bridge::text(bridge::field(member, "start")))),
        covariance(uncertain ? full_covariance(member) : bj::Matrix()),
        noise(noise_of(member, spec, uncertain)) {}

  bj::Spec spec;
  bj::Span coefs;
  bj::Data data;
  bj::Start start;
  bj::Matrix covariance;
  bj::Noise noise;
};

std::vector<Member> read_members(SEXP members, SEXP y, SEXP xreg, bool uncertain) {
  bj::require(TYPEOF(members) == VECSXP, "argument", "The members must be a list.");
  std::vector<Member> result;
  result.reserve(Rf_xlength(members));
  for (R_xlen_t i = 0; i < Rf_xlength(members); ++i)
    result.emplace_back(VECTOR_ELT(members, i), y, xreg, uncertain);
  return result;
}

Result moments_of(bj::Mixture mixture) {
  return Result::record().add("mean", std::move(mixture.means)).add("variance", std::move(mixture.variances));
}

// Pools the `count` figures that add(member, weight, pool) puts in for each member.
template <class Add>
Result pooled(SEXP y, SEXP xreg, SEXP members, SEXP weights, Index count, bj::Monitor& monitor,
              const Add& add) {
  const std::vector<Member> all = read_members(members, y, xreg, false);
  const bj::Span shares = bridge::span(weights);
  bj::require(shares.size() == bj::length(all), "argument", "Each member needs its weight.");
  bj::Mixture pool(count);
  for (Index i = 0; i < shares.size(); ++i, monitor.check()) add(all[i], shares[i], pool);
  return moments_of(std::move(pool));
}

}  // namespace

// Each field of the predictive distributions, one member after another.
// [[Rcpp::export(rng = false)]]
SEXP cpp_forecast(SEXP y, SEXP xreg, SEXP members, bool uncertain, int horizon) {
  return bridge::run([&](bj::Monitor& monitor) {
    const Index leads = bridge::count(horizon, kLongestHorizon);
    const std::vector<Member> all = read_members(members, y, xreg, uncertain);
    std::vector<bj::Predictive> predicted(all.size());
    monitor.for_each(bj::length(all), 200 * bj::real(Rf_xlength(y)), [&](Index i, int) {
      const Member& one = all[i];
      predicted[i] = bj::predictive(
          bj::forecast(one.spec, one.coefs, one.covariance, one.data, one.start, leads, monitor), one.noise);
    });
    return bridge::predictive_result(predicted);
  });
}

// A matrix with a row for each lead, as bj::forecast() describes its `loadings`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_forecast_loadings(SEXP y, SEXP xreg, SEXP member, int horizon) {
  return bridge::run([&](bj::Monitor& monitor) {
    const Member one(member, y, xreg, true);
    bj::Matrix loadings;
    bj::forecast(one.spec, one.coefs, one.covariance, one.data, one.start,
                 bridge::count(horizon, kLongestHorizon), monitor, &loadings);
    return loadings;
  });
}

// The `mean` and `variance` of a mixture at each time. Those of its components come one after another.
// [[Rcpp::export(rng = false)]]
SEXP cpp_mixture(SEXP means, SEXP variances, SEXP weights) {
  return bridge::run([&](bj::Monitor&) {
    const bj::Span all_means = bridge::span(means), all_variances = bridge::span(variances),
                   shares = bridge::span(weights);
    bj::require(shares.size() > 0 && all_means.size() % shares.size() == 0 &&
                    all_variances.size() == all_means.size(),
                "argument", "Each component needs its means, its variances and its weight.");
    const Index size = all_means.size() / shares.size();
    bj::Mixture mixture(size);
    for (Index i = 0; i < shares.size(); ++i)
      mixture.add(all_means.slice(i * size, size), all_variances.slice(i * size, size), 1, shares[i]);
    return moments_of(std::move(mixture));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_count_estimates(SEXP member) {
  return bridge::run([&](bj::Monitor&) { return static_cast<int>(count_estimates(member)); });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_full_covariance(SEXP member) {
  return bridge::run([&](bj::Monitor&) { return full_covariance(member); });
}

// The pooled prediction of each value from `lead` steps before it.
// [[Rcpp::export(rng = false)]]
SEXP cpp_steps(SEXP y, SEXP xreg, SEXP members, SEXP weights, int lead) {
  return bridge::run([&](bj::Monitor& monitor) {
    return pooled(y, xreg, members, weights, Rf_xlength(y), monitor,
                  [&](const Member& member, double weight, bj::Mixture& pool) {
                    const bj::Steps steps = bj::predict_steps(member.spec, member.coefs, member.data,
                                                              member.start, lead, monitor);
                    pool.add(steps.predictions, steps.variances, member.noise.variance, weight);
                  });
  });
}

// The series with its gaps filled in, pooled.
// [[Rcpp::export(rng = false)]]
SEXP cpp_smooth(SEXP y, SEXP xreg, SEXP members, SEXP weights) {
  return bridge::run([&](bj::Monitor& monitor) {
    return pooled(y, xreg, members, weights, Rf_xlength(y), monitor,
                  [&](const Member& member, double weight, bj::Mixture& pool) {
                    const bj::Smoothed filled = bj::smooth(member.spec, member.coefs, member.data, monitor);
                    pool.add(filled.mean, filled.variance, member.noise.variance, weight);
                  });
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_simulate_errors(SEXP y, SEXP orders, SEXP coefs, const std::string& start, SEXP shocks) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::Matrix errors = bridge::matrix(shocks);
    const bj::Data data = bridge::data(y, R_NilValue, "none");
    const bj::Mask observed = data.observed(errors.rows());
    bj::require(bj::Extent(observed).end == data.size(), "argument",
                "The series must end with an observation.");
    bj::shocks_to_errors(bridge::model(orders, coefs), bridge::start(start), observed, errors, monitor);
    return errors;
  });
}
