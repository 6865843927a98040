// The tuning constants of automatic forecasting, each with its reason.
//
// All are doubles, one to a line, since bench/ablation.R reads them from here and changes them by position.
#pragma once

namespace bj {

struct Tuning {
  // Cycles ----

  // A cycle that is seen fewer times than this cannot be told from a trend.
  double cycles_for_harmonics = 1.5;
  // A seasonal factor needs so many cycles, or the second where harmonics have shown that the cycle is there.
  double cycles_for_factor = 3;
  double cycles_beside_harmonics = 2;
  // A further seasonal factor needs a residual correlation at its lag of this many standard errors, which is
  // a one-sided test at 0.6%.
  double least_lag_score = 2.5;
  // The state of a model grows with the sum of its periods. This allows a day and a week of quarter hours.
  double longest_factors_together = 1050;
  // A cycle is sharp if it takes more harmonics than this, and more than this share of all that it has.
  double sharp_count = 3;
  double sharp_share = 0.5;
  // In a shorter series the terms of an ARIMA(1,1,1) pilot would cancel by chance, so it gets an AR(1).
  double fewest_for_mixed_pilot = 50;

  // Harmonics ----

  // The significance that a cycle needs as a whole unless it is declared, and that a harmonic needs to stand
  // alone after others that do not pay. Each time it is shared among all the tests that are made.
  double harmonic_alpha = 0.01;
  // Enough for a peak of a fortnight in a year, or of four hours in a week whose days have a factor already.
  double most_harmonics = 26;
  double most_harmonics_beside_factor = 42;
  // Each harmonic needs this many values, two for each coefficient, after those that a pilot model uses up.
  double values_for_harmonic = 4;
  double values_for_pilot = 6;
  // A harmonic that does not show in so many of the last values or cycles is too weak for a longer test.
  double harmonic_test_values = 10000;
  double harmonic_test_cycles = 3;

  // The search for periods ----

  // At most about this share of series without a cycle is given one.
  double false_period_rate = 0.005;
  // A shorter series cannot show a cycle of four values three times.
  double fewest_for_search = 12;
  // A wave gets a fractional period if the nearest whole one would drift by more cycles than this.
  double largest_whole_drift = 0.15;
  // A period up to this long is cheap as a seasonal factor, and is not split into a shorter and a longer one.
  double longest_lone_period = 24;
  // The peak of the periodogram is placed to this part of the distance between Fourier frequencies.
  double peak_precision = 16;
  // A seasonal pattern that changes slowly also repeats at periods close to its own. So another period must
  // gain or lose at least this many cycles on it over the series.
  double least_drift_from_factor = 2;
  // A lag is worth the test of its period if its correlation is this many standard errors above 0.
  double least_score_to_try = 2;

  // Dates ----

  // At most about this share of series without special dates is given one.
  double false_date_rate = 0.01;
  // Each costs a regressor, and few calendars have more holidays than this.
  double most_special_dates = 20;
  // A day is compared with the same weekday over so many weeks, and then with so many days around it. Both
  // are medians, so that a week of holidays does not move them.
  double baseline_weeks = 7;
  double baseline_days = 15;
  // Holidays keep their weights by weekday unless the log-likelihood falls by what a test at 5% would notice.
  double holiday_weights_margin = 2;

  // The scale ----

  // With fewer values than this, beyond the regressors, the likelihood says nothing of lambda.
  double fewest_for_lambda = 8;
  // The pilot for lambda is the airline model for a period of up to a year of weeks that is seen so often.
  double airline_period = 53;
  double airline_cycles = 3;
  // Unless the largest value is this many times the smallest, the logs are as good as a line.
  double least_ratio_for_logs = 1.05;

  // Outliers and the calendar ----

