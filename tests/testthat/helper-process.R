# Second routes to GARCH and fractional models.

garch_sample <- function(n, omega = 0.1, alpha = 0.1, beta = 0.8, gamma = 0, df = Inf, variance = 1) {
  errors <- if (df < Inf) rt(n, df) * sqrt(1 - 2 / df) else rnorm(n)
  for (t in seq_len(n)) {
    errors[t] <- errors[t] * sqrt(variance)
    variance <- omega + (alpha + gamma * (errors[t] < 0)) * errors[t]^2 + beta * variance
  }
  errors
}

# The variances of shocks with NA in their gaps, by the textbook's recursion.
plain_variances <- function(shocks, coef) {
  part <- function(name) coef[grepl(paste0("^", name, "\\d"), names(coef))]
  start <- mean(shocks^2, na.rm = TRUE)
  past <- list(alpha = rep(start, 5), gamma = rep(start / 2, 5), beta = rep(start, 5))
  vapply(shocks, function(shock) {
    variance <- coef[["omega"]] + sum(unlist(Map(function(lags, name) {
      part(name) * lags[seq_along(part(name))]
    }, past, names(past))))
    newest <- if (is.na(shock)) variance * c(1, 0.5, 1) else c(shock^2, min(shock, 0)^2, variance)
    past <<- Map(function(lags, value) c(value, lags), past, newest)
    variance
  }, 0)
}

# The series less its regression, with `h` more missing values, and that regression.
process_noise <- function(fit, coef = fit$coef, h = 0, future = NULL) {
  at <- seq_len(length(fit$x) + h)
  terms <- cbind(matrix(0, length(at), 0), list(mean = 1 + 0 * at, drift = at)[[fit$constant]], rbind(fit$xreg, future))
  regression <- drop(terms %*% coef[c(setdiff(fit$constant, "none"), colnames(fit$xreg))])
  list(noise = c(fit$x, rep(NA, h)) - regression, regression = regression)
}

# Each observation's log-likelihood.
dense_garch <- function(fit, coef = fit$coef) {
  dense <- dense_noise(process_noise(fit, coef)$noise, coef, fit$orders)
  shocks <- replace(rep(NA, length(fit$x)), dense$times, dense$residuals)[min(dense$times):length(fit$x)]
  deviations <- sqrt(plain_variances(shocks, coef))[!is.na(shocks)]
  df <- if ("df" %in% names(coef)) coef[["df"]] else Inf
  scale <- deviations * sqrt(1 - 2 / df)
  dt(dense$residuals / scale, df, log = TRUE) - log(scale * dense$deviations)
}

# Hosking's autocovariances of fractional noise, convolved with those of the ARMA part.
dense_fractional_acvf <- function(coef, orders, count, reach = 600) {
  d <- coef[["d"]]
  lags <- abs(-reach:(count + reach))
  noise <- gamma(1 - 2 * d) / gamma(1 - d) / gamma(d) * exp(lgamma(lags + d) - lgamma(lags + 1 - d))
  noise[lags == 0] <- gamma(1 - 2 * d) / gamma(1 - d)^2
  short <- dense_autocovariances(coef, orders, reach + 1)[abs(-reach:reach) + 1]
  vapply(seq_len(count), function(k) sum(short * noise[k + 0:(2 * reach)]), 0)
}

dense_fractional <- function(fit, h = 0, future = NULL, coef = fit$coef) {
  parts <- process_noise(fit, coef, h, future)
  dense <- dense_noise(parts$noise, coef, fit$orders, dense_fractional_acvf)
  replace(dense, "mean", list(dense$mean + parts$regression))
}
