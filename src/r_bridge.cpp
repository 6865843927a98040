#include "r_bridge.h"

#include <cstring>

#include "core/base/processors.h"

namespace bridge {
namespace {

Rcpp::Function package_function(const char* name) {
  return Rcpp::Environment::namespace_env("boxjenkins").get(name);
}

// Two, which is what CRAN allows, unless something says that the other processors are taken.
int usual_thread_count() {
  static const bool started_as_worker = Rcpp::as<bool>(package_function("is_worker_process")());
  SEXP cores = Rf_GetOption1(Rf_install("mc.cores"));
  const bool confined = Rf_isNumeric(cores) && Rf_length(cores) == 1 && Rf_asReal(cores) < 2;
  return confined || started_as_worker || bj::is_forked() ? 1 : std::min(bj::usable_processors(), 2);
}

int thread_count() {
  if (crews_at_work > 0) return 1;
  SEXP option = Rf_GetOption1(Rf_install("boxjenkins.threads"));
  if (Rf_isNull(option)) return usual_thread_count();
  const double threads = Rf_isNumeric(option) && Rf_length(option) == 1 ? Rf_asReal(option) : 0;
  bj::require(threads >= 1, "argument", "options(boxjenkins.threads) must be one number of at least 1.");
  return static_cast<int>(std::min(threads, 64.0));
}

}  // namespace

bj::Span span(SEXP values) {
  if (Rf_isNull(values)) return {};
  bj::require(TYPEOF(values) == REALSXP, "argument", "Numbers must be stored as doubles.");
  return Rf_xlength(values) == 0 ? bj::Span() : bj::Span(REAL_RO(values), Rf_xlength(values));
}

SEXP field(SEXP list, const char* name) {
  bj::require(TYPEOF(list) == VECSXP, "argument", "A list is needed.");
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  for (R_xlen_t i = 0; i < Rf_xlength(names); ++i) {
    if (std::strcmp(CHAR(STRING_ELT(names, i)), name) == 0) return VECTOR_ELT(list, i);
  }
  return R_NilValue;
}

std::vector<SEXP> items(SEXP list) {
  bj::require(Rf_isNull(list) || TYPEOF(list) == VECSXP, "argument", "A list is needed.");
  std::vector<SEXP> all(Rf_xlength(list));
  for (bj::Index i = 0; i < bj::length(all); ++i) all[i] = VECTOR_ELT(list, i);
  return all;
}

bj::Vector numbers(SEXP values) {
  if (TYPEOF(values) == REALSXP) return span(values).copy();
  return each(integers(values), [](int value) { return value == NA_INTEGER ? bj::kNaN : value; });
}

bj::Mask flags(SEXP values) {
  return each(integers(values), [](int value) -> std::uint8_t { return value == TRUE ? 1 : 0; });
}

Integers integers(SEXP values) {
  if (Rf_isNull(values)) return {};
  bj::require(TYPEOF(values) == INTSXP || TYPEOF(values) == LGLSXP, "argument",
              "Whole numbers must be stored as integers.");
  if (Rf_xlength(values) == 0) return {};
  const int* first = TYPEOF(values) == INTSXP ? INTEGER_RO(values) : LOGICAL_RO(values);
  return {first, first + Rf_xlength(values)};
}

bj::Indices counts(SEXP values) {
  return each(integers(values), [](int value) { return count(value, kLargestCount); });
}

bj::Indices positions_or_none(SEXP values) {
  return each(counts(values), [](bj::Index value) { return value - 1; });
}

bj::Indices positions(SEXP values, bj::Index most) {
  bj::Indices all = positions_or_none(values);
  for (const bj::Index one : all)
    bj::require(one >= 0 && one < most, "argument", "A position is out of range.");
  return all;
}

Integers as_integers(const bj::Indices& values) {
  return each(values, [](bj::Index value) { return static_cast<int>(value); });
}

std::string text(SEXP value) {
  bj::require(TYPEOF(value) == STRSXP && Rf_xlength(value) == 1, "argument", "One string is needed.");
  return CHAR(STRING_ELT(value, 0));
}

std::vector<bj::Factor> factors(SEXP orders) {
  const Integers period = integers(field(orders, "period"));
  const Integers p = integers(field(orders, "p"));
  const Integers d = integers(field(orders, "d"));
  const Integers q = integers(field(orders, "q"));
  bj::require(p.size() == period.size() && d.size() == period.size() && q.size() == period.size(), "argument",
              "Each factor needs its period, p, d and q.");
  std::vector<bj::Factor> result(period.size());
  for (std::size_t f = 0; f < result.size(); ++f) result[f] = {period[f], p[f], d[f], q[f]};
  return result;
}

bj::Spec spec(SEXP orders) { return bj::Spec(factors(orders)); }

bj::Model model(SEXP orders, SEXP coefs) { return {spec(orders), span(coefs)}; }

Result orders_frame(const std::vector<bj::Factor>& factors) {
  const auto column = [&](bj::Index bj::Factor::*entry) {
    return each(factors, [&](const bj::Factor& factor) { return static_cast<int>(factor.*entry); });
  };
  return Result::data_frame(bj::length(factors))
      .add("period", column(&bj::Factor::period))
      .add("p", column(&bj::Factor::p))
      .add("d", column(&bj::Factor::d))
      .add("q", column(&bj::Factor::q));
}

const char* constant_name(bj::Constant constant) {
  return constant == bj::Constant::kNone ? "none" : constant == bj::Constant::kMean ? "mean" : "drift";
}

bj::Constant constant(const std::string& name) {
  return choice<bj::Constant>(name, {"none", "mean", "drift"});
}

bj::Data data(SEXP y, SEXP xreg, const std::string& kind) {
  bj::require(Rf_isNull(xreg) || Rf_isMatrix(xreg), "argument", "Regressors must be a matrix.");
  return {span(y), span(xreg), Rf_isNull(xreg) ? 0 : Rf_ncols(xreg), constant(kind)};
}

bj::Start start(const std::string& name) { return choice<bj::Start>(name, {"exact", "zero"}); }

const char* start_name(bj::Start start) { return start == bj::Start::kZero ? "zero" : "exact"; }

bj::Index count(int value, bj::Index most) {
  bj::require(value >= 0, "argument", "A count must not be negative or missing.");
  bj::require(value <= most, "limit", "A count is past its limit. Use a smaller one.");
  return value;
}

bj::Matrix matrix(SEXP values) {
  if (Rf_isNull(values)) return {};
  bj::require(Rf_isMatrix(values), "argument", "A matrix is needed.");
  const bj::Span entries = span(values);
  bj::Matrix result(Rf_nrows(values), Rf_ncols(values));
  for (bj::Index j = 0; j < result.cols(); ++j) {
    for (bj::Index i = 0; i < result.rows(); ++i) result(i, j) = entries[j * result.rows() + i];
  }
  return result;
}

bool wants_portable_kernel() {
  SEXP option = Rf_GetOption1(Rf_install("boxjenkins.portable"));
  return !Rf_isNull(option) && Rf_asLogical(option) == TRUE;
}

Session::Session() : monitor([this](const bj::Monitor::Progress& now) { poll(now); }, thread_count()) {}

Session::~Session() {
  if (reported_) REprintf("\r%60s\r", "");
}

void Session::poll(const bj::Monitor::Progress& progress) {
  // R leaves by a long jump, which this turns into an exception so that destructors run and threads end.
  Rcpp::unwindProtect([] {
    R_CheckUserInterrupt();
    return R_NilValue;
  });
  if (progress.seconds < next_report_) return;
  next_report_ = progress.seconds + 1;
  const double seconds = Rcpp::as<double>(package_function("seconds_to_show")(progress.seconds));
  if (seconds == 0) return;
  reported_ = true;
  REprintf("\rWorking: %.0f s", seconds);
  if (progress.total > 1)
    REprintf(", %.0f of %.0f runs done", bj::real(progress.done), bj::real(progress.total));
}

void raise(const char* kind, const char* message) {
  package_function("abort")(kind, message);
  Rcpp::stop(message);
}

}  // namespace bridge
