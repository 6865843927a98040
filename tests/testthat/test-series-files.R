test_that("files as read.csv, readr and readxl return them give the same fit and dates", {
  skip_if_not_installed("readr")
  skip_if_not_installed("readxl")
  write.csv(monthly_deaths(), path <- tempfile(), row.names = FALSE)
  frames <- list(
    read.csv(path), readr::read_csv(path, show_col_types = FALSE),
    readxl::read_excel(test_path("fixtures", "deaths.xlsx"))
  )
  for (frame in frames) {
    result <- as.data.frame(forecast(airline(frame), 2))
    expect_equal(result$forecast, c(predict(airline(USAccDeaths), 2)$pred))
    expect_identical(as.Date(result$time), dates_from("1979-01-01", "month", 2))
  }
})
