#' AIC, AICc and BIC
#'
#' An information criterion weighs how well a model fits against how many coefficients it takes, and the lowest value
#' is the best. AIC is Akaike's criterion, AICc corrects it for short series, and the Bayesian criterion BIC favours
#' smaller models. Books and programs scale them differently. Below, logL is the log-likelihood, k counts the estimated
#' coefficients without the variance, n is `nobs(fit)`, N the length of the series and s2 the innovation variance.
#'
#' | `convention` | AIC | AICc | BIC |
#' |---|---|---|---|
#' | `"standard"` | -2 logL + 2(k+1) | AIC + 2(k+1)(k+2)/(n-k-2) | -2 logL + (k+1) log n |
#' | `"variance"` | n log s2 + 2k | AIC + 2k(k+1)/(n-k-1) | n log s2 + k log n |
#' | `"astsa"` | standard / n | AIC + 2k(k+1)/((n-k-1) n) | standard / n |
#' | `"astsa-classic"` | log s2 + (N+2k)/N | log s2 + (N+k)/(N-k-2) | log s2 + k log(N)/N |
#'
#' AICc is `Inf` where its denominator is not positive. After REML, k leaves out the regression coefficients, and n is
#' less by their number. Compare only fits with the same differences and `lambda`, as [AIC()][anova.bj_arima] checks.
#'
#' @param fit A fit from [fit_arima()].
#' @param convention String: `"standard"`, `"variance"`, `"astsa"` or `"astsa-classic"`. The details define them.
#' @return A numeric vector named `AIC`, `AICc` and `BIC`.
#' @examples
#' information_criteria(fit_arima(lh, c(1, 0, 0)), "astsa")
#' @export
information_criteria <- function(fit, convention = "standard") {
  if (missing(fit)) abort_missing("fit")
  fit <- model_within(fit)
  fit <- as_fit(sole_fit(fit) %||% fit)
  criteria_of(fit, check_convention(convention), length(fit$x))
}

check_convention <- function(convention) {
  check_choice(convention, c("standard", "variance", "astsa", "astsa-classic"), "convention")
}
