# Kept averages: new rows and a forecast, beside fitting again; and their size when saved.
function(tools) {
  m3 <- tools$load_m3()
  if (is.null(m3)) {
    return(message("Skipped: the M3 data are not available."))
  }
  set.seed(1)
  monthly <- lapply(Filter(function(one) frequency(one$x) == 12, m3)[seq(1, 1400, 7)], function(one) c(one$x))
  daily <- replicate(40, 50 + 10 * (1:730 %% 7 < 2) + cumsum(rnorm(730, sd = 0.3)) + rnorm(730, sd = 4), FALSE)
  long <- function(series, step) {
    dates <- lapply(series, function(x) rev(seq(as.Date("2024-01-01"), by = paste(-1, step), length.out = length(x))))
    data.frame(id = rep(seq_along(series), lengths(series)), date = .Date(unlist(dates)), y = unlist(series))
  }
  work <- list(
    "200 monthly series of M3, a month" = list(long(monthly, "month"), 1, 12),
    "40 simulated series of 730 days, a week" = list(long(daily, "day"), 7, 14)
  )
  tools$tabulate_rows(work, "Series and new rows", function(one) {
    fit <- function(table) fit_many(table, key = "id", time = "date", value = "y")
    new <- one[[1]]$date %in% utils::tail(sort(unique(one[[1]]$date)), one[[2]])
    models <- fit(one[[1]][!new, ])
    again <- tools$timed(function() forecast(fit(one[[1]]), one[[3]]))$seconds
    moved <- function(...) tools$timed(function() forecast(append_data(models, one[[1]][new, ]), one[[3]], ...))$seconds
    saveRDS(models, file <- tempfile())
    list(
      "Fitting again, a series" = tools$duration(again / length(models)),
      "Appending" = paste0(tools$figure(again / moved()), "x"),
      "With plug-in intervals" = paste0(tools$figure(again / moved(intervals = "plugin")), "x"),
      "MB saved for 10,000" = round(file.size(file) / length(models) / 100)
    )
  })
}
