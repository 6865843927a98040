unit_root_series <- list(c(WWWusage), log(c(lynx)), c(nhtemp), c(temperature_north), log(c(airmiles)))

test_that("Dickey-Fuller statistics are urca's, and the p-values MacKinnon's at the sample's size", {
  skip_if_not_installed("urca")
  for (x in unit_root_series) {
    for (type in c("none", "drift", "trend")) {
      for (lags in c(0, 3)) {
        test <- unit_root_test(x, "adf", type, lags)
        expect_equal(test$statistic[["tau"]], urca::ur.df(x, type, lags)@teststat[1])
        terms <- c(none = "nc", drift = "c", trend = "ct")[[type]]
        expect_near(test$p.value, urca::punitroot(test$statistic, length(x) - 1 - lags, terms), 0.002)
        expect_near(test$critical, urca::qunitroot(c(0.01, 0.05, 0.1), test$n, terms), 0.015)
      }
    }
  }
})

test_that("KPSS and Phillips-Perron statistics are those of urca and stats", {
  skip_if_not_installed("urca")
  for (x in unit_root_series) {
    expect_equal(unit_root_test(x, "kpss")$statistic[["eta"]], urca::ur.kpss(x, "mu")@teststat)
    expect_equal(unit_root_test(x, "kpss", "trend", 7)$statistic[[1]], urca::ur.kpss(x, "tau", use.lag = 7)@teststat)
    peer <- PP.test(x) # which has n^2 for n^2 - 1 in its correction
    expect_near(unit_root_test(x, "pp", "trend", peer$parameter[[1]])$statistic, peer$statistic, 1e-4)
  }
  # urca takes the moments of the series where the formula has those of its lag, which matters less in a long one.
  peer <- urca::ur.pp(treering, "Z-tau", "constant", use.lag = 5)
  expect_near(unit_root_test(treering, "pp", lags = 5)$statistic, peer@teststat, 1e-3)
  expect_near(unit_root_test(Nile, "pp", "none", 0)$statistic, unit_root_test(Nile, "adf", "none", 0)$statistic, 1e-12)
})

test_that("the automatic pipeline has the same KPSS statistic, and long series the published critical values", {
  expect_equal(auto_arima(c(Nile))$decisions$differences$kpss, unit_root_test(Nile, "kpss")$statistic[["eta"]])
  expect_near(unit_root_test(treering, "kpss", lags = 0)$critical, c(0.739, 0.463, 0.347), 0.01)
  expect_near(unit_root_test(treering, "kpss", "trend", 0)$critical, c(0.216, 0.146, 0.119), 0.003)
})

test_that("the lags are those with the least AICc on common rows", {
  for (x in unit_root_series[1:4]) {
    most <- floor(12 * (length(x) / 100)^0.25)
    table <- embed(diff(x), most + 1)
    level <- x[(most + 1):(length(x) - 1)]
    aicc <- vapply(0:most, function(lags) {
      fit <- lm(table[, 1] ~ cbind(level, table[, 1 + seq_len(lags)]))
      AIC(fit) + 2 * (lags + 3) * (lags + 4) / (nrow(table) - lags - 4)
    }, 0)
    expect_identical(head(unit_root_test(x), -1), head(unit_root_test(x, lags = which.min(aicc) - 1), -1))
  }
})

test_that("under the null the p-values are uniform, in short series too", {
  set.seed(1)
  cases <- list(
    list("adf", "none", 0, 13), list("adf", "drift", 0, 18), list("adf", "trend", 0, 55), list("pp", "drift", 3, 150),
    list("kpss", "drift", 2, 15), list("kpss", "drift", 12, 90), list("kpss", "trend", 8, 30)
  )
  for (case in cases) {
    draw <- if (case[[1]] == "kpss") rnorm else function(n) cumsum(c(0, rnorm(n - 1)))
    p <- replicate(1000, unit_root_test(draw(case[[4]]), case[[1]], case[[2]], case[[3]])$p.value)
    expect_near(mean(p < 0.05), 0.05, 0.021)
    expect_gt(ks.test(p, "punif")$p.value, 0.001)
  }
  chosen <- replicate(1000, unit_root_test(cumsum(filter(rnorm(100), 0.5, "recursive")))$p.value)
  expect_near(mean(chosen < 0.05), 0.05, 0.025)
})

