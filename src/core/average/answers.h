// From a view's moments to its distribution. The backtest, the fitted values and the forecast all come
// through here, so they cannot differ.
#pragma once

#include <map>

#include "families.h"

namespace bj {

// A view's distribution in each case, which owns what ViewForecasts describes.
struct Answer {
  ViewForecasts forecasts() const { return {means, deviations, df, shape, fade, logs, log_reach}; }

  Vector means, deviations, df, shape, fade;
  bool logs;
  double log_reach;
  Vector unknown;  // the part of each variance that comes of unknown drivers, if there are any
};

// A view's one-step predictions of the values that it remembers, from time `first` on.
struct Record {
  OneStep steps() const { return {values, moments.means, moments.variances}; }

  Index first;
  Vector values;
  Moments moments;
};

// Keeps the moments of counts and of amounts within what those can have.
class Bounds {
 public:
  Bounds(Span open, const Tuning& tuning);

  double least_mean() const { return least_mean_; }

  // A variance that far outgrows its mean drags the median towards 0, however steady the series is. So it is
  // at most that of values up to the largest. Beyond that of the whole series, it is also at most that of
  // exponential sizes which come as often as values above 0 have lately come.
  double greatest_variance(double mean) const;

 private:
  double least_mean_, largest_, variance_, active_;
};

class Answers {
 public:
  Answers(const Average& average, const Tuning& tuning, Monitor& monitor);

  Record record_of(const View& view);

  // Sets the view's spread. One that has no variance of its own gets its `df` too, and no weight if it has no
  // errors.
  void learn_spread(View& view, const Record& record) const;

  Answer answer(const View& view, const Record& record, Inquiry& inquiry) const;

 private:
  const Average& average_;
  const Tuning& tuning_;
  Monitor& monitor_;
  std::optional<Bounds> bounds_;
  std::map<Index, Inquiry> one_step_;  // by their first time
};

// The pool of an average: each view's answer, and a row of their weights for each case. Those sum to 1, or
// are NaN where there is no forecast. `driver_parts` has what the drivers add in a family with a regression.
struct Pooled {
  std::vector<Answer> answers;
  Matrix weights, driver_parts;
};

Pooled pool_views(const Average& average, const Question& question, const Tuning& tuning, Monitor& monitor);

}  // namespace bj
