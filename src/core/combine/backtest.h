// Forecasts from earlier origins at given ARMA coefficients. The constant, the regression and the variance
// are estimated again from the values up to each origin, since those are what overfit.
#pragma once

#include "../predict/filter.h"

namespace bj {

// A row for each lead and a column for each origin. NaN past the series, and where too few values come
// before.
struct Backtest {
  Matrix means, variances;
};

// An origin is the number of values that a forecast may use. It uses at most the last `window` of them.
Backtest backtest(const Spec& spec, Span arma, const Data& data, const Indices& origins, Index horizon,
                  Index window, Monitor& monitor);

}  // namespace bj
