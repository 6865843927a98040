#' Effects: cycles, the calendar, interventions and inputs
#'
#' An effect is a regression term that a model keeps and continues by itself, so forecasts, simulations, refits and
#' cross-validation need no columns for it. Give a list of them as `effects` to [fit_arima()], [auto_arima()] or
#' [average_arima()].
#'
#' | Function | Term | Coefficients |
#' |---|---|---|
#' | `effect_cycle()` | Sines and cosines | As [fourier_terms()] names them |
#' | `effect_trading_days()` | Weekdays less 2.5 times weekend days | `weekday` |
#' | | Or each day's count less Sundays | `mon` to `sat` |
#' | | 0.75 in a leap February, and -0.25 in others | `leap_year` |
#' | `effect_easter()` | The period's share of the days before Easter Sunday, less its mean over 1600-2099 | `easter` |
#' | `effect_holidays()` | How many of the dates fall in the period | Its name |
#' | | The same for each day around them | `_before1`, `_after1`, ... |
#' | `effect_pulse()` | 1 at that time, fading by `decay` each period | Its name |
#' | `effect_step()` | The running sum of that pulse | Its name |
#' | `effect_ramp()` | Rises by 1 a period after `from`, until `to` | Its name |
#' | [effect_input()] | A column of `xreg` through a transfer function | `_omega0`, ..., `_delta1`, ... |
#'
#' An effect's name is its name in the list, or else one made from its kind and time.
#'
#' @section Times and dates:
#' A time is a date, text such as `"2001-09"`, `c(year, period)`, or a number on the scale of `time(x)`. It stands for
#' the period that holds it. An effect that lies wholly outside the series is an error, and a ramp that lies partly
#' outside gives a warning. A refit to part of the series, as in [cross_validate()], leaves out what lies outside it.
#'
#' Calendar effects need dates, which a yearly, quarterly or monthly `ts` has if it starts in a year. A row of weekly
#' data covers the seven days from its date, and a row of hourly data takes the value of its day. A forecast gives a
#' warning once it runs past a list of holidays: into a later year, or further than the longest gap between its dates.
#'
#' @param period Numeric vector, the length of each cycle in observations, which need not be whole.
#' @param k Whole numbers, the harmonics of each cycle: at most half its period.
#' @param contrasts String: `"weekday"` for one term, or `"days"` for six.
#' @param leap_year Flag: add the term for the length of February? It needs monthly, quarterly or yearly data.
#' @param days Whole number of days before Easter Sunday, up to 46.
#' @param dates A vector of dates, or a function that gives them for a vector of years, such as
#'   `timeDate::USThanksgivingDay`.
#' @param before,after Whole numbers of days around each date that get terms of their own.
#' @param at,from,to Times. See below. With no `to`, a ramp is a change of slope that goes on.
#' @param decay Number above -1 and at most 1, the share that is left after each period; or `NA` to estimate it, as
#'   the coefficient `<name>_decay`.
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
