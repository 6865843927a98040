// The usual call of fit_arima(), with orders and little else, for which R's checks and assembly would take
// longer than the fit. Anything else is left to R, and a test keeps the two results identical.
#include <climits>
#include <cmath>
#include <cstring>
#include <optional>

#include "r_estimate.h"

using bj::Index;
using bridge::field;
using bridge::Result;

namespace {

double limit(SEXP limits, const char* name) { return Rf_asReal(field(limits, name)); }

bool is_count(double value, double most) { return value >= 0 && value <= most && value == std::floor(value); }

// Empty for anything but numbers without a class.
bj::Vector plain_numbers(SEXP values) {
  if (Rf_isObject(values) || Rf_xlength(values) > 3) return {};
  if (TYPEOF(values) == REALSXP) return bridge::span(values).copy();
  return TYPEOF(values) == INTSXP
             ? bridge::each(bridge::integers(values), [](int value) { return bj::real(value); })
             : bj::Vector();
}

// Adds a factor from a plain c(p, d, q), unless that is something else or near the limits.
bool add_factor(SEXP triple, double period, double most, SEXP limits, std::vector<bj::Factor>& factors) {
  const bj::Vector values = plain_numbers(triple);
  if (values.size() != 3 || !is_count(values[0], most) ||
      !is_count(values[1], limit(limits, "differences")) || !is_count(values[2], most))
    return false;
  if (!factors.empty() && values[0] + values[1] + values[2] == 0) return true;
  if (!is_count(period, limit(limits, "period")) || (!factors.empty() && period < 2)) return false;
  const auto whole = [](double value) { return static_cast<Index>(value); };
  factors.push_back({whole(period), whole(values[0]), whole(values[1]), whole(values[2])});
  return period * (values[0] + values[1] + values[2]) < limit(limits, "lag") / 2;
}

struct Request {
  std::vector<bj::Factor> factors;
  bj::Constant constant = bj::Constant::kNone;
  Index starts = 0;
};

bool asks_for_more(SEXP arguments) {
  for (const char* name : {"period", "lambda", "fixed", "init", "effects", "garch"}) {
    if (!Rf_isNull(field(arguments, name))) return true;
  }
  for (const char* name : {"asymmetric", "fractional"}) {
    SEXP flag = field(arguments, name);
    if (TYPEOF(flag) != LGLSXP || Rf_xlength(flag) != 1 || LOGICAL(flag)[0] != FALSE) return true;
  }
  SEXP errors = field(arguments, "errors");
  const auto is = [&](R_xlen_t i, const char* name) {
    return std::strcmp(CHAR(STRING_ELT(errors, i)), name) == 0;
  };
  if (TYPEOF(errors) != STRSXP || Rf_xlength(errors) != 2 || !is(0, "normal") || !is(1, "t")) return true;
  SEXP method = field(arguments, "method");
  return TYPEOF(method) != STRSXP || Rf_xlength(method) != 1 || bridge::text(method) != "ml";
}

std::optional<Request> usual_request(SEXP arguments, double frequency, SEXP limits) {
  Request request;
  if (asks_for_more(arguments) ||
      !add_factor(field(arguments, "order"), 1, limit(limits, "order"), limits, request.factors) ||
      !add_factor(field(arguments, "seasonal"), frequency, limit(limits, "seasonal_order"), limits,
                  request.factors))
    return {};
  if (SEXP starts = field(arguments, "starts"); !Rf_isNull(starts)) {
    const bj::Vector given = plain_numbers(starts);
    if (given.size() != 1 || given[0] < 1 || !is_count(given[0], limit(limits, "starts"))) return {};
    request.starts = static_cast<Index>(given[0]);
  }
  Index differences = 0;
  for (const bj::Factor& factor : request.factors) differences += factor.d;
  if (!Rf_isNull(field(arguments, "constant"))) return {};
  if (differences == 0) request.constant = bj::Constant::kMean;
  return request;
}

bridge::Integers stats_arma(const std::vector<bj::Factor>& factors, double frequency) {
  const auto period = static_cast<Index>(std::clamp<double>(std::nearbyint(frequency), 1, INT_MAX));
  const bj::Factor& first = factors[0];
  const bj::Factor second = factors.size() > 1 ? factors[1] : bj::Factor{period, 0, 0, 0};
  return bridge::each(bj::Indices{first.p, first.q, second.p, second.q, second.period, first.d, second.d},
                      [](Index order) { return static_cast<int>(order); });
}

// The fields of new_fit(), but for `fitted`.
Result fields_of(const bj::Spec& spec, const bj::Data& data, SEXP y, double frequency, bj::Fit& fit,
                 bj::Monitor& monitor) {
  const bridge::Strings arma = bridge::arma_names(spec);
  bridge::Strings names = arma;
  if (data.terms() > 0) names.emplace_back(bridge::constant_name(data.constant()));
  Result filtered = bridge::fit_fields(spec, data, y, fit, monitor);
  const int df = filtered.integer("nobs") - static_cast<int>(fit.free);
  return Result::record(32)
      .add("orders", bridge::orders_frame(spec.factors))
      .add("constant", bridge::constant_name(data.constant()))
      .add("scale", {})
      .add("coef", Result(fit.estimate.coefs).with("names", names))
      .add("var.coef", Result(fit.estimate.covariance).with("dimnames", Result::List{names, names}))
      .add("mask", bj::Mask(names.size(), true))
      .add_all(std::move(filtered))
      .add("df", df)
      .add("transients", {})
      .add("code", fit.estimate.converged ? 0 : 1)
      .add("optima", bridge::maxima_frame(arma, fit.estimate.maxima))
      .add("estimator", "ml")
      .add("rerun", false)
      .add("fitted", {})
      .add("arma", stats_arma(spec.factors, frequency))
      .add("lambda", {});
}

}  // namespace

// Whether `x` is a series' `values` as it stands: a ts of finite doubles, with no other attribute.
// [[Rcpp::export(rng = false)]]
bool cpp_is_plain_ts(SEXP x, SEXP attributes, double longest) {
  if (TYPEOF(x) != REALSXP || Rf_xlength(attributes) != 2 || bj::real(Rf_xlength(x)) > longest) return false;
  if (Rf_xlength(Rf_getAttrib(x, R_ClassSymbol)) != 1 || !Rf_inherits(x, "ts") ||
      Rf_isNull(Rf_getAttrib(x, R_TspSymbol)))
    return false;
  const bj::Span values = bridge::span(x);
  return std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); });
}

// The fields of the fit to the `ts` y that `arguments` ask for, or NULL if they are not the usual ones.
// [[Rcpp::export(rng = false)]]
SEXP cpp_usual_fit(SEXP y, SEXP arguments, SEXP limits) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Span times = bridge::span(Rf_getAttrib(y, R_TspSymbol));
    const std::optional<Request> request =
        times.size() == 3 ? usual_request(arguments, times[2], limits) : std::nullopt;
    if (!request) return Result();
    const bj::Spec spec(request->factors);
    const bj::Data data(bridge::span(y), {}, 0, request->constant);
    bj::FitOptions options;
    options.fixed.assign(spec.coefficients + data.terms(), bj::kNaN);
    options.search.starts = request->starts;
    options.portable = bridge::wants_portable_kernel();
    bj::Fit fit = bj::fit(spec, data, options, monitor);
    return fit.free < bj::length(options.fixed) ? Result() : fields_of(spec, data, y, times[2], fit, monitor);
  });
}
