test_that("sarima() names its constant as astsa does", {
  terms <- function(...) rownames(silently(sarima(..., details = FALSE))$t.table)
  expect_identical(terms(lh, 1), c("ar1", "xmean"))
  expect_identical(terms(UKgas, D = 1), "constant")
  expect_identical(terms(UKgas, 0, 1, 1, 0, 1, 0, 4), "ma1")
  expect_identical(terms(lh, 1, no.constant = TRUE), "ar1")
  expect_identical(terms(lh, 2, xreg = 1:48, fixed = c(0, NA, NA, NA)), c("ar2", "intercept", "xreg"))
  expect_refusal(terms(lh, 1, no.constnt = TRUE), "argument", "Did you mean `no.constant`")
  expect_refusal(terms(lh, -1), "argument", "`p`")
  expect_refusal(sarima.for(lh), "argument", "`n.ahead`")
  expect_snapshot(result <- sarima(lh, 1, details = FALSE))
  expect_identical(result[c("ttable", "AICc")], list(ttable = result$t.table, AICc = result$ICs[["AICc"]]))
})

test_that("the arguments are astsa's, in its order", {
  skip_if_not_installed("astsa")
  for (name in c("sarima", "sarima.for", "sarima.sim", "acf1", "acf2", "ARMAtoAR", "arma.check")) {
    expect_identical(names(formals(name)), names(formals(getExportedValue("astsa", name))))
  }
})

test_that("the fits of astsa's examples are the same, or more likely", {
  skip_if_not_installed("astsa")
  local_null_device()
  cases <- list(
    list(astsa::rec, 2, 0, 0), list(log(AirPassengers), 0, 1, 1, 0, 1, 1, 12), list(astsa::gtemp_both, d = 1, q = 1),
    list(log(astsa::cpg), p = 1, xreg = time(astsa::cpg)), list(astsa::ar1miss, p = 1),
    list(lh, p = 2, fixed = c(0, NA, NA))
  )
  for (case in cases) {
    ours <- silently(do.call(sarima, case))
    theirs <- silently(suppressWarnings(do.call(astsa::sarima, c(case, details = FALSE))))
    expect_identical(names(ours)[1:5], names(theirs))
    expect_identical(dimnames(ours$t.table), dimnames(theirs$t.table))
    expect_identical(ours$degrees_of_freedom, theirs$degrees_of_freedom)
    expect_near((ours$t.table[, 1] - theirs$t.table[, 1]) / ours$t.table[, 2], 0 * ours$t.table[, 1], 0.05)
    expect_near(ours$ICs, theirs$ICs, 1e-4)
    expect_gte(ours$fit$loglik, dense_fit(ours$fit, coef = coef(theirs$fit))$loglik - 1e-8)
  }
  expect_equal(
    sarima.for(astsa::rec, 6, 2, col = 6), astsa::sarima.for(astsa::rec, 6, 2, plot = FALSE), tolerance = 1e-3
  )
})

test_that("astsa's own help examples run on these functions", {
  skip_if_not_installed("astsa")
  skip_on_cran()
  local_null_device()
  withr::local_package("astsa")
  ours <- mget(getNamespaceExports("boxjenkins"), asNamespace("boxjenkins"), inherits = TRUE)
  pages <- tools::Rd_db("astsa")
  for (name in c("sarima", "sarima.for", "sarima.sim", "acf1", "acf2", "ARMAtoAR", "arma.check")) {
    tools::Rd2ex(pages[[paste0(name, ".Rd")]], script <- tempfile())
    expect_no_error(silently(suppressMessages(source(script, list2env(ours, parent = globalenv())))))
  }
})

test_that("the rows of an xts series count as evenly spaced, and graphical arguments are passed on", {
  skip_if_not_installed("xts")
  skip_if_not_installed("astsa")
  local_null_device()
  returns <- diff(log(xts::as.xts(astsa::djia)[, "Close"]))[-1]
  for (x in list(astsa::sp500w, returns)) {
    expect_equal(acf1(x, plot = FALSE), acf1(as.double(x), plot = FALSE))
    expect_equal(
      silently(sarima(x, 1, 0, 0, details = FALSE))$ICs, silently(sarima(as.double(x), 1, details = FALSE))$ICs
    )
  }
  acf1(lh, xaxp = c(0, 9, 3))
  expect_equal(
    Filter(function(call) identical(call[[2]], 1L) && !is.null(call[[3]]), drawn("C_axis"))[[1]][[3]], 3 * 0:3
  )
})
