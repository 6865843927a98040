// The null distributions of the tests of cointegration, from the curves that data-raw/cointegration-tables.R
// simulates. Each curve gives a quantile as a cubic in its normal score.
#pragma once

#include "../base/types.h"

namespace bj {

// Where a model has a constant or a trend: nowhere, only in its relations, as a free constant, or as that and
// a trend in its relations.
enum class Drift : std::uint8_t { kNone, kConstant, kDrift, kTrend };

// In large samples, for a statistic with so many common `trends` under the null hypothesis.
double johansen_p_value(double statistic, Index trends, Drift type, bool trace);

// For the Dickey-Fuller statistic of the residuals of one of so many `series` on the others, over so many
// rows.
double engle_granger_p_value(double statistic, Index series, Drift type, Index rows);

}  // namespace bj
