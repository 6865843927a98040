// What the bindings that estimate a model share.
#pragma once

#include "core/estimate/fit.h"
#include "core/predict/predictive.h"
#include "r_bridge.h"

namespace bridge {

// ar1, ma1, sar1, sma1, and for later periods sar1_168 and so on.
Strings arma_names(const bj::Spec& spec);

// `fixed` is NULL, or has a value or NA for each of the `count` coefficients. `given` is a list of starts.
bj::FitOptions fit_options(const std::string& method, SEXP fixed, bj::Index count, SEXP given, int starts);

Result maxima_frame(const Strings& names, const std::vector<bj::Maximum>& maxima);

// The fields that follow from the coefficients. `sigma` is the estimator's, or NaN. The likelihood is at that
// `sigma` if it is `held`, and otherwise at the most likely one.
Result filter_fields(const bj::Spec& spec, bj::Span coefs, const bj::Data& data, SEXP y, bj::Start start,
                     bj::Filtered filtered, double sigma, bool held, bj::Index free, bj::Monitor& monitor);

// The fields that come of filtering the series `y` by the estimate.
Result fit_fields(const bj::Spec& spec, const bj::Data& data, SEXP y, bj::Fit& fit, bj::Monitor& monitor);

// `further` names any coefficients that were searched for beside the ARMA ones.
Result fit_result(const bj::Spec& spec, const bj::Fit& fit, SEXP further = R_NilValue);

// Each field of the predictive distributions, one after another.
Result predictive_result(const std::vector<bj::Predictive>& predicted);

}  // namespace bridge
