# Models of several series, GARCH errors and long memory, beside their peers and at large sizes.
function(tools) {
  set.seed(1)
  simulated <- function(n, ar, ma = 0 * ar) {
    x <- noise <- matrix(rnorm(n * nrow(ar)), nrow(ar))
    for (t in 2:n) x[, t] <- ar %*% x[, t - 1] + noise[, t] + ma %*% noise[, t - 1]
    `colnames<-`(t(x), paste0("y", seq_len(nrow(ar))))
  }
  four <- simulated(84, 0.5 * diag(4) + 0.1)
  two <- simulated(200, matrix(c(0.6, 0.3, -0.2, 0.5), 2), matrix(c(0.4, 0, 0.3, 0.5), 2))
  dax <- fit_arima(100 * diff(log(c(EuStockMarkets[, "DAX"]))), c(1, 0, 0), garch = c(1, 1), errors = "t")
  returns <- c(simulate(dax, 2500, future = FALSE))
  # held(peer's fit) gives its coefficients as `fixed` takes them.
  row <- function(ours, package = NULL, peer = NULL, held = NULL) {
    seconds <- tools$timed(ours)$seconds
    cells <- list(boxjenkins = tools$duration(seconds), Peer = "", Speed = "", "Gain in log-likelihood" = "")
    if (!is.null(package) && tools$installed(package)) {
      theirs <- tools$timed(peer)$seconds
      cells[2:3] <- c(paste(package, tools$duration(theirs)), paste0(tools$figure(theirs / seconds), "x"))
      if (!is.null(held)) cells[[4L]] <- sprintf("%.2f", ours()$loglik - update(ours(), fixed = held(peer()))$loglik)
    }
    cells
  }
  large_var <- function(n, method) {
    x <- simulated(n, 0.5 * diag(20) + 0.01)
    function() row(function() fit_varma(x, c(12, 0, 0), method = method))
  }
  garch <- function(errors, name) {
    function() {
      row(
        function() fit_arima(returns, c(1, 0, 0), garch = c(1, 1), errors = errors), "fGarch",
        function() fGarch::garchFit(~ arma(1, 0) + garch(1, 1), returns, cond.dist = name, trace = FALSE),
        function(fit) with(as.list(coef <- fit@fit$coef), unname(c(ar1, mu / (1 - ar1), coef[-(1:2)])))
      )
    }
  }
  fractional <- function(x) {
    function() {
      row(
        function() fit_arima(x, c(1, 0, 1), fractional = TRUE), "arfima",
        function() arfima::arfima(x, c(1, 0, 1), quiet = TRUE),
        function(fit) with(fit$modes[[1L]], c(ar1 = phi[[1L]], ma1 = -theta[[1L]], d = dfrac[[1L]]))
      )
    }
  }
  large_garch <- function(n) {
    x <- c(simulate(dax, n, future = FALSE))
    function() row(function() fit_arima(x, c(1, 0, 0), garch = c(1, 1)))
  }
  tools$tabulate_rows(list(
    "500 bootstrap responses of a VAR(2) of four series" = function() {
      row(
        function() impulse_response(fit_varma(four, c(2, 0, 0), method = "least-squares"), 10), "vars",
        function() vars::irf(vars::VAR(four, 2), n.ahead = 10, runs = 500)
      )
    },
    "VARMA(1,1) of two series of 200, from one start" = function() {
      row(
        function() fit_varma(two, c(1, 0, 1), starts = 1), "MTS",
        function() {
          utils::capture.output(fit <- MTS::VARMA(two, 1, 1))
          fit
        },
        function(fit) list(ar = array(fit$Phi, c(2, 2, 1)), ma = array(-fit$Theta, c(2, 2, 1)))
      )
    },
    "AR(1)-GARCH(1,1) of 2,500 returns" = garch("normal", "norm"), "The same with Student's errors" = garch("t", "std"),
    "ARFIMA(1,d,1) of the logs of 634 varves, with the search" = fractional(log(c(astsa::varve))),
    "The same of 634 tree rings" = fractional(c(treering)[1:634]),
    "VAR(12) of 20 series of 2,000, least squares" = large_var(2000, "least-squares"),
    "The same of 20,000" = large_var(20000, "least-squares"),
    "VAR(12) of 20 series of 2,000, exact" = large_var(2000, "ml"),
    "The same of 20,000, exact" = large_var(20000, "ml"),
    "AR(1)-GARCH(1,1) of 100,000 returns" = large_garch(1e5), "The same of a million" = large_garch(1e6)
  ), "Work", function(work) work())
}
