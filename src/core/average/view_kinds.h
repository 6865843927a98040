// What each kind of view must do. Its file has these two functions, and nothing else knows how it works:
// - propose_*() adds the views of that kind which suit a series, with their prior weights;
// - moments_of() gives a mean and a variance from any origin, on the view's scale, or NaN where it has none.
// Its widths, its distribution, its backtest and its weights follow from those.
#pragma once

#include "average.h"

namespace bj {

// What the pipeline has made of the series that a family sees.
struct Context {
  // A view that has the memory and the scale of the pipeline's models.
  View new_view(decltype(View::kind) kind, double prior) const;

  double memory() const { return selection.first > 0 ? real(selection.series().size()) : kInfinity; }
  const Members& own_members() const { return averaged.scales[0].members; }

  // A series that the models fit without error needs no second opinion.
  bool is_exact() const { return own_members().is_exact(); }

  // Whether every view must obey this column of the selection. Views may differ on the harmonics, and on
  // the outliers that were set apart unasked.
  bool is_shared(Index column) const;

  // The views without an ARIMA model have differences of their own, no constant and no response to an input.
  bool allows_simple_views() const;

  // The heaviest model's coefficient for each column of the family, or 0 if that is not shared.
  Vector shared_coefficients() const;

  // The mean of the latest values at the same point of a cycle that has been `seen` so many times.
  Lookback lookback(double period, double seen) const;

  Selection selection;
  Averaged averaged;
  Family family;
  Vector open;    // the series on the family's scale, with NaN at the closed times
  Vector cycles;  // that the dates imply or the pipeline found, shortest first
  std::optional<Index> exit;
  const Borrowed* borrowed;
};

void propose_chosen_models(const Context& context, std::vector<View>& views);
void propose_other_models(const Context& context, std::vector<View>& views);
void propose_lags(const Context& context, std::vector<View>& views);
void propose_latest(const Context& context, std::vector<View>& views);
void propose_pattern(const Context& context, std::vector<View>& views);
void propose_stopped(const Context& context, std::vector<View>& views);

// Which values are to be forecast, and how.
struct Question {
  enum class Purpose : std::uint8_t {
    kPast,     // a run of values up to the end of the series, each from `lead` periods before it
    kHeldOut,  // past values, with whatever can overfit one estimated without it
    kFuture    // from the end of the series
  };

  // The first time that a model must have: a backtest forecasts from the values before its origins.
  Index earliest() const { return purpose == Purpose::kPast ? cases.target(0) : cases.origins[0]; }

  Purpose purpose;
  Cases cases;
  bool full;  // whether to allow for the error of the estimates
  Index lead = 1;
};

// The values from time `first` on, each from `lead` periods before it.
Question about_past(Index first, Index size, Index lead);

// A question as one family sees it.
struct Sight {
  // A question about older values than a view remembers needs the whole series.
  Index first_needed(const View& view) const;

  const Average& average;
  const Family& family;
  Question question;
  Vector values;  // in the units of the data, or on the scale of the regression and less the drivers' parts
  Vector open;    // those on the family's scale, with NaN at the closed times
  Monitor& monitor;
  mutable std::optional<Matrix> earlier{};  // see earlier_coefficients()
};

// Only a view of the future that has a t distribution of its own gives `df`. `unknown` is the variance that
// comes of drivers which are not known, if there are any.
struct Moments {
  Vector means, variances;
  Vector df{}, unknown{};
};

Moments moments_of(const ArimaView& kind, const View& view, const Sight& sight);
Moments moments_of(const LagsView& kind, const View& view, const Sight& sight);
Moments moments_of(const LatestView& kind, const View& view, const Sight& sight);
Moments moments_of(const PatternView& kind, const View& view, const Sight& sight);
Moments moments_of(const StoppedView& kind, const View& view, const Sight& sight);

// A row for each case: the coefficients of the family's columns that its leader estimates from the values up
// to the origin. They are found once for a sight.
const Matrix& earlier_coefficients(const View& view, const Sight& sight);

// For the simple views: the values less the regression with these coefficients, and that put back.
Vector less_regression(Vector values, const Regressors& regressors, Span coefs);
Moments with_regression(Steps steps, const Sight& sight, Span coefs);

}  // namespace bj
