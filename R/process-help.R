#' Changing variance and long memory
#'
#' [fit_arima()] has four arguments for two features that an ARIMA model lacks. `vignette("volatility")` shows both.
#'
#' @section GARCH errors:
#' Returns on assets have calm spells and rough ones. With `garch = c(1, 1)` the variance \eqn{h_t} of the innovation
#' \eqn{w_t} follows the last innovation and the last variance:
#' \deqn{h_t = \omega + \alpha_1 w_{t-1}^2 + \gamma_1 \min(w_{t-1}, 0)^2 + \beta_1 h_{t-1}.}{h[t] = omega +
#'  alpha1 w[t-1]^2 + gamma1 min(w[t-1], 0)^2 + beta1 h[t-1].}
#' The term in \eqn{\gamma} needs `asymmetric = TRUE`, and lets a fall raise the variance more than a rise does. That is
#' the GJR model. `garch` counts the lags of \eqn{w^2}, and then those of \eqn{h}. With `errors = "t"`,
#' \eqn{w_t / \sqrt{h_t}}{w[t] / sqrt(h[t])} has Student's distribution on `df` degrees of freedom, scaled to unit
#' variance. That works without `garch` too, and `omega` is then the variance.
#'
#' All the coefficients are estimated together. No innovation may lower the variance, so an `alpha`, an `alpha + gamma`
#' or a `beta` can end at its bound of 0, and `df` at its bound of 500. A coefficient that a bound holds has no standard
#' error. The *persistence*, `alpha + gamma / 2 + beta`, is not held below 1, and printing says when it is not.
#'
#' The innovations are those of the exact ARIMA filter, so the likelihood can be compared with that of a fit without
#' `garch`. The first variance is `omega` plus the persistence times `sigma2`, the mean squared innovation. A missing
#' value counts with its expected square.
#'
#' | To get | Use |
#' |---|---|
#' | The *volatility*, or root of \eqn{h_t} | `fit$volatility`, `.sigma` in `augment()`, `plot(fit, "volatility")` |
#' | Standard errors that hold if the distribution is wrong | `vcov(fit, robust = TRUE)` |
#' | The standard deviation of each forecast's error | `predict()` |
#' | Limits, and the value at risk | `forecast()`, and `quantile()` of it |
#'
#' Tests and plots of the residuals use the standardised ones. The Q-Q plot first turns Student's errors into the normal
#' ones with the same probabilities. Beyond one lead the variance is itself uncertain, so the limits come from a
#' simulation that is the same each time, and are good to about 1%.
#'
#' @section Long memory:
#' With `fractional = TRUE` the series is also differenced by \eqn{(1 - B)^d} for a `d` between -0.5 and 0.5. This is an
#' ARFIMA model. For a positive `d` its autocorrelations fade like a power of the lag, so old values still count and the
#' mean is poorly known. Any whole differences in `order` come on top, so one of them allows a total from 0.5 to 1.5.
#'
#' The likelihood is exact, with gaps and regressors. Its time grows with the square of the length, and it takes up to
#' 50,000 values and 1,000 gaps. [long_memory_test()] says whether `d` is needed.
#'
#' @section What is refused:
#' The two features cannot be combined. Both need `method = "ml"`, a `lambda` that is a number, and effects with no
#' input or estimated decay. Such a fit has no `components()`, `counterfactual()`, `find_outliers()` or profile
#' intervals, and cannot prewhiten or start from zero. A fractional fit has `fitted()` and `residuals()` for `h = 1`
#' only.
#' @examples
#' returns <- 100 * diff(log(EuStockMarkets[, "DAX"]))
#' fit <- fit_arima(returns, garch = c(1, 1), errors = "t")
#' fit
#' plot(fit, "volatility")
#' quantile(forecast(fit, 10, total = "all"), 0.01)
#'
#' fit_arima(Nile, fractional = TRUE)
#' @concept GARCH
#' @concept ARFIMA
#' @name boxjenkins-variance
NULL
