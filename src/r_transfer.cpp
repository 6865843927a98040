// Transfer functions: their estimation, their terms in a regression, and their filter.
#include "core/transfer/transfer_fit.h"
#include "r_estimate.h"

using bj::Index;
using bridge::Result;

namespace {

// The result views the list's input.
bj::Response read_response(SEXP response) {
  const auto lags = [&](const char* name) {
    return bridge::count(Rf_asInteger(bridge::field(response, name)), 100000000);
  };
  bj::Response result(bridge::span(bridge::field(response, "input")), lags("delay"), lags("numerator"),
                      lags("denominator"), Rf_asLogical(bridge::field(response, "at_rest")) == TRUE);
  if (SEXP rows = bridge::field(response, "rows"); !Rf_isNull(rows))
    result.observe_at(bridge::each(bridge::integers(rows), [](int row) { return Index{row} - 1; }));
  return result;
}

}  // namespace

// As cpp_fit(), with each response's starting values in `transients`, and `start` and `sigma` in place of the
// filter's fields.
// [[Rcpp::export(rng = false)]]
SEXP cpp_fit_transfer(SEXP y, SEXP xreg, const std::string& constant, SEXP orders, SEXP responses,
                      const std::string& method, SEXP fixed, SEXP given, int starts) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Spec spec = bridge::spec(orders);
    const bj::Data data = bridge::data(y, xreg, constant);
    bj::require(TYPEOF(responses) == VECSXP, "argument", "The responses must be a list.");
    std::vector<bj::Response> inputs;
    Index count = spec.coefficients + data.terms();
    for (R_xlen_t i = 0; i < Rf_xlength(responses); ++i) {
      inputs.push_back(read_response(VECTOR_ELT(responses, i)));
      count += inputs.back().omegas() + inputs.back().deltas();
    }
    const bj::TransferFit fit = bj::fit_transfer(
        spec, data, inputs, bridge::fit_options(method, fixed, count, given, starts), monitor);
    return bridge::fit_result(spec, {fit.estimate, fit.status, fit.free})
        .add("transients", Result::List(fit.transients.begin(), fit.transients.end()))
        .add("start", bridge::start_name(fit.estimate.start))
        .add("sigma", fit.estimate.sigma);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_response_terms(SEXP response, SEXP coefs, SEXP transient) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::Linearised terms =
        read_response(response).linearise(bridge::span(coefs), bridge::span(transient), monitor);
    return Result::record().add("columns", std::move(terms.columns)).add("offset", std::move(terms.offset));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_filter_response(SEXP values, int delay, SEXP omega, SEXP delta) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::filter_from_rest(bridge::matrix(values), delay, bridge::span(omega), bridge::span(delta),
                                monitor);
  });
}
