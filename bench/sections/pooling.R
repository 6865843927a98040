# Collections: what pooling gains and costs, how often ordinary values make a model stale, and how totals cover. Needs
# the TASKS_FOLDER and DRIVERS_FOLDER that tasks.R and drivers.R describe, and M3.
function(tools) {
  m3 <- tools$load_m3()
  folders <- Sys.getenv(c("TASKS_FOLDER", "DRIVERS_FOLDER"))
  if (is.null(m3) || !all(nzchar(folders)) || !tools$installed("ggplot2")) {
    return(message("Skipped: this needs TASKS_FOLDER, DRIVERS_FOLDER, the M3 data and ggplot2."))
  }
  withr::local_options(boxjenkins.threads = 2)
  ablation <- new.env()
  sys.source("bench/ablation.R", ablation)
  constants <- ablation$core_constants()
  task <- function(folder, name) readRDS(file.path(folders[[folder]], paste0(name, ".rds")))$series
  thinned <- function(series, step) series[seq(1, length(series), step)]
  from_m3 <- function(one) {
    first <- stats::start(one$x)
    list(start = sprintf("%d-%02d-01", max(first[1], 1900), first[2]), values = c(one$x, one$xx))
  }
  houses <- ggplot2::txhousing[ggplot2::txhousing$year %in% 2008:2014, ]
  panels <- list(
    "Walmart's departments" = list(thinned(task(2, "walmart"), 3), "week", 39, 1),
    "Hospital patients" = list(task(1, "leaderboard/hospital_m"), "month", 12, 12),
    "Australian tourism" = list(task(1, "leaderboard/australian_tourism"), "quarter", 8, 4),
    "M3, monthly" = list(
      lapply(thinned(Filter(function(one) frequency(one$x) == 12, m3), 2), from_m3), "month", 18, 12
    ),
    "Texas house sales" = list(lapply(split(houses$sales, houses$city), function(sales) {
      list(start = "2008-01-01", values = sales)
    }), "month", 12, 12)
  )
  tools$tabulate_rows(panels, "Collection", function(panel) {
    h <- panel[[3]]
    all <- do.call(rbind, Map(function(one, id) {
      time <- seq(as.Date(one$start), by = panel[[2]], length.out = length(one$values))
      data.frame(id, ten = id %/% 10, time, value = one$values, late = rev(seq_along(time)) <= h)
    }, panel[[1]], seq_along(panel[[1]])))
    past <- all[!all$late, ]
    units <- tapply(past$value, past$id, function(values) mean(abs(diff(values, panel[[4]])), na.rm = TRUE))
    quietly <- function(code) suppressMessages(suppressWarnings(code))
    run <- function(pool) {
      seconds <- system.time(
        made <- quietly(forecast_many(past, h, key = "id", time = "time", value = "value", pool = pool))
      )
      errors <- colMeans(matrix(abs(all$value[all$late] - made$forecast), h), na.rm = TRUE)
      c(mean((errors / units)[units > 0], na.rm = TRUE), seconds[["elapsed"]])
    }
    alone <- run(FALSE)
    ratios <- run(TRUE) / alone
    without <- function(name) {
      sprintf("%.3f", ablation$with_scaled(constants[constants$constant == name, ], 1e-6, run(TRUE))[1] / alone[1])
    }
    models <- quietly(fit_many(past, key = c("ten", "id"), time = "time", value = "value"))
    totals <- merge(
      quietly(forecast(models, h, by = "ten")), stats::aggregate(value ~ ten + time, all[all$late, ], sum)
    )
    totals <- totals[!grepl("leaves out|end early", totals$problem), ]
    stale <- grepl("is stale", glance(quietly(append_data(models, all[all$late, ])))$problem)
    list(
      "Series" = length(units), "Error" = sprintf("%.3f", ratios[1]), "No pattern" = without("pattern_prior"),
      "No autoregression" = without("dynamics_prior"), "No common weights" = without("tilt_deviation"),
      "Time" = sprintf("%.2f", ratios[2]), "Stale" = sprintf("%.1f%%", 100 * mean(stale)),
      "Totals covered" = sprintf(
        "%.0f%%", 100 * mean(totals$value >= totals$lower_95 & totals$value <= totals$upper_95)
      )
    )
  })
}