  // The search for outliers gives a false alarm in at most this share of series.
  double outlier_alpha = 0.05;
  // A temporary change keeps this share of itself each period, as Chen and Liu (1993) advise.
  double outlier_decay = 0.7;
  // At most so many outliers are kept, and one for so many residual degrees of freedom.
  double most_outliers = 40;
  double df_for_outlier = 4;
  // With fewer residual degrees of freedom than this, no test of an effect has any power.
  double fewest_df_for_effects = 8;
  // The significance that a calendar effect needs. Six days give chance more room than one term does.
  double calendar_alpha_of_one = 0.05;
  double calendar_alpha_of_several = 0.01;
  // A seasonal model would bring a shock back in the next cycle, so an average looks for outliers unasked, up
  // to this period and this count of values. In long series, shocks are many and their like will come again.
  double outlier_search_period = 53;
  double outlier_search_count = 1000;
  // It does so only if some residual of the pilot is beyond so many robust standard deviations.
  double least_shock = 3;

  // Differences and orders ----

  // A seasonal pattern stronger than this is differenced (Hyndman and Athanasopoulos 2021, section 9.1).
  double least_strength_to_difference = 0.64;
  // STL lets the pattern change over about this many cycles, the value for which that threshold was chosen.
  double seasonal_window = 11;
  // Under a unit root a stationary model often looks better by chance. So a model with fewer differences than
  // the KPSS test chose has this much added to its criterion. So has one whose roots make it a fixed line or
  // a steady wave. Only an average takes those, since a single model must not stake all on a fixed pattern.
  double margin_for_fewer_differences = 8;
  // In log-likelihood. The criteria and the tests need no more, and a single model gets further steps.
  double ranking_tolerance = 0.01;
  // An average lets its models fall short by so much for each value, which adds 0.05% to their errors.
  double tolerance_for_value = 0.0005;
  // It adds a coefficient only to models whose AIC is within this of the best so far, which lets one useless
  // term pass on the way to a useful one.
  double margin_for_growth = 2;
  // Each regressor slows every candidate. Beyond this many harmonics and dates, those are estimated once.
  double most_pattern_columns = 6;

  // The members of an average ----

  // A share falls as exp(-delta / temperature), where delta is how far a criterion is above the lowest.
  // Akaike's weights have a temperature of 2, which would suit one true model among independent ones. These
  // candidates are all wrong and much alike, and the criterion judges one step ahead, while differences
  // matter most far ahead.
  double temperature_of_orders = 4;
  double temperature_of_differences = 8;
  // Lighter models would hardly move a forecast. Orders and differences are dropped below these ratios to the
  // best.
  double least_ratio_of_orders = 0.05;
  double least_ratio_of_differences = 0.03;
  // Each set of differences on each scale keeps its best model, and its share of so many more. Models that
  // fit alike forecast alike, and each is as much work as the best.
  double further_members = 10;
  // So many values can afford a general model, which nests the small ones, and settle its coefficients. An
  // average then tries only a few orders, keeps the best, and takes their ARMA coefficients as known.
  double long_series = 500;
  // It fills in the gaps of up to so many values while it chooses them, since their neighbours say nearly all
  // that they would. Beyond this share of the series, the filled values would sway the estimates.
  double longest_filled_gap = 3;
  double most_filled_share = 0.05;
  // Other views, such as that of the logs, try only the candidates that were within this much of the best
  // criterion on the series itself.
  double margin_for_other_views = 8;
  // The share of the logs rises between these along a logistic curve in their lead in log-likelihood. Neither
  // scale is ever dropped: the likelihood judges one step ahead, and the two differ most far ahead. The logs
  // stop further from 1, since theirs is the forecast that can explode.
  double least_log_share = 0.1;
  double most_log_share = 0.8;
  double log_share_width = 6;

  // How much of a long series an average uses ----

  // At most the last so many values, or cycles of a period that it must have. That is sixteen years of days,
  // or eight months of hours. Older values cost time and hardly change a forecast.
  double history_values = 6000;
  double history_cycles = 8;
  // A longer cycle is kept only if the user gives it, since eight years of hours would take minutes.
  double longest_kept_cycle = 4000;
  // A regressor that changes fewer times than this in the latest part cannot be estimated there.
  double fewest_changes = 5;

