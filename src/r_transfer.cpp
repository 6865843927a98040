// Transfer functions: their estimation, their terms in a regression, and their filter.
#include "core/transfer/transfer_fit.h"
#include "r_estimate.h"
#include "r_member.h"

using bj::Index;
using bridge::Result;

namespace {

// The result views the list's input.
bj::Response read_response(SEXP response) {
  return bridge::response(response, bridge::span(bridge::field(response, "input")));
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
