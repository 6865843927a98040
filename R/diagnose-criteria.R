#' AIC, AICc and BIC
#'
#' Books and programs scale the criteria differently. Below, k counts the estimated coefficients without the
#' variance, n is `nobs(fit)`, N the length of the series and s2 the innovation variance.
#'
#' | `convention` | AIC | AICc | BIC |
#' |---|---|---|---|
#' | `"standard"` | -2 logL + 2(k+1) | AIC + 2(k+1)(k+2)/(n-k-2) | -2 logL + (k+1) log n |
#' | `"variance"` | n log s2 + 2k | AIC + 2k(k+1)/(n-k-1) | n log s2 + k log n |
#' | `"astsa"` | standard / n | AIC + 2k(k+1)/((n-k-1) n) | standard / n |
#' | `"astsa-classic"` | log s2 + (N+2k)/N | log s2 + (N+k)/(N-k-2) | log s2 + k log(N)/N |
#'
#' AICc is `Inf` where its denominator is not positive. Compare only fits with the same differences and `lambda`.
#'
#' @param fit A fit from [fit_arima()].
#' @param convention String. See above.
#' @return A numeric vector named `AIC`, `AICc` and `BIC`.
#' @examples
#' information_criteria(fit_arima(lh, c(1, 0, 0)), "astsa")
#' @export
information_criteria <- function(fit, convention = "standard") {
  if (missing(fit)) abort_missing("fit")
  fit <- model_within(fit)
  fit <- as_fit(sole_fit(fit) %||% fit)
  unlist(cpp_criteria(
    fit$loglik, fit$sigma2, cpp_count_estimates(fit), fit$nobs, length(fit$x), check_convention(convention)
  ))
}

check_convention <- function(convention) {
  check_choice(convention, c("standard", "variance", "astsa", "astsa-classic"), "convention")
}
