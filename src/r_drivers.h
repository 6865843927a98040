// A regression on drivers, as R/model-regression.R describes it.
#pragma once

#include "core/drivers/fit.h"
#include "r_bridge.h"

namespace bridge {

bj::DriverRegression driver_regression(SEXP regression);

// Without what only its backtest needs.
Result regression_result(const bj::DriverRegression& regression);

}  // namespace bridge
