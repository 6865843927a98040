#' Effects: cycles, the calendar, interventions and inputs
#'
#' An effect describes something that moves a series at known times, such as a holiday or a new law. The model turns it
#' into one or more regressors, which are columns of numbers, and estimates a coefficient for each. Unlike a regressor
#' in `xreg`, an effect knows its own future values, so you need not supply them for a forecast. Give a list of effects
#' as `effects` to [fit_arima()], [auto_arima()] or [average_arima()].
#'
#' | Function | What it describes | Names of its coefficients |
#' |---|---|---|
#' | `effect_cycle()` | A smooth seasonal pattern, made of sines and cosines | As in [fourier_terms()] |
#' | `effect_trading_days()` | The number of weekdays in a month | `weekday`, or `mon` to `sat`; `leap_year` |
#' | `effect_easter()` | The days before Easter, which may fall in March or April | `easter` |
#' | `effect_holidays()` | Holidays, by country or by date | Its name, then `_before1`, `_after1`, ... |
#' | `effect_pulse()` | A single event, such as a strike | Its name |
#' | `effect_step()` | A lasting change of level | Its name |
#' | `effect_ramp()` | A gradual change of level, or a change of slope | Its name |
#' | [effect_input()] | Another series that acts with a delay | Its name, then `_omega0`, ..., `_delta1`, ... |
#'
#' An effect takes its name from the list, as `dam` does in `list(dam = effect_step(1899))`. Without one, it gets a name
#' such as `step_1899`.
#'
#' @section The regressors:
#' A coefficient is the change in the series, after any transformation, when its regressor rises by 1.
#'
#' * `weekday` is the number of days from Monday to Friday in each period, less 2.5 times the number of Saturdays and
#'   Sundays. That is 0 for a whole week. With `contrasts = "days"`, `mon` is the number of Mondays less the number of
#'   Sundays, and likewise up to `sat`.
#' * `leap_year` is 0.75 in a February of 29 days, -0.25 in other Februaries, and otherwise 0. For
#'   [uneven periods][boxjenkins-input], such as half months, `length` takes its place: the days beyond the mean.
#' * `easter` is the share of the `days` days before Easter Sunday that fall in the period, less its average over the
#'   years 1600 to 2099.
#' * A holiday's regressor counts how many of the dates fall in the period. The regressor `_before1` does the same for
#'   the day before each date, and so on.
#' * A pulse is 1 at its time and 0 at all others. With a `decay` of 0.5 it fades: 1, 0.5, 0.25, ...
#' * A step is 0 before its time and 1 from then on. With a `decay` of 0.5 it builds up: 1, 1.5, 1.75, ...
#' * A ramp is 0 up to `from`, then rises by 1 each period until `to`, and stays there.
#'
#' @section Times and dates:
#' Give a time as a date, as text such as `"2001-09"`, as `c(2001, 9)` for a year and its month or quarter, or as one of
#' the numbers in `time(x)`. It stands for the period in which it falls. An effect that lies wholly outside the series
#' is an error, and a ramp that lies partly outside gives a warning, unless `fixed` gives [fit_arima()] its size. When a
#' model is fitted again to part of the series, as in [cross_validate()], an effect outside that part is left out.
#'
#' Trading days, Easter and holidays need a series with dates. A yearly, quarterly or monthly `ts` has them if its
#' `start` is a year. In hourly data, every hour of a holiday counts as one. A week is taken to start on its date,
#' unless the column of dates has a name such as `week_ending`; see [boxjenkins-input].
#'
#' A list of holidays should cover the whole series and the forecasts. There is a warning if it starts so late, or ends
#' so early, that a date seems to be missing. A function of years never runs out.
#'
#' @param period Numeric vector, the length of each cycle in observations, which need not be whole.
#' @param k Whole numbers, how many pairs of a sine and a cosine each cycle gets: at most half its length. More of them
#'   allow a sharper pattern.
#' @param contrasts String: `"weekday"` for one regressor, `"days"` for six, or `"none"`.
#' @param leap_year Flag: add the regressor for the length of February, or of uneven periods? It is not for weekly or
#'   finer data.
#' @param days Whole number of days before Easter Sunday, up to 46.
#' @param dates A vector of dates, or a function that gives them for a vector of years, such as
#'   `timeDate::USThanksgivingDay`. The function may give no date, or `NA`, for some years. Or the code of a country,
#'   which needs the package timeDate: `"CA"`, `"CH"`, `"GB"` or `"US"` for the days on which its main exchange is
#'   closed, and `"DE"` or `"FR"` for its national holidays.
#' @param before,after Whole numbers of days around each date that get coefficients of their own.
#' @param at,from,to Times, as described below. With no `to`, a ramp keeps rising, which is a lasting change of slope.
#' @param decay Number above -1 and at most 1, the share of the event's impact that is left after each period; or `NA`
#'   to estimate it, as the coefficient `<name>_decay`.
#' @return An object of class `bj_effect`.
#' @seealso [counterfactual()], `vignette("regression")`
#' @examples
#' fit <- fit_arima(
#'   AirPassengers, c(0, 1, 1), c(0, 1, 1), lambda = 0,
#'   effects = list(effect_trading_days(), effect_easter(), may51 = effect_pulse("1951-05"))
#' )
#' fit
#' forecast(fit, 4)
#'
#' fit_arima(Nile, effects = list(dam = effect_step(1899)))
#' @name effect_cycle
NULL
