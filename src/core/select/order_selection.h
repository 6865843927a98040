// From the ordinary differences to the comparison of candidates at each number of them.
#pragma once

#include "comparison.h"

namespace bj {

struct DifferenceRules {
  std::optional<Index> d;  // if the user gave it
  Indices allowed_d;       // empty if any number will do
  Indices seasonal;        // the differences of each seasonal factor
  bool seasonal_given = false;
  // Under a unit root a stationary model often looks better by chance, so a model with fewer differences than
  // the test chose must lead by this much in the criterion.
  double margin_for_fewer = 0;
};

struct OrderSelection {
  double kpss = kNaN;  // after the seasonal differences, unless `d` was given
  // One for each set of differences. The first has those that the tests chose, and the rest are their rivals.
  std::vector<Comparison> comparisons;
  Vector criteria;      // of each comparison's best candidate, over the values that all of them predict
  Index preferred = 0;  // the comparison to take a single model from
};

// `noise` is the series less its least-squares regression, in units of the largest value of the series.
OrderSelection select_orders(const Data& data, Vector noise, const DifferenceRules& differences,
                             const OrderRules& orders, const CandidateOptions& options, Monitor& monitor);

}  // namespace bj
