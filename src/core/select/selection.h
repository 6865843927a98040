// The pipeline of automatic modelling: cycles, scale, effects and orders. A selection goes through its steps,
// which record what they settle and why.
#pragma once

#include "../model/box_cox.h"
#include "../outliers/search.h"
#include "fitted.h"
#include "order_selection.h"
#include "tuning.h"

namespace bj {

// The models that a fable formula allows. Each has an ordinary and a seasonal factor, whose period is open.
struct AllowedModels {
  std::vector<Candidate> models;
  bool restricted;  // in their orders, and not only in their differences
  Index period;     // of the factor that they must have; 1 if they need none
};

// What the user asked for. Nothing, or an empty list, leaves a choice open.
struct AutomaticOptions {
  bool leaves_form_open() const { return !d && seasonal_differences.empty() && !constant; }

  // A constant allows one difference in all.
  bool has_room_for_seasonal_difference() const { return !(constant.value_or(false) && d.value_or(0) >= 1); }

  Vector periods;  // to try, shortest first
  bool periods_given = false, seeks_periods = false;
  std::optional<Index> d, max_order;
  Indices seasonal_differences;
  Index max_seasonal = 1;
  double Criteria::*criterion = &Criteria::aicc;
  std::optional<bool> constant, outliers;
  std::optional<double> lambda;
  bool seeks_lambda = false;
  bool averaging = false;  // the models are to be averaged, and not one of them chosen
  bool logs = false;       // models of the logs may join those of the series
  bool portable = false;
  std::optional<AllowedModels> allowed;
};

// A way to name days, such as by their day of the month. A day that it has no name for has the key NaN.
struct DateFamily {
  Vector keys;
  bool yearly;
};

// What the dates of a series say.
struct Calendar {
  Vector declared;    // those of the periods that it certainly has
  bool fine = false;  // it is dated by the week or finer, and so may have cycles that the dates do not imply
  Indices weekdays;   // of a daily series, from 0 to 6
  std::vector<DateFamily> families;
  std::vector<std::vector<Regressors>> effects;  // to test, each in several forms
};

// The user's regressors and effects.
struct Given {
  Regressors regressors;
  Indices holidays;  // those of the columns
  Vector cycles;     // the periods of the effects that are harmonics
  Vector supplied;   // those for which the columns have harmonics, by their names
  bool has_effects = false;
};

enum class CycleOutcome : std::uint8_t {
  kAsked,
  kShort,
  kPatchy,
  kDeclared,
  kLag,
  kSharp,
  kHarmonics,
  kAbsent
};

// The `evidence` is what R/select-report.R reports of that outcome.
struct CycleNote {
  double period;
  CycleOutcome outcome;
  Vector evidence{};
  bool hidden = false;  // a search found it
};

struct Harmonics {
  double period;
  Indices harmonics;
};

// The days that have this key in one of the calendar's families. Each weekday gets a share of their effect.
struct DateRule {
  Index family;
  double key;
  Vector weekday_weights;
};

struct CalendarTest {
  Index effect, form;
  double p;
  bool kept;
};

// The kinds are additive outlier, level shift and temporary change. Times count from the start of the series.
struct OutlierReport {
  std::vector<FoundOutlier> outliers;
  double critical;
  bool truncated;
  Index harmful = 0;  // so many more had to stay in
};

// What the searches have found. The columns follow the user's in the order of these fields.
struct Findings {
  std::vector<Vector> holiday_weights;  // by weekday, for each of the user's holidays; empty for none
  std::vector<DateRule> dates;
  std::vector<Harmonics> harmonics;
  std::vector<CalendarTest> calendar;
  std::optional<OutlierReport> outliers;
  bool untested = false;  // the series is too short for the last two
};

// What the candidates are compared on: the series on a scale, with the responses at their tangents.
struct Compared {
  Scale scale;
  Vector values;
  Regressors regressors;
  Vector deltas;             // the responses' denominators in a pilot model
  Index fixed_patterns = 0;  // so many harmonics and dates have been taken out at a pilot's estimates
};

struct Selection {
  // All but the options must outlive this. The steps use the series from position `from` on.
  Selection(Span whole_series, Index from, const Given& given_terms, const Calendar& dates,
            AutomaticOptions asked, const Tuning& constants, Monitor& watcher);

  Span series() const { return whole.slice(first, whole.size() - first); }
  Regressors used_regressors() const { return regressors.part(first, left_out()); }
  Indices used_columns() const;
  Indices left_out() const;
  Index first_period() const { return periods.empty() ? 1 : periods[0]; }

  // The periods of the seasonal factors and of the harmonics so far.
  Vector modelled_cycles() const;

  // Whether it is an average of a series that is long by Tuning::long_series.
  bool is_long_average() const { return options.averaging && real(count) >= tuning->long_series; }

  // Whether models of the logs are to join those of the series.
  bool tries_logs() const;

  // The options of a single fit, with so many starts or its usual search, and those of a pilot, which may be
  // rough.
  FitOptions fit_options(Index starts = 0) const;
  FitOptions pilot_options() const;

  // The series on the scale that has been decided so far, for a model; and that model beside some regressors.
  Vector values_for(const Factors& factors, Constant constant) const;
  Fitted fit(const Regressors& beside, const Factors& factors, Constant constant,
             const FitOptions& how) const;

  Span whole;
  std::shared_ptr<const Vector> filled;  // which that views, once any gaps have been filled in
  Index first, count;                    // of the observed values from there on
  const Given* given;
  const Calendar* calendar;
  AutomaticOptions options;
  const Tuning* tuning;
  Monitor* monitor;

  Regressors regressors;           // over the whole series
  std::vector<TermStatus> status;  // of each of those, once an average has checked them
  Findings found;

  Indices periods;  // of the seasonal factors
  std::vector<CycleNote> notes;
  bool searched = false;  // for periods, since none was known
  bool sharp = false;     // the first period is too sharp for harmonics, and has to be differenced

  std::optional<double> lambda;

  Compared compared;
  Indices seasonal_differences;
  std::optional<double> strength;    // of the first period, if that decided them
  std::vector<Candidate> promising;  // see OrderRules
  OrderSelection orders;
};

// Runs all the steps.
void select_models(Selection& selection);

// The steps, in their order.
void choose_special_dates(Selection& selection);
void fill_short_gaps(Selection& selection);
void choose_cycles(Selection& selection);
void choose_holiday_weights(Selection& selection);
void choose_effects(Selection& selection);
void choose_orders(Selection& selection);

// The members of an average share their regressors. So one that no model at the tested differences could
// estimate is left out, and the candidates are compared again.
void leave_out_redundant_regressors(Selection& selection);

// What the candidates are compared on, under this lambda.
Compared compared_data(const Selection& selection, std::optional<double> lambda);

// The rules by which the selection compares candidates on those data.
OrderRules order_rules(const Selection& selection);
CandidateOptions candidate_options(const Selection& selection, const Compared& compared);

// Where the search for a candidate with its own responses starts: at its ARMA `coefs`, and the pilot's
// deltas.
Vector start_with_deltas(const Factors& factors, Vector coefs, const Compared& compared);

// The model for a series that no candidate fits: a single value forecasts itself. Anything else gets the
// smallest model, which will fail and say why. `start` has the mean if that is to be fixed.
Candidate last_resort(const Selection& selection);

}  // namespace bj
