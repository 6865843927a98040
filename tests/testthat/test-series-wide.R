wide_cells <- function(headings, rows = 3) {
  `colnames<-`(outer(100 * seq_len(rows), seq_along(headings), `+`) + 0.5, headings)
}

last_values <- function(table, ...) {
  suppressMessages(forecast_many(table, 1, ..., model = fit_arima, order = c(0, 1, 0)))
}

test_that("times across the columns are read, however their headings are written or mangled", {
  months <- dates_from("2020-01-01", "month", 14)
  names <- month.abb[c(1:12, 1:2)]
  spellings <- list(
    format(months, "%Y-%m"), format(months), paste(names, format(months, "%Y")), paste0(names, format(months, "-%y")),
    format(months, "%YM%m"), format(months, "%Y%m"), format(months, "%d/%m/%Y"), as.double(months) + 25569
  )
  for (headings in spellings) {
    for (mangled in c(TRUE, FALSE)) {
      made <- last_values(data.frame(item = c("a", "b", "c"), wide_cells(headings), check.names = mangled))
      expect_identical(format(made$time), rep("2021-03-01", 3), label = headings[1])
      expect_equal(made$forecast, 100 * 1:3 + 14.5)
    }
  }
  for (headings in list(2001:2012, paste0(2001:2012, " [YR", 2001:2012, "]"), paste0("y", 2001:2012))) {
    expect_equal(last_values(data.frame(land = c("a", "b", "c"), wide_cells(headings)))$time, rep(2013, 3))
  }
  expect_identical(
    format(last_values(data.frame(wide_cells(sprintf("%d/%02d", 2001:2012, 2:13))))$time[1]), "2013-01-01"
  )
})

test_that("labels, numbered products, totals and empty columns find their places", {
  cells <- wide_cells(2001:2010)
  table <- data.frame(sku = c(2001, 2002, 2003), unit = "kg", cells, X2011 = NA, Total = rowSums(cells), X = NA)
  table <- rbind(table, unname(c(NA, list("Total"), colSums(table[-(1:2)]))))
  made <- last_values(table)
  expect_identical(
    as.list(made[c("sku", "time", "forecast")]),
    list(sku = c(2001, 2002, 2003), time = rep(2011, 3), forecast = 100 * 1:3 + 10.5)
  )
  expect_identical(last_values(table, key = "sku")$forecast, made$forecast)
  expect_identical(last_values(data.frame(cells, row.names = c("x", "y", "z")))$row, c("x", "y", "z"))
  expect_notice(noisy_forecasts(table[1:3, ], key = "sku"), "data", "years across its columns.*each row is a series")
  expect_equal(c(quietly(as_series(table[2, ]))$values), unname(cells[2, ]))
  expect_refusal(quietly(as_series(table)), "data", "holds 3 series")
  models <- quietly(fit_many(table, model = fit_arima, order = c(0, 1, 0)))
  later <- quietly(append_data(models, data.frame(sku = c(2001, 2002, 2003), X2011 = 100 * 1:3 + 11)))
  expect_equal(as.list(forecast(later, 1)[c("time", "forecast")]), list(time = rep(2012, 3), forecast = 100 * 1:3 + 11))
})

test_that("a stem before each time is dropped where the rows have names, and several stems are measures", {
  named <- function(headings) data.frame(shop = c("a", "b", "c"), wide_cells(headings))
  expect_equal(last_values(named(paste0("sales_", 2011:2020)))$time, rep(2021, 3))
  expect_equal(last_values(named(paste0("d_", 1:20)))[c("time", "forecast")], data.frame(21, 100 * 1:3 + 20.5),
    ignore_attr = TRUE
  )
  both <- last_values(named(paste0(rep(c("births", "deaths"), each = 8), 2011:2018)))
  expect_equal(both$forecast[both$shop == "b"], c(208.5, 216.5))
  expect_identical(both$measure[both$shop == "b"], c("births", "deaths"))
  models <- quietly(fit_many(named(paste0("d_", 1:20)), model = fit_arima, order = c(0, 1, 0)))
  expect_equal(forecast(quietly(append_data(models, named("d_21"))), 1)$time, rep(22, 3))
  expect_identical(last_values(named(paste0("sku", 2011:2014)))$series, paste0("sku", 2011:2014))
  expect_identical(last_values(data.frame(wide_cells(paste0("m", 1:3), 9)))$series, paste0("m", 1:3))
})

test_that("a matrix with names down and times across has a series in each row", {
  cells <- `rownames<-`(wide_cells(2001:2012), c("a", "b", "c"))
  expect_equal(last_values(cells)$forecast, 100 * 1:3 + 12.5)
  expect_equal(last_values(t(cells))$forecast, 100 * 1:3 + 12.5)
})

