// Forecasts, predictions within the series, simulation and smoothing, for the members of a model.
#include <cmath>

#include "core/predict/predictive.h"
#include "core/predict/smoother.h"
#include "core/predict/steps.h"
#include "r_bridge.h"

using bj::Index;
using bridge::Result;

namespace {

constexpr Index kLongestHorizon = 100000000;

bj::Indices free_coefficients(SEXP member) {
  const bridge::Integers mask = bridge::integers(bridge::field(member, "mask"));
  bj::Indices free;
  for (Index j = 0; j < bj::length(mask); ++j) {
    if (mask[j] != 0) free.push_back(j);
  }
  return free;
}

// The free coefficients, and the starting values of the responses.
double count_estimates(SEXP member) {
  Index count = bj::length(free_coefficients(member));
  SEXP transients = bridge::field(member, "transients");
  for (R_xlen_t i = 0; TYPEOF(transients) == VECSXP && i < Rf_xlength(transients); ++i) {
    for (const double value : bridge::span(VECTOR_ELT(transients, i))) count += value != 0 ? 1 : 0;
  }
  return bj::real(count);
}

// The covariance of all coefficients, from that of the estimated ones.
bj::Matrix full_covariance(SEXP member) {
  const bj::Matrix given = bridge::matrix(bridge::field(member, "var.coef"));
  const bj::Indices free = free_coefficients(member);
  if (given.rows() == 0) return {};
  bj::require(given.rows() == bj::length(free) && given.cols() == given.rows(), "argument",
              "The covariance does not match the coefficients.");
  const Index size = Rf_xlength(bridge::field(member, "mask"));
  bj::Matrix full(size, size);
  for (Index i = 0; i < given.rows(); ++i) {
    for (Index j = 0; j < given.rows(); ++j) full(free[i], free[j]) = given(i, j);
  }
  return full;
}

// A member as R/model-protocol.R describes it, on its data.
struct Member {
  Member(SEXP member, SEXP y, SEXP xreg, bool uncertain)
      : spec(bridge::spec(bridge::field(member, "orders"))),
        coefs(bridge::span(bridge::field(member, "coef"))),
        data(bridge::data(y, xreg, bridge::text(bridge::field(member, "constant")))),
        start(bridge::start(bridge::text(bridge::field(member, "start")))),
        covariance(uncertain ? full_covariance(member) : bj::Matrix()),
        noise{Rf_asReal(bridge::field(member, "sigma2")),
              uncertain ? Rf_asReal(bridge::field(member, "df")) : bj::kInfinity,
              uncertain ? count_estimates(member) : 0} {}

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

// The mean and variance of a mixture at each time, over the members that have a value there.
class Pool {
 public:
  explicit Pool(Index size) : weights_(size), means_(size), variances_(size) {}

  void add(bj::Span means, bj::Span variances, double sigma2, double weight) {
    for (Index t = 0; t < means.size(); ++t) {
      if (std::isnan(means[t])) continue;
      const double share = weight / (weights_[t] += weight);
      const double distance = means[t] - means_[t];
      means_[t] += share * distance;
      variances_[t] += share * (sigma2 * variances[t] - variances_[t]);
      if (share < 1) variances_[t] += share * (1 - share) * bj::square(distance);
    }
  }

  Result finish() {
    for (Index t = 0; t < bj::length(weights_); ++t) {
      if (weights_[t] == 0) means_[t] = variances_[t] = bj::kNaN;
    }
    return Result::record()
        .add("mean", std::move(means_))
        .add("variance", std::move(variances_))
        .add("weight", std::move(weights_));
  }

 private:
  bj::Vector weights_, means_, variances_;
};

// Pools what add(member, weight, pool) puts in for each member.
template <class Add>
Result pooled(SEXP y, SEXP xreg, SEXP members, SEXP weights, bj::Monitor& monitor, const Add& add) {
  const std::vector<Member> all = read_members(members, y, xreg, false);
  const bj::Span shares = bridge::span(weights);
  bj::require(shares.size() == bj::length(all), "argument", "Each member needs its weight.");
  Pool pool(Rf_xlength(y));
  for (Index i = 0; i < shares.size(); ++i, monitor.check()) add(all[i], shares[i], pool);
  return pool.finish();
}

}  // namespace

// Each field of the predictive distributions, one member after another.
// [[Rcpp::export(rng = false)]]
SEXP cpp_forecast(SEXP y, SEXP xreg, SEXP members, bool uncertain, int horizon) {
  return bridge::run([&](bj::Monitor& monitor) {
    const Index leads = bridge::count(horizon, kLongestHorizon);
    const std::vector<Member> all = read_members(members, y, xreg, uncertain);
    std::vector<bj::Predictive> made(all.size());
    monitor.for_each(bj::length(all), 200 * bj::real(Rf_xlength(y)), [&](Index i, int) {
      const Member& one = all[i];
      made[i] = bj::predictive(
          bj::forecast(one.spec, one.coefs, one.covariance, one.data, one.start, leads, monitor), one.noise);
    });
    const auto joined = [&](bj::Vector bj::Predictive::*field) {
      bj::Vector values;
      for (const bj::Predictive& one : made)
        values.insert(values.end(), (one.*field).begin(), (one.*field).end());
      return values;
    };
    return Result::record()
        .add("mean", joined(&bj::Predictive::mean))
        .add("known", joined(&bj::Predictive::known))
        .add("innovation", joined(&bj::Predictive::innovation))
        .add("estimation", joined(&bj::Predictive::estimation))
        .add("df", joined(&bj::Predictive::df));
  });
}

// The pooled prediction of each value from `lead` steps before it.
// [[Rcpp::export(rng = false)]]
SEXP cpp_steps(SEXP y, SEXP xreg, SEXP members, SEXP weights, int lead) {
  return bridge::run([&](bj::Monitor& monitor) {
    return pooled(y, xreg, members, weights, monitor, [&](const Member& member, double weight, Pool& pool) {
      const bj::Steps steps =
          bj::predict_steps(member.spec, member.coefs, member.data, member.start, lead, monitor);
      pool.add(steps.predictions, steps.variances, member.noise.variance, weight);
    });
  });
}

// The series with its gaps filled in, pooled.
// [[Rcpp::export(rng = false)]]
SEXP cpp_smooth(SEXP y, SEXP xreg, SEXP members, SEXP weights) {
  return bridge::run([&](bj::Monitor& monitor) {
    return pooled(y, xreg, members, weights, monitor, [&](const Member& member, double weight, Pool& pool) {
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
