// An R value described in plain C++. R leaves a failed allocation by a long jump, which skips destructors, so
// bindings allocate nothing of R's: they return a Result, and one guarded step turns it into an R object.
#pragma once

#define RCPP_NO_SUGAR  // which would only lengthen the build
#include <Rcpp.h>

#include <utility>
#include <variant>

#include "core/base/linalg.h"

namespace bridge {

using Strings = std::vector<std::string>;
using Integers = std::vector<int>;

class Result {
 public:
  using List = std::vector<Result>;

  // NaN and empty strings in a vector become NA.
  Result() = default;
  Result(bool flag) : value_(flag) {}
  Result(double number) : value_(number) {}
  Result(int number) : value_(number) {}
  Result(const char* text) : value_(std::in_place_type<std::string>, text) {}
  Result(bj::Vector numbers) : value_(std::move(numbers)) {}
  Result(bj::Matrix numbers) : value_(std::move(numbers)) {}
  Result(std::vector<bj::Complex> numbers) : value_(std::move(numbers)) {}
  Result(Integers numbers) : value_(std::move(numbers)) {}
  Result(bj::Mask flags) : value_(std::move(flags)) {}
  Result(Strings texts) : value_(std::move(texts)) {}
  Result(List items) : value_(std::move(items)) {}

  // An object that R holds already, such as an argument of the binding.
  static Result borrowed(SEXP object);

  // A named list, to be filled by add(), which moves where a braced list would copy.
  static Result record(std::size_t room = 12);
  static Result data_frame(bj::Index rows);
  Result& add(std::string name, Result item) &;
  Result&& add(std::string name, Result item) && { return std::move(add(std::move(name), std::move(item))); }

  Result&& add_all(Result other) &&;
  int integer(const char* name) const;  // of a record that has it

  Result&& with(const char* attribute, Result value) &&;

  // Takes the attributes of an argument of the binding, such as its times.
  Result&& like(SEXP pattern) &&;

  // Throws a C++ exception where R would jump.
  SEXP to_r() const;

 private:
  SEXP allocate() const;
  void set_attributes(SEXP object) const;

  std::variant<std::monostate, bool, int, double, std::string, bj::Vector, bj::Matrix,
               std::vector<bj::Complex>, Integers, bj::Mask, Strings, List, SEXP>
      value_;
  Strings names_;
  List attributes_;
  const char* role_ = nullptr;  // its name, if it is an attribute
  SEXP pattern_ = nullptr;
};

}  // namespace bridge
