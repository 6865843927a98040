test_that("a LaTeX document gets LaTeX, with long equations broken and odd names as text", {
  skip_if_not_installed("knitr")
  xreg <- setNames(data.frame(sin(1:289), cos(1:289)), c("Price\n(US$)", "caf\xe9_1"))
  chunk <- c("fit_arima(sunspot.year, c(12, 0, 0), xreg = xreg)", "average_arima(lh)")
  page <- knitr::knit(text = c("\\documentclass{article}", "<<echo=FALSE>>=", chunk, "@"), quiet = TRUE)
  for (part in c("Price (US\\$) &", "caf\u00e9\\_1 &", "\\[\\begin{array}{l}(1 - ", " \\\\ \\qquad", "\\item Season")) {
    expect_match(page, part, fixed = TRUE)
  }
  expect_no_match(page, "&#|[*]{2}|[|]:-")
})

test_that("no name starts a list or a caption in Markdown", {
  starts <- c("1. Mai", "12) sale", "(a) strike", "IV. act", "- cut", "+ VAT", ": x", "Table: pulse", "    code")
  expect_no_match(escape_markdown(starts), "^( |[-+:] |[(]?[[:alnum:]]+[.)] |Table:)")
  plain <- c("-0.25", "1.5", "May 1. Next", "ar1", "1e-05")
  expect_identical(escape_markdown(plain), plain)
})
