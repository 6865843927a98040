// Reading R's arguments, and the link from a running computation back to R.
#pragma once

#include "core/base/monitor.h"
#include "core/model/data.h"
#include "core/model/model.h"
#include "core/predict/steps.h"
#include "r_result.h"

namespace bridge {

// Views a double vector without copying it. NULL is empty.
bj::Span span(SEXP values);

// An element of a named list, or NULL.
SEXP field(SEXP list, const char* name);

// The elements of a list. NULL has none.
std::vector<SEXP> items(SEXP list);

// Doubles or integers, and logical values. NULL has none.
bj::Vector numbers(SEXP values);
bj::Mask flags(SEXP values);

// The integers of a vector or matrix, or none for NULL; and the one string of a character vector.
Integers integers(SEXP values);
std::string text(SEXP value);

// `orders` has the integer columns `period`, `p`, `d` and `q`, with a row for each factor.
std::vector<bj::Factor> factors(SEXP orders);
bj::Spec spec(SEXP orders);
bj::Model model(SEXP orders, SEXP coefs);
Result orders_frame(const std::vector<bj::Factor>& factors);

// `constant` is "none", "mean" or "drift", and `xreg` a matrix or NULL.
bj::Constant constant(const std::string& name);
const char* constant_name(bj::Constant constant);
bj::Data data(SEXP y, SEXP xreg, const std::string& constant);

bj::Start start(const std::string& name);
const char* start_name(bj::Start start);

// The position of `name` among `names`, as an enumerator.
template <class Enum>
Enum choice(const std::string& name, std::initializer_list<const char*> names) {
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) throw bj::Error("argument", "\"" + name + "\" is not one of the choices.");
  return static_cast<Enum>(found - names.begin());
}

// A count from R, which must be from 0 to `most`.
bj::Index count(int value, bj::Index most);

// Counts or positions, none beyond twice the longest series.
inline constexpr bj::Index kLargestCount = 200000000;
bj::Indices counts(SEXP values);

// A distance of at most that either way.
inline bj::Index signed_count(double value) {
  bj::require(std::abs(value) <= bj::real(kLargestCount), "argument", "A position is out of range.");
  return static_cast<bj::Index>(value);
}

// R's positions, which go from 1 to `most`, as the core's. The second takes 0 for none, and gives -1.
bj::Indices positions(SEXP values, bj::Index most = kLargestCount);
bj::Indices positions_or_none(SEXP values);

// The core's positions and counts for R.
inline int position(bj::Index index) { return static_cast<int>(index + 1); }
Integers as_integers(const bj::Indices& values);

bj::Matrix matrix(SEXP values);

// The one number, flag or count that a list has under a name.
inline bool flag(SEXP list, const char* name) { return Rf_asLogical(field(list, name)) == TRUE; }
inline double number(SEXP list, const char* name) { return Rf_asReal(field(list, name)); }
inline bj::Index count_of(SEXP list, const char* name) {
  return count(Rf_asInteger(field(list, name)), kLargestCount);
}

// Predictions as a list of their `mean` and `variance`.
inline Result moments(bj::Steps steps) {
  return Result::record()
      .add("mean", std::move(steps.predictions))
      .add("variance", std::move(steps.variances));
}

// make(item) for each of the items.
template <class Item, class Make>
auto each(const std::vector<Item>& items, const Make& make) {
  std::vector<decltype(make(items[0]))> made;
  made.reserve(items.size());
  for (const Item& item : items) made.push_back(make(item));
  return made;
}

bool wants_portable_kernel();

// While a batch has its own threads, the calls that R makes meanwhile start no more.
inline int crews_at_work = 0;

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

  double next_report_ = 0;
  bool reported_ = false;
};

[[noreturn]] void raise(const char* kind, const char* message);

// Runs work(monitor) for its Result, and turns the core's failures into the package's classed errors.
template <class Work>
SEXP run(const Work& work) {
  try {
    Session session;
    return Result(work(session.monitor)).to_r();
  } catch (const bj::Error& error) {
    raise(error.kind(), error.what());
  } catch (const std::bad_alloc&) {
    raise("limit", "There is not enough memory. Use a shorter series or a smaller model.");
  }
}

}  // namespace bridge
