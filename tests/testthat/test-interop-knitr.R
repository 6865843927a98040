test_that("results knit as tables and LaTeX, with names kept as text and no progress", {
  skip_if_not_installed("knitr")
  skip_if_not_installed("withr")
  withr::local_options(boxjenkins.progress = TRUE)
  xreg <- matrix(1:98, dimnames = list(NULL, "<b>*caf\u00e9*|$_"))
  chunk <- c(
    "fit_arima(LakeHuron, c(1, 0, 0), xreg = xreg)", "compare_orders(lh, 0:1, q = 0)", "forecast(airline(), 1)",
    "average_arima(lh)", "arima_model(1e-7)", "fit_trend_arma(Nile, c(1, 0))", "shows_progress()"
  )
  page <- knitr::knit(text = c("```{r, echo = FALSE}", chunk, "```"), quiet = TRUE)
  expect_match(page, "$$(1 - 0.7835\\,B) u_t = w_t$$", fixed = TRUE)
  expect_match(page, "|&#60;b&#62;&#42;caf\u00e9&#42;&#124;&#36;&#95;", fixed = TRUE)
  expect_match(page, "1 \\times 10^{-7}", fixed = TRUE)
  expect_length(gregexpr("\n\\|:?-", page)[[1]], 6)
  expect_identical(regmatches(page, gregexpr("## .*?\n", page))[[1]], "## [1] FALSE\n")
})
