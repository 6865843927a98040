#include "r_bridge.h"

#include <cmath>

namespace bridge {
namespace {

Rcpp::Function package_function(const char* name) {
  return Rcpp::Environment::namespace_env("boxjenkins").get(name);
}

int thread_count() {
  SEXP option = Rf_GetOption1(Rf_install("boxjenkins.threads"));
  if (Rf_isNull(option)) {
    static const unsigned cores = std::thread::hardware_concurrency();
    return cores > 1 ? 2 : 1;
  }
  const double threads = Rf_isNumeric(option) && Rf_length(option) == 1 ? Rf_asReal(option) : 0;
  bj::require(threads >= 1, "argument", "options(boxjenkins.threads) must be one number of at least 1.");
  return static_cast<int>(std::min(threads, 64.0));
}

double with_na(double value) { return std::isnan(value) ? NA_REAL : value; }

}  // namespace

bj::Span span(SEXP values) {
  if (Rf_isNull(values)) return {};
  bj::require(TYPEOF(values) == REALSXP, "argument", "Numbers must be stored as doubles.");
  return Rf_xlength(values) == 0 ? bj::Span() : bj::Span(REAL_RO(values), Rf_xlength(values));
}

std::vector<bj::Factor> factors(const Rcpp::IntegerVector& arma) {
  bj::require(arma.size() == 7, "argument", "The orders must be seven whole numbers.");
  const bool seasonal = arma[2] != 0 || arma[3] != 0 || arma[6] != 0;
  return {{1, arma[0], arma[5], arma[1]}, {seasonal ? arma[4] : 1, arma[2], arma[6], arma[3]}};
}

bj::Spec spec(const Rcpp::IntegerVector& arma) { return bj::Spec(factors(arma)); }

bj::Model model(const Rcpp::IntegerVector& arma, SEXP coefs) { return {spec(arma), span(coefs)}; }

bj::Constant constant(const std::string& name) {
  return choice<bj::Constant>(name, {"none", "mean", "drift"});
}

bj::Data data(SEXP y, SEXP xreg, const std::string& kind) {
  bj::require(Rf_isNull(xreg) || Rf_isMatrix(xreg), "argument", "Regressors must be a matrix.");
  return {span(y), span(xreg), Rf_isNull(xreg) ? 0 : Rf_ncols(xreg), constant(kind)};
}

bj::Start start(const std::string& name) { return choice<bj::Start>(name, {"exact", "zero"}); }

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

Rcpp::NumericVector numbers(bj::Span values) {
  Rcpp::NumericVector result = Rcpp::no_init(values.size());
  std::transform(values.begin(), values.end(), result.begin(), with_na);
  return result;
}

Rcpp::NumericMatrix numbers(const bj::Matrix& values) {
  Rcpp::NumericMatrix result(static_cast<int>(values.rows()), static_cast<int>(values.cols()));
  double* entry = result.begin();
  for (bj::Index j = 0; j < values.cols(); ++j) {
    for (bj::Index i = 0; i < values.rows(); ++i) *entry++ = with_na(values(i, j));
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
  if (!Rcpp::as<bool>(package_function("shows_progress")())) return;
  reported_ = true;
  REprintf("\rWorking: %.0f s", progress.seconds);
  if (progress.total > 1)
    REprintf(", %.0f of %.0f runs done", bj::real(progress.done), bj::real(progress.total));
}

void raise(const char* kind, const char* message) {
  package_function("abort")(kind, message);
  Rcpp::stop(message);
}

}  // namespace bridge
