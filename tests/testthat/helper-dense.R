# A second route to every exact result: the model's whole covariance matrix, by dense linear algebra.

# A table of `period`, `p`, `d` and `q`, from itself or from the seven numbers of stats::arima.
dense_orders <- function(orders) {
  if (is.list(orders)) {
    orders
  } else {
    data.frame(period = c(1, orders[5]), p = orders[c(1, 3)], d = orders[6:7], q = orders[c(2, 4)])
  }
}

times_lags <- function(polynomial, long, period) {
  spaced <- replace(numeric(period * length(long) + 1), 1 + period * (0:length(long)), c(1, long))
  terms <- outer(polynomial, spaced)
  as.vector(tapply(terms, row(terms) + col(terms), sum))
}

dense_autocovariances <- function(coef, orders, count) {
  orders <- dense_orders(orders)
  ar <- ma <- 1
  for (f in seq_len(nrow(orders))) {
    ar <- times_lags(ar, -coef[seq_len(orders$p[f])], orders$period[f])
    ma <- times_lags(ma, coef[orders$p[f] + seq_len(orders$q[f])], orders$period[f])
    coef <- coef[seq_along(coef) > orders$p[f] + orders$q[f]]
  }
  psi <- c(1, stats::ARMAtoMA(-ar[-1], ma[-1], 4000))
  vapply(seq_len(count) - 1, function(lag) sum(psi[seq_len(4001 - lag)] * psi[lag + seq_len(4001 - lag)]), 0)
}

# The log-likelihood of `noise`, and the mean and unit variance of its missing values given the observed ones.
# The first observations that fix the start of the differences are conditioned on.
dense_noise <- function(noise, coef, orders, autocovariances = dense_autocovariances) {
  orders <- dense_orders(orders)
  n <- length(noise)
  differencing <- diag(n)
  for (lag in rep(orders$period, orders$d)) differencing <- diff(differencing, lag)
  start <- seq_len(n - nrow(differencing))
  loading <- solve(rbind(diag(n)[start, , drop = FALSE], differencing))
  seen <- which(!is.na(noise))
  fixing <- integer()
  for (t in seen) if (qr(loading[c(fixing, t), start, drop = FALSE])$rank > length(fixing)) fixing <- c(fixing, t)
  carry <- loading[, start, drop = FALSE]
  if (length(start) > 0) carry <- carry %*% solve(carry[fixing, , drop = FALSE])
  shocks <- loading[, setdiff(seq_len(n), start), drop = FALSE]
  shocks <- shocks - carry %*% shocks[fixing, , drop = FALSE]
  covariance <- shocks %*% toeplitz(autocovariances(coef, orders, ncol(shocks))) %*% t(shocks)
  baseline <- drop(carry %*% noise[fixing])
  rest <- setdiff(seen, fixing)
  root <- chol(covariance[rest, rest])
  z <- backsolve(root, (noise - baseline)[rest], transpose = TRUE)
  weights <- backsolve(root, covariance[rest, , drop = FALSE], transpose = TRUE)
  list(
    loglik = -length(z) / 2 * (log(2 * pi * mean(z^2)) + 1) - sum(log(diag(root))), sigma2 = mean(z^2), residuals = z,
    mean = baseline + drop(z %*% weights), variance = diag(covariance) - colSums(weights^2),
    covariance = covariance - crossprod(weights), deviations = diag(root), times = rest
  )
}

# The same for a fit, over its series and the rows of `future` after it.
dense_fit <- function(fit, h = 0, future = NULL, coef = fit$coef) {
  at <- seq_len(length(fit$x) + h)
  constant <- list(mean = 1 + 0 * at, drift = at)[[fit$constant]]
  terms <- cbind(matrix(0, length(at), 0), constant, rbind(fit$xreg, future))
  regression <- drop(terms %*% utils::tail(coef, ncol(terms)))
  dense <- dense_noise(c(fit$x, rep(NA, h)) - regression, coef, fit$orders)
  dense$mean <- dense$mean + regression
  dense
}

stable_coefficients <- function(order, reach = 0.8) {
  Reduce(function(ar, partial) c(ar - partial * rev(ar), partial), stats::runif(order, -reach, reach), numeric())
}

# A random model with its own simulated data, as arguments of fit_arima() and its true `coef`.
random_case <- function(seed, gaps = 0, regressors = 0, n = 60) {
  set.seed(seed)
  order <- c(sample(0:3, 1), sample(0:1, 1), sample(0:3, 1))
  seasonal <- sample(0:1, 3, TRUE)
  period <- sample(c(2, 4, 7), 1)
  parts <- lapply(c(ar = order[1], ma = order[3], sar = seasonal[1], sma = seasonal[3]), stable_coefficients, 0.7)
  model <- arima_model(
    parts$ar, -parts$ma,
    sar = parts$sar, sma = -parts$sma, d = order[2], D = seasonal[2], period = period
  )
  xreg <- if (regressors > 0) matrix(stats::rnorm(n * regressors), n, dimnames = list(NULL, letters[1:regressors]))
  x <- 10 + as.numeric(simulate(model, n)) + if (regressors > 0) rowSums(xreg) else 0
  x[sample(n, gaps)] <- NA
  list(
    x = x, order = order, seasonal = seasonal, period = period, xreg = xreg, constant = order[2] + seasonal[2] < 2,
    coef = coef(model)
  )
}

fit_case <- function(case, ...) {
  suppressWarnings(do.call(fit_arima, utils::modifyList(case[names(case) != "coef"], list(...))))
}

# The fit with the ARMA part held at its true value.
hold_case <- function(case) fit_case(case, fixed = if (length(case$coef) > 0) case$coef)

# With the regression and the variance at their most likely values.
toeplitz_loglik <- function(model) {
  n <- length(model$x)
  root <- chol(toeplitz(dense_autocovariances(model$coef, model$orders, n)))
  whiten <- function(values) backsolve(root, values, transpose = TRUE)
  terms <- cbind(if (model$constant == "mean") rep(1, n), model$xreg)
  errors <- if (is.null(terms)) whiten(model$x) else qr.resid(qr(whiten(terms)), whiten(model$x))
  -n / 2 * (log(2 * pi * mean(errors^2)) + 1) - sum(log(diag(root)))
}

# The restricted log-likelihood from the dense innovations of the series and of each regressor.
dense_restricted <- function(fit, coef = fit$coef) {
  at <- seq_along(fit$x)
  terms <- cbind(matrix(0, length(at), 0), list(mean = 1 + 0 * at, drift = at)[[fit$constant]], fit$xreg)
  series <- dense_noise(c(fit$x), coef, fit$orders)
  whiten <- function(column) dense_noise(column + 0 * c(fit$x), coef, fit$orders)$residuals
  design <- qr(apply(terms, 2, whiten))
  n <- length(series$residuals)
  left <- n - ncol(terms)
  log_root <- -n / 2 * (log(2 * pi * series$sigma2) + 1) - series$loglik
  sigma2 <- sum(qr.resid(design, series$residuals)^2) / left
  loglik <- -left / 2 * (log(2 * pi * sigma2) + 1) - log_root - sum(log(abs(diag(qr.R(design)))))
  list(loglik = loglik, sigma2 = sigma2, coef = qr.coef(design, series$residuals))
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