  // The prior weights of views ----

  // The ARIMA models that were chosen, those that follow last year week by week, and those that keep
  // outliers.
  double chosen_prior = 1;
  double year_before_prior = 1;
  double outliers_kept_prior = 0.3;
  // The naive forecast, the mean at the same point of each cycle, and the mean of the latest values.
  double naive_prior = 0.4;
  double cycle_prior = 0.3;
  double level_prior = 0.1;
  // The regressions on lags.
  double lags_prior = 0.25;

  // When views apply ----

  // A seasonal difference needs one cycle and this many further values.
  double values_beyond_cycle = 8;
  // A mean takes this multiple of the root of the number of cycles seen: 6 of 9 years, or 20 of 100 weeks. So
  // a longer history gives a steadier mean, which is still of its latest part.
  double latest_span = 2;
  // With fewer values no backtest could overrule the priors, and the means would hold back a clear trend.
  double fewest_for_latest = 7;
  // Each regression on lags has about 25 coefficients, and needs twice as many cycles as that.
  double fewest_cycles_for_lags = 50;
  // It learns from the last two years of hours, so that it has seen each season, and from at most so many
  // values, which bounds the work.
  double lags_cycles = 730;
  double lags_values = 50000;

  // The width and the shape of a view's errors ----

  // An error's weight halves after this many later ones. Fewer would leave the width to chance.
  double half_life = 12;
  // Or after this share of all the errors if that is more, since a change is to have lasted.
  double half_life_share = 0.1;
  // In standard deviations. A larger error counts as this, so that one shock is no change in the noise.
  double largest_error = 5;
  // The whole series counts as this many further errors, so that a quiet spell leaves some width.
  double overall_worth = 2;
  // The shape of the errors is half trusted when there are this many.
  double errors_for_shape = 50;
  // Beyond this distance above its median, a view of the logs widens only in proportion.
  double log_reach = 0.3;
  // Growth seldom stays exponential. Once forecast logs pass the record by this share of the range that has
  // been seen, the values go on along a line.
  double growth_share = 0.5;

  // The backtest ----

  // There are at most so many origins, which bounds the work. A short series needs every time that it has,
  // since in noise each is a case of its own.
  double most_origins = 100;
  // So many more lie whole cycles before the end.
  double alike_origins = 10;
  // They are densest within about so many values of the end, since the latest tell the most.
  double dense_ages = 30;
  // They lie in this last share of the series, so that each has a past to learn from.
  double tested_share = 2.0 / 3;
  // The leads go up to this share of the series, so that each is tested from several origins.
  double lead_share = 1.0 / 3;
  // They go no further than this, which is over a year of days and bounds the work.
  double longest_lead = 512;
  // Each is longer than the last by at most this multiple of it. Nearer leads would tell nearly the same.
  double lead_growth = 0.5;

  // The weights of views ----

  // What one independent case is worth against the prior weights, when there are many.
  double trust = 1.25;
  // With only so many it is worth half that, since the models were chosen on the same few values.
  double cases_for_trust = 20;
  // The share of the loss that judges each view alone.
  double own_share = 0.15;
  // A lead borrows the evidence of those within about this distance in logs.
  double lead_width = 1;
  // A view that has less at every lead could move no forecast, and is dropped.
  double least_view_weight = 0.01;

  // Zeros and counts ----

  // Whole numbers are counts if their mean is below this. From there on the normal distribution serves as
  // well.
  double largest_mean_of_counts = 20;
  // Values from 0 are amounts if at least this share of them is 0. Fewer zeros lie outside the usual
  // intervals.
  double least_share_of_zeros = 0.05;
  // A run of zeros at either end is a launch or an exit, and a point of the cycle is closed, if the chance of
  // its zeros in a random order of the values is below this.
  double zeros_alpha = 0.001;
  // A point of the cycle must be 0 at least this often to count as closed, since twice may be a coincidence.
  double least_closed_cycles = 3;
  // In a cycle of this many times or more, such as the hours of a day, those that are never observed count as
  // closed. Left as gaps, they would make a model guess at the night's values in order to link each evening
  // to the next morning.
  double shortest_cycle_with_absences = 24;