test_that("a matrix or a two-way table of years and months is one series", {
  long <- data.frame(deaths = c(USAccDeaths), year = rep(1973:1978, each = 12), month = factor(month.abb, month.abb))
  crossed <- xtabs(deaths ~ year + month, long)
  for (table in list(crossed, t(crossed), tapply(long$deaths, long[-1], sum))) {
    expect_equal(quietly(as_series(table))$values, USAccDeaths)
    expect_identical(format(last_values(table)$time), "1979-01-01")
  }
  expect_equal(quietly(as_series(`colnames<-`(crossed, 1:12)))$values, USAccDeaths)
  expect_refusal(last_values(`rownames<-`(crossed, letters[1:6])), "time", "nothing gives their year")
  fit <- quietly(fit_arima(crossed[1:5, ], c(0, 1, 1)))
  expect_equal(quietly(append_data(fit, crossed[6, , drop = FALSE]))$x, USAccDeaths)
  models <- quietly(fit_many(crossed[1:5, ], model = fit_arima, order = c(0, 1, 1)))
  expect_equal(quietly(append_data(models, crossed[6, , drop = FALSE]))[[1]]$x, USAccDeaths)
})

test_that("a name that starts like a total is a series, unless its row is the sum of the others", {
  table <- data.frame(firm = c("a", "b", "Total Energies"), wide_cells(2001:2010))
  expect_identical(last_values(table)$firm, table$firm)
  table <- rbind(table, unname(c(list("Total of firms"), colSums(table[-1]))))
  expect_identical(last_values(table)$firm, table$firm[1:3])
})

test_that("columns that are only numbered are series", {
  for (stem in c("X", "V", "y", "x_", "t", "m", "s.", "series", "store ", "")) {
    for (numbers in list(1:3, 1:15, 10:22, 101:105)) {
      table <- data.frame(wide_cells(paste0(stem, numbers), 9), check.names = FALSE)
      expect_identical(quietly(last_values(table))$series, names(table), label = names(table)[1])
    }
  }
  for (codes in list(
    c("16-17", "18-19", "20-24"), c(30301, 30309, 30342), c(1332, 1605, 1721, 1801), paste0("q", 1:6)
  )) {
    table <- data.frame(wide_cells(codes, 9))
    expect_identical(quietly(last_values(table))$series, names(table))
  }
})

test_that("series that are only named like times stay in their columns", {
  table <- data.frame(date = dates_from("2020-01-01", "month", 12), wide_cells(2001:2004, 12))
  expect_identical(last_values(table)$series, paste0("X", 2001:2004))
  expect_refusal(last_values(data.frame(sku = 1001:1005, wide_cells(month.abb, 5))), "time", "nothing gives their year")
  expect_refusal(last_values(data.frame(sku = 2001:2005, wide_cells(month.abb, 5))), "time", "nothing gives their year")
  expect_identical(nrow(last_values(data.frame(wide_cells(month.abb, 5)), value = month.abb)), 12L)
})

test_that("months or days down the rows join the years across", {
  table <- data.frame(Month = c(month.abb, "Total"), rbind(matrix(1:36, 12), colSums(matrix(1:36, 12))))
  table <- setNames(table, c("Month", 2018:2020))
  table[11:12, 4] <- NA
  expect_equal(quietly(as_series(table))$values, ts(1:34, 2018, frequency = 12))
  days <- dates_from("2020-01-01", "day", 366)
  table <- data.frame(
    day = paste(format(days, "%d"), month.abb[as.POSIXlt(days)$mon + 1]), X2019 = 1, X2020 = 2, X2021 = 3
  )
  table[60, c(2, 4)] <- NA
  expect_equal(c(quietly(as_series(table))$values), rep(1:3, c(365, 366, 365)))
})

test_that("a row of totals is left out by its word or its sum, and other rows without a time are refused", {
  table <- data.frame(day = dates_from("2024-03-01", "day", 10), y = 1:10)
  text <- transform(table, day = format(day))
  for (whole in list(
    rbind(table, list(NA, 55)), rbind(list("", 55), text), rbind(text, list("Grand Total", 55), list("Average", 5.5))
  )) {
    expect_notice(series <- as_series(whole), "data", "totals in row")
    expect_equal(c(series$values), 1:10)
  }
  expect_refusal(as_series(rbind(table, list(NA, 11))), "time", "no time")
  long <- rbind(cbind(shop = "a", text), cbind(shop = "Total", text), list("Total", "", 110))
  expect_identical(last_values(long)$shop, c("a", "Total"))
})

