#' Formulas and drivers
#'
#' A *driver* is a variable that helps to forecast a series: a price, the weather, a holiday or a leading indicator.
#' [fit_arima()], [auto_arima()], [average_arima()] and [cross_validate()] take the series and its drivers as a formula,
#' with `data`. [fit_many()] and [forecast_many()] take it as `formula`. [forecast()][forecast.bj_arima] then takes the
#' future of the drivers as `new_data`, whose rows give the horizon. `vignette("drivers")` has examples.
#'
#' The terms are R's own, as in [lm()], and the coefficients have the names that it gives. Factors, interactions,
#' `poly()` and `splines::ns()` are built for new data as they were for the fit. The times are
#' [found][boxjenkins-input] in `data` as usual, and other columns that the formula does not name are left alone.
#'
#' | In the formula | Meaning |
#' |---|---|
#' | `log(y)` on the left | `lambda = 0`, so forecasts are of `y` itself. Any other expression is forecast as it is |
#' | [past(x)][past] | A driver that is known only up to now |
#' | `.` | Every column but the series and its times |
#' | `1` alone | No driver |
#' | `- 1` | `constant = FALSE` |
#'
#' A term must be worked out from its own row, since new data come without the old. So `lag(x)`, `cumsum(x)` and
#' `x - mean(x)` are refused: make them columns. A model keeps the values and functions of yours that its formula names,
#' but no environment.
#'
#' [fit_arima()] and [auto_arima()] fit the terms as they are written, and a row that lacks one counts as missing.
#' [average_arima()] decides what each driver is worth and in what form, and fills its gaps.
#' @seealso [contributions()]
#' @examples
#' belts <- window(Seatbelts, end = c(1983, 12))
#' fit <- fit_arima(log(front) ~ log(PetrolPrice) + law, c(1, 0, 0), c(0, 1, 1), data = belts)
#' fit
#' forecast(fit, new_data = data.frame(PetrolPrice = c(0.11, 0.12), law = 1))
#' @name boxjenkins-formulas
NULL
