// Numbers that are worked out only when something reads them. To R they are an ordinary vector (ALTREP), so
// other packages find them where they expect, and they are saved as plain numbers.
#include "r_result.h"
// It needs R's types first.
#include <R_ext/Altrep.h>

namespace {

// The first datum is a list of the function and the length, and the second the numbers once they are known.
R_altrep_class_t lazy_class;

R_xlen_t length_of(SEXP lazy) { return static_cast<R_xlen_t>(REAL(VECTOR_ELT(R_altrep_data1(lazy), 1))[0]); }

// R may jump out of this, so it owns nothing.
void* numbers_of(SEXP lazy, Rboolean /*writeable*/) {
  if (Rf_isNull(R_altrep_data2(lazy))) {
    SEXP call = PROTECT(Rf_lang1(VECTOR_ELT(R_altrep_data1(lazy), 0)));
    SEXP made = PROTECT(Rf_eval(call, R_BaseEnv));
    if (TYPEOF(made) != REALSXP || Rf_xlength(made) != length_of(lazy))
      (Rf_error)("The deferred numbers do not have their length.");
    R_set_altrep_data2(lazy, Rf_duplicate(made));
    SET_VECTOR_ELT(R_altrep_data1(lazy), 0, R_NilValue);
    UNPROTECT(2);
  }
  return REAL(R_altrep_data2(lazy));
}

const void* numbers_if_known(SEXP lazy) {
  return Rf_isNull(R_altrep_data2(lazy)) ? nullptr : REAL(R_altrep_data2(lazy));
}

double number_at(SEXP lazy, R_xlen_t i) { return static_cast<const double*>(numbers_of(lazy, FALSE))[i]; }

}  // namespace

// [[Rcpp::init]]
void register_lazy_numbers(DllInfo* library) {
  lazy_class = R_make_altreal_class("lazy_numbers", "boxjenkins", library);
  R_set_altrep_Length_method(lazy_class, length_of);
  R_set_altvec_Dataptr_method(lazy_class, numbers_of);
  R_set_altvec_Dataptr_or_null_method(lazy_class, numbers_if_known);
  R_set_altreal_Elt_method(lazy_class, number_at);
}

// The numbers that make() will give, with the length and the attributes of `pattern`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_lazy_like(SEXP pattern, SEXP make) {
  SEXP recipe = PROTECT(Rf_allocVector(VECSXP, 2));
  SET_VECTOR_ELT(recipe, 0, make);
  SET_VECTOR_ELT(recipe, 1, Rf_ScalarReal(static_cast<double>(Rf_xlength(pattern))));
  SEXP lazy = PROTECT(R_new_altrep(lazy_class, recipe, R_NilValue));
  SHALLOW_DUPLICATE_ATTRIB(lazy, pattern);
  UNPROTECT(2);
  return lazy;
}
