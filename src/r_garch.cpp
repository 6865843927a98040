// Fitting, filtering and forecasting with GARCH errors.
#include "core/base/matrices.h"
#include "core/volatility/fit_garch.h"
#include "core/volatility/outlook.h"
#include "r_process.h"

using bj::Index;
using bridge::ProcessMember;
using bridge::Result;

namespace {

constexpr Index kLongestHorizon = 1000000;

bj::GarchOrders garch_orders(SEXP process) {
  return {bridge::count_of(process, "squares"), bridge::count_of(process, "variances"),
          bridge::flag(process, "asymmetric"), bridge::flag(process, "student")};
}

bj::Outlook outlook_of(const ProcessMember& one, bj::Monitor& monitor) {
  return {one.spec, one.coefs, one.data, garch_orders(one.process), one.own, one.variance, monitor};
}

// The fields of a fit, with the `volatility` and the `garch_loglik`. `sigma` is NaN unless it is held.
Result garch_fields(const bj::Spec& spec, bj::Span coefs, const bj::Data& data, SEXP y,
                    const bj::Garch& garch, double sigma, bj::Monitor& monitor) {
  bj::Filtered filtered(spec, coefs, data, bj::Start::kExact, monitor);
  const double start = bj::square(bj::checked_sigma(sigma, filtered));
  const bj::Vector shocks = bj::Shocks(filtered.observed, filtered.errors, filtered.variances).values;
  bj::Vector volatility = bj::conditional_variances(garch, start, shocks), terms;
  for (double& value : volatility) value = std::sqrt(value);
  const double loglik = -bj::garch_loss(garch, start, shocks, &terms) - filtered.log_determinant / 2;
  return bridge::filter_fields(spec, coefs, data, y, bj::Start::kExact, std::move(filtered), sigma, false, 0,
                               monitor)
      .add("volatility", Result(std::move(volatility)).like(y))
      .add("garch_loglik", loglik);
}

}  // namespace

// As cpp_fit(). `init` is for the coefficients of the variance.
// [[Rcpp::export(rng = false)]]
SEXP cpp_fit_garch(SEXP y, SEXP xreg, const std::string& constant, SEXP orders, SEXP process, SEXP fixed,
                   SEXP given, int starts, SEXP init) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Spec spec = bridge::spec(orders);
    const bj::Data data = bridge::data(y, xreg, constant);
    const bj::GarchOrders lags = garch_orders(process);
    const Index count = spec.coefficients + data.terms();
    bj::GarchFit made =
        bj::fit_garch(spec, lags, data, bridge::fit_options("ml", fixed, count + lags.size(), given, starts),
                      bridge::span(init), monitor);
    const bj::Span coefs(made.fit.estimate.coefs);
    const bj::Garch garch(lags, coefs.slice(count, lags.size()));
    return bridge::fit_result(spec, made.fit, bridge::field(process, "terms"))
        .add("robust", std::move(made.robust_covariance))
        .add("fields", garch_fields(spec, coefs.slice(0, count), data, y, garch, bj::kNaN, monitor));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_garch_filter(SEXP y, SEXP xreg, SEXP member) {
  return bridge::run([&](bj::Monitor& monitor) {
    const ProcessMember one(member, y, xreg);
    return garch_fields(one.spec, one.coefs, one.data, y, bj::Garch(garch_orders(one.process), one.own),
                        std::sqrt(one.variance), monitor);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_garch_levels(SEXP y, SEXP xreg, SEXP member, int lead) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::require(lead > 0, "argument", "The lead must be positive.");
    return outlook_of(ProcessMember(member, y, xreg), monitor).levels(lead);
  });
}

// The `variance` at each lead, and the degrees of freedom `df` with which it is known.
// [[Rcpp::export(rng = false)]]
SEXP cpp_garch_variances(SEXP y, SEXP xreg, SEXP member, bool uncertain, int horizon) {
  return bridge::run([&](bj::Monitor& monitor) {
    const ProcessMember one(member, y, xreg);
    const Index first = one.coefs.size(), count = uncertain ? one.own.size() : 0;
    auto [variance, df] = outlook_of(one, monitor)
                              .variances(bridge::count(horizon, kLongestHorizon),
                                         bj::block(one.covariance(), first, first, count, count));
    for (double& value : df) value = std::fmax(2 / value, bj::kFewestDf);
    return Result::record().add("variance", std::move(variance)).add("df", std::move(df));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_garch_quantiles(SEXP y, SEXP xreg, SEXP member, int horizon, SEXP scores, SEXP grid, SEXP shape) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::require(horizon > 0, "argument", "The horizon must be positive.");
    return outlook_of(ProcessMember(member, y, xreg), monitor)
        .quantiles(bridge::count(horizon, kLongestHorizon), bridge::span(scores), bridge::span(grid),
                   bridge::span(shape));
  });
}

// Shocks from standardised ones. They follow the last observation if `continued`, and else start a new
// series.
// [[Rcpp::export(rng = false)]]
SEXP cpp_garch_shocks(SEXP y, SEXP xreg, SEXP member, SEXP standardised, bool continued) {
  return bridge::run([&](bj::Monitor& monitor) {
    const ProcessMember one(member, y, xreg);
    bj::Matrix shocks = bridge::matrix(standardised);
    if (continued) {
      outlook_of(one, monitor).scale_shocks(shocks);
    } else {
      bj::scale_shocks(bj::Volatility(bj::Garch(garch_orders(one.process), one.own), one.variance), shocks,
                       monitor);
    }
    return shocks;
  });
}
