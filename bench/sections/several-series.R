# Models of several series, beside vars and MTS, and at a large size.
function(tools) {
  set.seed(1)
  simulated <- function(n, ar, ma = 0 * ar) {
    x <- noise <- matrix(rnorm(n * nrow(ar)), nrow(ar))
    for (t in 2:n) x[, t] <- ar %*% x[, t - 1] + noise[, t] + ma %*% noise[, t - 1]
    `colnames<-`(t(x), paste0("y", seq_len(nrow(ar))))
  }
  four <- simulated(84, 0.5 * diag(4) + 0.1)
  two <- simulated(200, matrix(c(0.6, 0.3, -0.2, 0.5), 2), matrix(c(0.4, 0, 0.3, 0.5), 2))
  row <- function(ours, package = NULL, peer = NULL) {
    seconds <- tools$timed(ours)$seconds
    theirs <- if (!is.null(package) && tools$installed(package)) tools$timed(peer)$seconds
    list(
      boxjenkins = tools$duration(seconds), Peer = if (is.null(theirs)) "" else paste(package, tools$duration(theirs)),
      Speed = if (is.null(theirs)) "" else paste0(tools$figure(theirs / seconds), "x")
    )
  }
  large <- function(n, method) {
    x <- simulated(n, 0.5 * diag(20) + 0.01)
    function() row(function() fit_varma(x, c(12, 0, 0), method = method))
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
        function() utils::capture.output(MTS::VARMA(two, 1, 1))
      )
    },
    "VAR(12) of 20 series of 2,000, least squares" = large(2000, "least-squares"),
    "The same of 20,000" = large(20000, "least-squares"),
    "VAR(12) of 20 series of 2,000, exact" = large(2000, "ml"), "The same of 20,000, exact" = large(20000, "ml")
  ), "Work", function(work) work())
}