test_that("ordinary exports are read", {
  starts <- instants_from("2024-01-15", "30 min", 20, "UTC")
  stamp <- function(times) format(times, "%d.%m.%Y %H:%M")
  for (times in list(
    list(End = starts + 1800, Start = starts), list(from = stamp(starts), to = stamp(starts + 1799)),
    list(slot = paste(stamp(starts), "-", stamp(starts + 1800), "(UTC)"))
  )) {
    expect_equal(series_times(quietly(as_series(data.frame(times, y = sin(1:20))))) - starts, starts - starts)
  }
  values <- function(y) c(quietly(as_series(data.frame(year = 2000 + seq_along(y), y)))$values)
  expect_identical(values(c("1,032", "944", "---", "\u2014", "973*")), c(1032, 944, NA, NA, 973))
  expect_identical(values(c("12 \x80", "13 \u0080", "\u20ac   14")), c(12, 13, 14))
  for (count in c(4, 12, 52)) {
    table <- data.frame(a = rep(2016:2018, each = count), b = seq_len(count), c = sin(seq_len(3 * count)))
    expect_identical(frequency(quietly(as_series(table))$values), count)
    expect_identical(quietly(as_series(table[order(table$c), ]))$values, quietly(as_series(table))$values)
  }
  expect_refusal(
    as_series(data.frame(year = rep(2016:2018, each = 13), period = 1:13, y = sin(1:39))), "time", "cannot be joined"
  )
  days <- as.POSIXlt(dates_from("2020-01-01", "day", 400))
  expect_length(
    quietly(as_series(data.frame(YY = days$year + 1900, MM = days$mon + 1, DD = days$mday, t = sin(1:400))))$values, 400
  )
  odd <- data.frame(k = rep(c("a", "b"), each = 6), when = paste("Semana", 1:6, "de 2024"), y = sin(1:12))
  expect_refusal(as_series(odd[1:6, -1]), "time", "`when` of `x` cannot be read as times")
  expect_refusal(last_values(odd), "time", "`when` of `data` cannot be read as times")
})

test_that("an hour repeats only where some zone's clocks went back, and an offset gets a zone with a name", {
  skip_if_not("Africa/Cairo" %in% OlsonNames())
  hours <- function(first, zone) format(instants_from(first, "hour", 72, zone), "%Y-%m-%d %H:%M")
  expect_notice(as_series(data.frame(time = hours("2010-09-29", "Africa/Cairo"), y = 1:72)), "time", "repeats an hour")
  expect_refusal(
    as_series(data.frame(time = hours("2024-10-15", "UTC")[c(1:27, 27:72)], y = 1:73)), "time", "duplicate"
  )
  zone_of <- function(offset) attr(as_times(paste0("2024-01-01T10:00", offset), "x"), "tzone")
  expect_identical(
    vapply(c("+01:00", "-05:00", "+05:30"), zone_of, "", USE.NAMES = FALSE), c("Etc/GMT-1", "Etc/GMT+5", "Asia/Kolkata")
  )
})

test_that("months across the columns may be numbered", {
  values <- matrix(1:36 + 0.5, 3, byrow = TRUE)
  by_year <- function(headings, year = 2018:2020) data.frame(year, `colnames<-`(values, headings))
  for (headings in list(1:12, sprintf("%02d", 1:12), sprintf("M%02d", 1:12), paste0("month_", 1:12))) {
    expect_equal(quietly(as_series(by_year(headings)))$values, ts(1:36 + 0.5, 2018, frequency = 12))
  }
  fiscal <- quietly(as_series(by_year(c(4:12, 1:3), c("2018/19", "2019/20", "2020/21"))))
  expect_equal(fiscal$values, ts(1:36 + 0.5, c(2018, 4), frequency = 12))
  expect_refusal(quietly(as_series(by_year(c(4:12, 1:3)))), "time", "start in April")
  expect_refusal(quietly(as_series(by_year(1:12, paste0("FY", 2018:2020)))), "time", "fiscal years")

  stations <- cbind(station = rep(c("a", "b"), each = 3), by_year(sprintf("M%02d", 1:12))[c(1:3, 1:3), ])
  for (headings in list(names(stations), c("station", "year", 1:12))) {
    expect_identical(format(last_values(stats::setNames(stations, headings))$time), rep("2021-01-01", 2))
  }
  for (headings in list(1:12, paste0("m", 1:12))) expect_equal(last_values(by_year(headings))$forecast, values[3, ])
  expect_equal(last_values(stations[1:3, -1], value = names(stations)[-(1:2)])$forecast, values[3, ])
})
