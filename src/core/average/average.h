// An average is its data and a list of views. A view is one way to forecast a series: ARIMA models of it or
// of its logs, say, or the mean of its latest values. The forecast is the mixture of theirs, so no one
// decision can carry it away.
#pragma once

#include <variant>

#include "../select/members.h"
#include "../sharing/borrowed.h"
#include "lags.h"
#include "latest.h"
#include "marginal.h"
#include "spread.h"
#include "zeros.h"

namespace bj {

// The kinds of view. view_kinds.h has what each must do.

struct ArimaView {
  enum class Purpose : std::uint8_t { kChosen, kYearBefore, kOutliersKept, kCommon };

  Purpose purpose;
  Members members;
  Indices left_out;  // the columns of its family that it does without
  // What unknown inputs and undecided outliers add to the variance: each lead of one member after another's.
  Vector further{};
};

// The mean of the latest values at the same point of a cycle. Like the next kind, it looks at the series less
// its regression, for which it has a coefficient for each column of its family.
struct LatestView {
  Lookback lookback;
  Vector coefs;
};

struct LagsView {
  LagModel model;
  Vector coefs;
};

// The pattern of other series, at the series' own level. That is smoothed exponentially at this `rate`.
struct PatternView {
  Vector indices;  // and their `shift`, as in Pattern
  Index shift;
  Lookback lookback;
  double rate;
  Vector coefs;
};

// After an exit the series stays at a `mean` of 0, or goes on as it did before.
struct StoppedView {
  double mean, variance;
};

struct View {
  std::variant<ArimaView, LatestView, LagsView, PatternView, StoppedView> kind;
  Scale scale;       // under which it sees the series
  double memory;     // how many of the latest values it has learnt from; infinite for all
  Vector weights;    // at each lead that was tested. Until then it has one, its prior
  double df = kNaN;  // of its variance. NaN until its errors give it, if it has no variance of its own
  Index family = 0;
  Spread spread{};
};

// The views of a family see the same series: the user's, with or without the drivers as regressors, or the
// user's less what the drivers add. Any kind of view can be in any family, and knows nothing of that.
struct Family {
  Regressors regressors;
  Scale scale;                   // of its models and simple rules
  std::optional<Member> leader;  // its heaviest model on that scale, which only a backtest needs
  std::optional<DriverRegression> regression;
};

// The regressors and the drivers go on for as far as it is to forecast.
struct Average {
  const Scale& scale() const { return families[0].scale; }
  Index size() const { return length(values); }
  Index first_remembered(const View& view) const {
    return static_cast<Index>(std::max(real(size()) - view.memory, 0.0));
  }

  Vector values;  // as without_zeros() gives them
  Zeros zeros;
  Support support;
  Matrix drivers;          // without gaps
  Matrix deviations;       // of the drivers at each lead, if some of them are not known
  Indices driver_columns;  // the column that each driver has in the first family, or -1
  std::vector<Family> families;
  std::vector<View> views;  // the first has ARIMA models on the scale of the average
  Vector tested_leads;
};

}  // namespace bj
