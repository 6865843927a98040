// Single steps of automatic modelling, which only the tests call, to check them against independent routes.
#include <cstring>

#include "core/average/answers.h"
#include "core/average/trials.h"
#include "core/average/weights.h"
#include "core/base/distributions.h"
#include "core/base/statistics.h"
#include "core/decompose/strength.h"
#include "core/diagnose/periodogram.h"
#include "core/drivers/effects.h"
#include "core/select/harmonics.h"
#include "core/select/period_search.h"
#include "r_drivers.h"
#include "r_select.h"
#include "r_views.h"

using bj::Index;
using bridge::count_of;
using bridge::counts;
using bridge::field;
using bridge::matrix;
using bridge::number;
using bridge::Result;
using bridge::span;

namespace {

// `given` is a named list of arguments, which may have the `tuning`.
struct Probe {
  bj::Span values(const char* name) const { return span(field(given, name)); }
  bj::Cases cases() const { return {counts(field(given, "origins")), counts(field(given, "leads"))}; }

  SEXP given;
  bj::Tuning tuning;
  bj::Monitor& monitor;
};

Result statistics(const Probe& probe) {
  const bj::Span y = probe.values("y");
  const bj::Peak peak =
      bj::highest_peak(y, probe.tuning.cycles_for_factor, probe.tuning.peak_precision, probe.monitor);
  return Result::record()
      .add("scores", bj::normal_scores(y))
      .add("medians", bj::running_median(y, count_of(probe.given, "width")))
      .add("period", peak.period)
      .add("power", peak.power);
}

Result tails(const Probe& probe) {
  const double value = number(probe.given, "value");
  const Index df = count_of(probe.given, "df");
  return bj::Vector{bj::log_f_tail(value, bj::real(df), number(probe.given, "residual_df")),
                    bj::chi_squared_tail(value, df)};
}

Result strength(const Probe& probe) {
  return bj::seasonal_strength(probe.values("y"), count_of(probe.given, "period"),
                               count_of(probe.given, "window"), probe.monitor);
}

// `given` is a problem that also has the `factors` so far, and may have a `cycle` to choose harmonics for.
Result cycles(const Probe& probe) {
  const bj::Span y = probe.values("values");
  const bj::Given given = bridge::given(field(probe.given, "given"), y.size());
  const bj::Calendar calendar = bridge::calendar(probe.given, y.size());
  bj::Selection selection(y, 0, given, calendar, bridge::automatic_options(probe.given), probe.tuning,
                          probe.monitor);
  selection.periods = counts(field(probe.given, "factors"));
  for (const Index period : selection.periods)
    selection.notes.push_back({bj::real(period), bj::CycleOutcome::kDeclared});
  if (!Rf_isNull(field(probe.given, "cycle")))
    return bridge::as_integers(
        bj::choose_harmonics(selection, number(probe.given, "cycle"), bridge::flag(probe.given, "declared"))
            .harmonics);
  return calendar.fine ? bj::hidden_periods(selection) : bj::find_periods(selection);
}

Result candidate_weights(const Probe& probe) {
  return bj::candidate_weights(probe.values("scores"), number(probe.given, "share"),
                               probe.tuning.further_members, probe.tuning);
}

Result difference_shares(const Probe& probe) {
  return bj::difference_shares(bridge::each(bridge::items(field(probe.given, "differences")), counts),
                               probe.values("criteria").copy(), probe.tuning);
}

Result share_of_logs(const Probe& probe) {
  return bj::share_of_logs(number(probe.given, "lead"), probe.tuning);
}

Result trials(const Probe& probe) {
  const bj::Trials made =
      bj::plan_trials(probe.values("y"), bj::kInfinity, number(probe.given, "cycle"), probe.tuning);
  return Result::record()
      .add("origins", bridge::as_integers(made.cases.origins))
      .add("leads", bridge::as_integers(made.cases.leads))
      .add("actual", made.actual)
      .add("gap", made.gaps);
}

Result backtest(const Probe& probe) {
  const bj::Member model = bridge::member(field(probe.given, "member"));
  const bj::Data data =
      bridge::data(field(probe.given, "y"), field(probe.given, "xreg"), "none").with_constant(model.constant);
  return bridge::moments(
      bj::backtest(bj::Spec(model.factors), model.coefs, data, probe.cases(), probe.monitor));
}

// The spread that is learnt from these steps, with the `factors` after them for forecasts of the means `at`.
Result spread(const Probe& probe) {
  const bj::OneStep steps{probe.values("values"), probe.values("mean"), probe.values("variance")};
  const bj::Spread learnt = bj::learn_spread(steps, probe.tuning, bj::Range(steps.values).low >= 0);
  const bj::Span at = probe.values("at");
  return bridge::spread_result(learnt).add(
      "factors", bj::spread_factors(learnt, steps, bj::Indices(at.size(), steps.values.size()), at));
}

Result greatest_variance(const Probe& probe) {
  return bj::Bounds(probe.values("y"), probe.tuning).greatest_variance(number(probe.given, "mean"));
}

// For cases that are all of one lead.
Result weigh(const Probe& probe) {
  const bj::Vector leads{1};
  const bj::Evidence evidence{probe.values("actual"), probe.values("worth"),
                              bj::Indices(probe.values("actual").size()), leads};
  const bj::Weighing weighing = bj::weigh_views(bridge::pool_views(probe.given), probe.values("priors"),
                                                evidence, probe.tuning, probe.monitor);
  return Result::record().add("weights", weighing.weights).add("losses", weighing.losses);
}

Result fit_lags(const Probe& probe) {
  const bj::LagCycles cycles{count_of(probe.given, "day"), count_of(probe.given, "week"),
                             count_of(probe.given, "shift"), count_of(probe.given, "history")};
  return bridge::lags_result(bj::fit_lags(probe.values("y"), cycles, probe.monitor));
}

Result lag_forecasts(const Probe& probe) {
  return bridge::moments(bj::lag_forecasts(bridge::lag_model(field(probe.given, "model")), probe.values("y"),
                                           probe.cases(), bridge::flag(probe.given, "held_out"),
                                           probe.monitor));
}

Result pilot_forecasts(const Probe& probe) {
  return bridge::moments(
      bj::pilot_forecasts(probe.values("y"), count_of(probe.given, "season"), probe.cases(), probe.monitor));
}

Result driver_errors(const Probe& probe) {
  const bj::DriverRegression fit = bridge::driver_regression(field(probe.given, "regression"));
  return bj::estimation_variances(fit, matrix(field(probe.given, "drivers")), probe.values("y"),
                                  probe.monitor);
}

// The values of the constants in their order, with any changes to those that the tests vary.
Result tuning(const Probe& probe) {
  bj::Tuning changed = probe.tuning;
  for (const auto& [name, value] : {std::pair{"trust", &changed.trust},
                                    {"cases_for_trust", &changed.cases_for_trust},
                                    {"own_share", &changed.own_share},
                                    {"cost_of_form", &changed.cost_of_form},
                                    {"cost_of_surprise", &changed.cost_of_surprise},
                                    {"most_filled_share", &changed.most_filled_share},
                                    {"margin_for_growth", &changed.margin_for_growth}}) {
    if (!Rf_isNull(field(probe.given, name))) *value = number(probe.given, name);
  }
  bj::Vector values(sizeof changed / sizeof(double));
  std::memcpy(values.data(), &changed, sizeof changed);
  return values;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP cpp_probe(const std::string& step, SEXP given) {
  static constexpr Result (*kSteps[])(const Probe&) = {
      statistics,        tails,         strength, cycles,        candidate_weights,
      difference_shares, share_of_logs, trials,   backtest,      spread,
      greatest_variance, weigh,         fit_lags, lag_forecasts, pilot_forecasts,
      driver_errors,     tuning};
  return bridge::run([&](bj::Monitor& monitor) {
    const int which = bridge::choice<int>(
        step, {"statistics", "tails", "strength", "cycles", "candidate_weights", "difference_shares",
               "share_of_logs", "trials", "backtest", "spread", "greatest_variance", "weigh", "fit_lags",
               "lag_forecasts", "pilot_forecasts", "driver_errors", "tuning"});
    return kSteps[which]({given, bridge::tuning(field(given, "tuning")), monitor});
  });
}