  // Breaks and stale models ----

  // The latest values break with the past if they all lie to one side of what was forecast before the first
  // of them, at normal scores beyond this.
  double break_size = 4;
  // An older break has been learnt by now.
  double longest_break = 12;

  // A model is stale once a run of its new errors is beyond this normal score, and beyond any like run in the
  // values that it was fitted to.
  double surprise_size = 4;
  // Real noise has long tails, so a single error must be this multiple of the worst in the fit, unless it is
  // beyond the second.
  double surprise_margin = 1.5;
  double certain_surprise = 7;
  // In a run of several errors none counts for more than this, so that one shock is not taken for a change.
  double largest_score_in_run = 2.5;

  // Drivers ----

  // The costs are in the log-likelihood, and stand for the log of the odds against. With its shrinkage, that
  // of a driver as it was given asks for a t of 2.5, if it is the only one.
  double cost_of_driver = 1;
  // The cost of a curve, a lag or a running mean, of which there are about twenty.
  double cost_of_form = 3;
  // Such a form pays this besides if its driver has no other, since so wide a search can fit a spike.
  double cost_of_surprise = 4;
  // In standard deviations. A row with a larger error counts for less, so that no spike decides.
  double largest_driver_error = 2.5;
  // The lags that are searched reach a little over a year of months, or else a day of hours.
  double longest_delay = 13;
  // A cycle of so many values or more is taken for a day, and hour by hour once each hour is seen so often.
  double shortest_day = 24;
  double fewest_days = 14;
  // The regression learns from the last so many values, or days of finer data, so that it sees each season
  // twice. The third bounds the work.
  double driver_values = 6000;
  double driver_days = 750;
  double most_driver_values = 50000;
  // The backtest estimates it again at so many of its origins.
  double driver_refits = 6;
  // The prior weights of the views without the drivers fall by a factor of e for so much in the log of the
  // odds that the drivers matter. Those odds trust the pilot model, and so are far too sure.
  double family_evidence = 10;
  // They fall to no less than this share, so that a backtest can still raise them.
  double without_prior = 0.01;
  // The prior weights of the models with the drivers as given rise to this share meanwhile. They start from
  // the second, for a weak driver that the regression has left out.
  double as_given_prior = 0.5;
  double doubted_prior = 0.02;

  // Learning from other series ----

  // Series share their shocks, so N of them count as N to this power of independent ones.
  double donor_exponent = 0.5;
  // A series takes its seasonal pattern from so many of the most alike. Their weights fall with this power of
  // their mean squared distance, so that one close match counts for more than many loose ones.
  double nearest_donors = 20;
  double likeness_power = 4;
  // Only sizes have a pattern of ratios. Returns and corrections may reach this share of the largest value.
  double largest_negative_share = 0.1;
  // The prior weights of the view with that pattern, and of the one with the series' common autoregression.
  double pattern_prior = 1.5;
  double dynamics_prior = 0.3;
  // A series that has not seen a cycle cannot test the pattern. Its prior weight is then multiplied by this
  // power of the ratio of the donors' squared errors without the pattern and with it.
  double pattern_evidence = 2;
  // That autoregression reaches just past a whole cycle and so many lags, while each lag has so many pairs.
  double dynamics_lags = 24;
  double fewest_pairs = 100;
  // The standard deviation, before any backtest, of the log of the factor on a kind of view's prior weight.
  double tilt_deviation = 0.5;
  // Weights that start from those factors have less to learn, so the series' own backtest counts for this
  // share.
  double trust_beside_tilts = 0.5;
};

}  // namespace bj