test_that("p-values go on falling beyond the tables, whatever the units", {
  set.seed(1)
  noise <- rnorm(200)
  p <- function(phi, test) unit_root_test(filter(noise, phi, "recursive"), test, lags = 0)$p.value
  expect_true(all(diff(c(0, vapply(c(-0.5, 0, 0.5, 0.8, 1, 1.01), p, 0, "adf"))) > 0))
  expect_true(all(diff(c(vapply(c(0, 0.8, 0.95, 0.99), p, 0, "kpss"), 0)) < 0))
  for (test in c("adf", "kpss", "pp")) {
    plain <- unit_root_test(Nile, test, "trend")
    for (x in list(-1e-200 * Nile, 1e200 * Nile, Nile + 1e7 + 1e4 * 1:100, c(NA, Nile, NA))) {
      expect_equal(unit_root_test(x, test, "trend")[1:3], plain[1:3])
    }
  }
})

test_that("the conclusion is in words, and follows the test's null", {
  expect_s3_class(unit_root_test(lh), "htest")
  expect_match(printed(unit_root_test(BJsales)), "has a unit root.*is not rejected: the series may need a difference")
  expect_match(printed(unit_root_test(BJsales, "kpss")), "stationarity is rejected: the series needs a difference")
  expect_match(printed(unit_root_test(Nile, "pp", "trend")), "is rejected: .* about a straight line")
  expect_match(printed(unit_root_test(lh, "kpss")), "stationarity is not rejected.*difference.$")
  expect_match(printed(unit_root_test(co2)), "does not allow for seasons")
})

test_that("a series that cannot be tested is refused with the cause", {
  for (test in c("adf", "kpss", "pp")) {
    expect_refusal(unit_root_test(rep(0.1, 30), test), "data", "constant")
    expect_refusal(unit_root_test(1e6 + 0.1 * 1:30, test, "trend"), "data", "straight line")
    expect_refusal(unit_root_test(lh[1:8], test), "data", "8 values, too few")
    expect_refusal(unit_root_test(lh, test, lags = 30), "data", "too few for 30 lags")
    expect_refusal(unit_root_test(presidents, test), "data", "cannot take gaps")
    expect_true(is.finite(unit_root_test(Nile[1:11], test, "trend")$p.value))
  }
  expect_refusal(unit_root_test(rep(3, 30), type = "none"), "data", "constant")
  expect_refusal(unit_root_test(lh, "kpss", "none"), "argument", "level or a trend")
  expect_refusal(unit_root_test(airline()), "argument", "is a model")
})

test_that("a line with noise is not just told to take a difference, and a test is tidy", {
  set.seed(1)
  x <- 0.1 * (1:100) + rnorm(100)
  for (test in c("adf", "kpss")) {
    expect_match(printed(unit_root_test(x, test)), "stationary about a straight line. A trend")
  }
  expect_identical(unit_root_test(x)$trend, unit_root_test(x, type = "trend")$p.value)
  expect_match(printed(unit_root_test(BJsales)), "does not change the conclusion")
  expect_null(unit_root_test(lh)$trend)
  expect_identical(tidy(unit_root_test(x))$p.value, unit_root_test(x)$p.value)
})

test_that("residuals that seem stationary are pointed to the test of cointegration", {
  said <- function(x) paste(capture.output(unit_root_test(x)), collapse = " ")
  expect_match(said(stats::residuals(stats::lm(mdeaths ~ fdeaths))), "cointegration_test")
  expect_no_match(said(lh), "cointegration_test")
})
