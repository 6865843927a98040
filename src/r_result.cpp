#include "r_result.h"

#include <cmath>

namespace bridge {
namespace {

// Nothing here may own memory or throw, since R can jump out of any of it.

double with_na(double value) { return std::isnan(value) ? NA_REAL : value; }

SEXP convert(std::monostate /*nothing*/) { return R_NilValue; }
SEXP convert(SEXP object) { return object; }
SEXP convert(bool flag) { return Rf_ScalarLogical(flag ? TRUE : FALSE); }
SEXP convert(int number) { return Rf_ScalarInteger(number); }
SEXP convert(const std::string& text) {
  return text.empty() ? Rf_ScalarString(NA_STRING) : Rf_mkString(text.c_str());
}
SEXP convert(double number) { return Rf_ScalarReal(with_na(number)); }

SEXP convert(const bj::Vector& numbers) {
  SEXP object = Rf_allocVector(REALSXP, bj::length(numbers));
  std::transform(numbers.begin(), numbers.end(), REAL(object), with_na);
  return object;
}

SEXP convert(const bj::Matrix& numbers) {
  SEXP object = Rf_allocMatrix(REALSXP, static_cast<int>(numbers.rows()), static_cast<int>(numbers.cols()));
  double* entry = REAL(object);
  for (bj::Index j = 0; j < numbers.cols(); ++j) {
    for (bj::Index i = 0; i < numbers.rows(); ++i) *entry++ = with_na(numbers(i, j));
  }
  return object;
}

SEXP convert(const std::vector<bj::Complex>& numbers) {
  SEXP object = Rf_allocVector(CPLXSXP, bj::length(numbers));
  for (bj::Index i = 0; i < bj::length(numbers); ++i) {
    COMPLEX(object)[i].r = numbers[i].real();
    COMPLEX(object)[i].i = numbers[i].imag();
  }
  return object;
}

SEXP convert(const Integers& numbers) {
  SEXP object = Rf_allocVector(INTSXP, bj::length(numbers));
  std::copy(numbers.begin(), numbers.end(), INTEGER(object));
  return object;
}

SEXP convert(const bj::Mask& flags) {
  SEXP object = Rf_allocVector(LGLSXP, bj::length(flags));
  std::copy(flags.begin(), flags.end(), LOGICAL(object));
  return object;
}

SEXP convert(const Strings& texts) {
  SEXP object = PROTECT(Rf_allocVector(STRSXP, bj::length(texts)));
  for (bj::Index i = 0; i < bj::length(texts); ++i) {
    SET_STRING_ELT(object, i, texts[i].empty() ? NA_STRING : Rf_mkChar(texts[i].c_str()));
  }
  UNPROTECT(1);
  return object;
}

void set_attribute(SEXP object, SEXP symbol, SEXP value) {
  Rf_setAttrib(object, symbol, PROTECT(value));
  UNPROTECT(1);
}

}  // namespace

Result Result::record(std::size_t room) {
  Result result = List();
  std::get<List>(result.value_).reserve(room);
  result.names_.reserve(room);
  return result;
}

Result Result::borrowed(SEXP object) {
  Result result;
  result.value_.emplace<SEXP>(object);
  return result;
}

Result Result::data_frame(bj::Index rows) {
  return record(4)
      .with("row.names", Integers{NA_INTEGER, -static_cast<int>(rows)})
      .with("class", "data.frame");
}

Result&& Result::with(const char* attribute, Result value) && {
  attributes_.reserve(2);
  attributes_.push_back(std::move(value));
  attributes_.back().role_ = attribute;
  return std::move(*this);
}

Result& Result::add(std::string name, Result item) & {
  std::get<List>(value_).push_back(std::move(item));
  names_.push_back(std::move(name));
  return *this;
}

Result&& Result::add_all(Result other) && {
  List& items = std::get<List>(other.value_);
  for (bj::Index i = 0; i < bj::length(items); ++i) add(std::move(other.names_[i]), std::move(items[i]));
  return std::move(*this);
}

int Result::integer(const char* name) const {
  const auto at = std::find(names_.begin(), names_.end(), name) - names_.begin();
  return std::get<int>(std::get<List>(value_).at(at).value_);
}

Result&& Result::like(SEXP pattern) && {
  pattern_ = pattern;
  return std::move(*this);
}

SEXP Result::to_r() const {
  return Rcpp::unwindProtect([this] { return allocate(); });
}

SEXP Result::allocate() const {
  const auto build = [](const auto& value) {
    if constexpr (std::is_same_v<decltype(value), const List&>) {
      SEXP list = PROTECT(Rf_allocVector(VECSXP, bj::length(value)));
      for (bj::Index i = 0; i < bj::length(value); ++i) SET_VECTOR_ELT(list, i, value[i].allocate());
      UNPROTECT(1);
      return list;
    } else {
      return convert(value);
    }
  };
  SEXP object = PROTECT(std::visit(build, value_));
  set_attributes(object);
  UNPROTECT(1);
  return object;
}

void Result::set_attributes(SEXP object) const {
  if (pattern_ != nullptr) SHALLOW_DUPLICATE_ATTRIB(object, pattern_);
  if (!names_.empty()) set_attribute(object, R_NamesSymbol, convert(names_));
  for (const Result& attribute : attributes_) {
    SEXP symbol = Rf_install(attribute.role_);
    set_attribute(object, symbol, attribute.allocate());
  }
}

}  // namespace bridge
