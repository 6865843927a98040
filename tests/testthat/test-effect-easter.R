test_that("Easter falls on its known dates, and its term has mean 0", {
  years <- c(1818, 1943, 1954, 1981, 2000, 2008, 2024, 2038)
  known <- c("03-22", "04-25", "04-18", "04-19", "04-23", "03-23", "03-31", "04-25")
  expect_identical(as.Date(paste0(years, "-03-01")) + easter_since_march(years), as.Date(paste0(years, "-", known)))
  for (days in c(1, 8, 46)) {
    term <- matrix(columns_of(effect_easter(days), ts(numeric(6000), 1600, frequency = 12)), 12)
    expect_near(c(rowMeans(term), colSums(term)), numeric(512), 1e-12)
  }
  # Easter 2021 was on 4 April, so five of its eight days lay in March. In 2019 none did.
  march <- columns_of(effect_easter(), ts(numeric(36), 2019, frequency = 12), c(3, 27))
  expect_equal(diff(c(march)), 5 / 8)
})
