// What the bindings that estimate a model share.
#pragma once

#include "core/estimate/fit.h"
#include "r_bridge.h"

namespace bridge {

// ar1, ma1, sar1, sma1, and for later periods sar1_168 and so on.
Strings arma_names(const bj::Spec& spec);

// `fixed` is NULL, or has a value or NA for each of the `count` coefficients. `given` is a list of starts.
bj::FitOptions fit_options(const std::string& method, SEXP fixed, bj::Index count, SEXP given, int starts);

Result maxima_frame(const Strings& names, const std::vector<bj::Maximum>& maxima);

// Those that come of filtering the series `y` by the estimate.
Result fit_fields(const bj::Spec& spec, const bj::Data& data, SEXP y, bj::Fit& fit, bj::Monitor& monitor);

Result fit_result(const bj::Spec& spec, const bj::Fit& fit);

}  // namespace bridge
