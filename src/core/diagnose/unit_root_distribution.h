// The null distribution of a unit-root test for Gaussian white noise, at the sample's size. It comes from the
// response surfaces that data-raw/unit-root-tables.R simulates. Phillips-Perron shares that of Dickey-Fuller.
#pragma once

#include "unit_root.h"

namespace bj {

class UnitRootDistribution {
 public:
  UnitRootDistribution(UnitRootTest test, Deterministic terms, Index rows, Index lags);

  // The chance of a statistic at least as far on the side that rejects.
  double p_value(double statistic) const;

  // The statistic whose p-value is the normal probability below `score`, which must lie within the tables.
  double critical_value(double score) const;

 private:
  // To a scale on which the distribution is nearly normal, and back.
  double straightened(double statistic) const;
  double unstraightened(double value) const;

  bool is_kpss_;
  double rows_;
  Vector quantiles_;  // on that scale
};

}  // namespace bj
