// How an average is made: the pipeline for each family, each kind's views, and then the backtest.
//
// Its first ARIMA models take any drivers as they were given. One family of views leaves them out, so that a
// useless driver costs little. Another sees the series less a regression that has chosen their forms.
#pragma once

#include "trials.h"
#include "view_kinds.h"

namespace bj {

struct AverageInput {
  Vector values;  // as without_zeros() gives them
  Zeros zeros;
  Support support;
  AutomaticOptions options;
  Calendar calendar;
  Given given;

  Matrix drivers;          // without gaps; no columns if there are none
  Mask past;               // whether each is known only up to an origin
  Indices driver_columns;  // the column that each has in `given`, or -1
  Given bare;              // `given` without the drivers

  Borrowed borrowed;
};

enum class FamilyRole : std::uint8_t { kOnly, kAsGiven, kWithout, kWith };

// Its selections point into the input, and into `rest`.
struct FittedAverage {
  Average average;                // with every view that was proposed
  std::vector<Context> contexts;  // of each family
  std::vector<FamilyRole> roles;
  Tested tested;
  Vector priors;    // of the views
  Indices slots;    // see tilts.h
  Vector left_out;  // the cycles that the whole series shows often enough, and the part that is used does not
  Vector rest;      // the series less the drivers
};

FittedAverage fit_average(const AverageInput& input, const Tuning& tuning, Monitor& monitor);

}  // namespace bj
