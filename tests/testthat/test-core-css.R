# The matrix that applies a polynomial in B to n values, with zeros before them.
lag_matrix <- function(polynomial, n) {
  lags <- outer(seq_len(n), seq_len(n), "-")
  matrix(c(polynomial, numeric(n))[pmax(lags, 0) + 1] * (lags >= 0), n)
}

# The Gaussian density of the observed values after the first length(ar) - 1, given those and no earlier shocks.
dense_conditional <- function(x, ar, ma) {
  given <- seq_len(length(ar) - 1)
  whole <- lag_matrix(ar, length(x))[-given, ]
  mean <- -solve(whole[, -given], whole[, given, drop = FALSE] %*% x[given])
  loading <- solve(whole[, -given], lag_matrix(ma, nrow(whole)))
  seen <- !is.na(x[-given])
  root <- chol(tcrossprod(loading[seen, ]))
  z <- backsolve(root, (x[-given] - mean)[seen], transpose = TRUE)
  list(loglik = -length(z) / 2 * log(mean(z^2)) - sum(log(diag(root))), sigma2 = mean(z^2))
}

test_that("conditional least squares integrates the gaps out", {
  set.seed(1)
  for (d in 0:1) {
    x <- replace(c(simulate(arima_model(0.6, 0.5, d = d), 90)), sample(4:89, 18), NA)
    integrated <- function(ar) if (d == 0) c(1, -ar) else c(1, -1 - ar, ar)
    dense <- function(coef) dense_conditional(x, integrated(coef[1]), c(1, coef[2]))
    peer <- optim(c(0.6, 0.5), function(coef) -dense(coef)$loglik, hessian = TRUE, control = list(reltol = 1e-12))
    fit <- fit_arima(x, c(1, d, 1), constant = FALSE, method = "css")
    expect_near(c(coef(fit), fit$sigma2), c(peer$par, dense(peer$par)$sigma2), 1e-3)
    expect_near(vcov(fit), solve(peer$hessian), 1e-4)
  }
})

test_that("with gaps it is unbiased and its intervals cover, wherever the gaps start", {
  cases <- list(
    list(model = arima_model(0.8, 0.5), order = c(1, 0, 1), seasonal = c(0, 0, 0), early = NULL),
    list(model = arima_model(c(1.2, -0.5), d = 1), order = c(2, 1, 0), seasonal = c(0, 0, 0), early = 2:3),
    list(model = arima_model(0.5, sar = 0.4, D = 1, period = 4), order = c(1, 0, 0), seasonal = c(1, 1, 0), early = 3)
  )
  set.seed(2)
  for (case in cases) {
    runs <- replicate(60, {
      x <- replace(c(simulate(case$model, 200)), c(case$early, sample(200, 35)), NA)
      fit <- suppressWarnings(fit_arima(x, case$order, case$seasonal, 4, constant = FALSE, method = "css", starts = 1))
      error <- coef(fit) - coef(case$model)
      c(error, fit$sigma2 - 1, mean(abs(error) < 1.96 * sqrt(diag(vcov(fit)))))
    })
    expect_near(rowMeans(runs, na.rm = TRUE), c(0, 0, 0, 0.95), 0.06)
  }
})

test_that("a missing start-up value does not draw a coefficient to 0", {
  set.seed(3)
  x <- replace(c(arima.sim(list(ar = c(0.5, 0.1, 0.1)), 300)), c(2, 3, 50:60), NA)
  exact <- fit_arima(x, c(3, 0, 0))
  fit <- fit_arima(x, c(3, 0, 0), method = "least-squares")
  expect_near(coef(fit)[1:3], coef(exact)[1:3], 0.02)
  expect_near(sqrt(diag(vcov(fit)) / diag(vcov(exact))), rep(1, 4), 0.05)
})

test_that("the zero start's variances count the shocks in every gap", {
  n <- 30
  gaps <- c(5, 6, 9, 15, 28)
  model <- arima_model(0.6, c(0.7, 0.3), d = 1)
  # The errors are linear in the shocks, so their variances are the sums of the squared responses to each.
  paths <- rbind(0, 0, solve(lag_matrix(c(1, -1.6, 0.6), n - 2), lag_matrix(c(1, 0.7, 0.3), n - 2)))
  run <- function(path) filter_arima(model, replace(path, gaps, NA)[1:29], start = "zero")
  errors <- apply(paths, 2, function(path) path - c(fitted(run(path)), predict(run(path), 1)$pred))
  variances <- rowSums(errors^2)
  path <- drop(paths %*% sin(seq_len(n - 2)))
  seen <- setdiff(3:29, gaps)
  expect_equal(c(residuals(run(path)))[seen], ((path[1:29] - c(fitted(run(path)))) / sqrt(variances[1:29]))[seen])
  expect_equal(c(predict(run(path), 1)$se)^2, variances[n])
})
