// Conversions between R and the core, and the link from a running computation back to R.
#pragma once

#include <Rcpp.h>

#include "core/base/monitor.h"
#include "core/model/data.h"
#include "core/model/model.h"
#include "core/predict/filter.h"

namespace bridge {

// Views a double vector without copying it. NULL is empty.
bj::Span span(SEXP values);

// `arma` is p, q, P, Q, period, d, D, as in stats::arima.
std::vector<bj::Factor> factors(const Rcpp::IntegerVector& arma);
bj::Spec spec(const Rcpp::IntegerVector& arma);
bj::Model model(const Rcpp::IntegerVector& arma, SEXP coefs);

// `constant` is "none", "mean" or "drift", and `xreg` a matrix or NULL.
bj::Constant constant(const std::string& name);
bj::Data data(SEXP y, SEXP xreg, const std::string& constant);

bj::Start start(const std::string& name);

// The position of `name` among `names`, as an enumerator.
template <class Enum>
Enum choice(const std::string& name, std::initializer_list<const char*> names) {
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) throw bj::Error("argument", "\"" + name + "\" is not one of the choices.");
  return static_cast<Enum>(found - names.begin());
}

// A count from R, which must be from 0 to `most`.
bj::Index count(int value, bj::Index most);

bj::Matrix matrix(SEXP values);

// NaN becomes NA.
Rcpp::NumericVector numbers(bj::Span values);
Rcpp::NumericMatrix numbers(const bj::Matrix& values);

bool wants_portable_kernel();

// A monitor that answers R's interrupts, shows progress and obeys options(boxjenkins.threads).
class Session {
 public:
  Session();
  ~Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  bj::Monitor monitor;

 private:
  void poll(const bj::Monitor::Progress& progress);

  double next_report_ = 2;
  bool reported_ = false;
};

[[noreturn]] void raise(const char* kind, const char* message);

// Runs work(monitor) and turns the core's failures into the package's classed errors.
template <class Work>
auto run(const Work& work) {
  try {
    Session session;
    return work(session.monitor);
  } catch (const bj::Error& error) {
    raise(error.kind(), error.what());
  } catch (const std::bad_alloc&) {
    raise("limit", "There is not enough memory. Use a shorter series or a smaller model.");
  }
}

}  // namespace bridge
