// The search for additive and innovational outliers, level shifts and temporary changes.
#pragma once

#include "model.h"

namespace bj {

struct OutlierOptions {
  Vector fixed;     // a value, or NaN, for each coefficient
  Vector decays;    // of each type: 0 for an additive outlier, 1 for a level shift, or kInnovational
  double critical;  // on the normal scale
  Index most;
};

struct FoundOutlier {
  Index time, kind;
  double statistic;  // the likelihood ratio beside all the others that were found, on the normal scale
};

struct FoundOutliers {
  std::vector<FoundOutlier> outliers;  // in order of time
  Vector arma;                         // estimated with them
  bool truncated = false;              // weaker ones were left out to keep to `most`
};

// The critical value at which a search for so many kinds gives a false alarm in a share `alpha` of series.
double outlier_threshold(double alpha, Index observations, Index kinds);

// `coefs` are only a start, which the outliers may have wrecked.
FoundOutliers find_outliers(const Spec& spec, Span coefs, const Data& data, const OutlierOptions& options,
                            Monitor& monitor);

}  // namespace bj
