// What an ARIMA model would have forecast from earlier origins, from one pass over the series.
#pragma once

#include "steps.h"

namespace bj {

// A case is a forecast of the value at origin + lead from the first `origin` values.
struct Cases {
  Index size() const { return length(origins); }
  Index target(Index i) const { return origins[i] + leads[i] - 1; }
  void add(Index origin, Index lead) { origins.push_back(origin), leads.push_back(lead); }

  Indices origins, leads;
};

// The forecast of each case, at the ARMA coefficients in `coefs`. The constant and the regression are
// estimated again from the values up to each origin, since those are what overfit, and the variances include
// their error. The origins must not decrease, and no case may lie past the series. `estimates` may ask for a
// row of those coefficients for each case.
Steps backtest(const Spec& spec, Span coefs, const Data& data, const Cases& cases, Monitor& monitor,
               Matrix* estimates = nullptr);

}  // namespace bj
