// The outliers that automatic modelling sets apart.
#pragma once

#include "selection.h"

namespace bj {

// The outliers that show under a `fit` of the selection's data, and can be set apart without harm to the
// forecasts.
OutlierReport outliers_under(const Fitted& fit, const Selection& selection);

// `regressors` start at position `first` of the series.
void add_outliers(Regressors& regressors, Index first, const std::vector<FoundOutlier>& outliers,
                  const Tuning& tuning);

// The share of itself that each kind of outlier keeps from one period to the next.
Vector outlier_decays(const Tuning& tuning);

}  // namespace bj
