# TASKS_FOLDER holds RDS files, in the subfolders `messy` and `leaderboard`. Each is a list of the task's `name`,
# `board`, `step`, `horizon`, `season` and `metric`; its `series`, each with a `start`, `values` and `origins`; and a
# matrix of `published` MASE and loss, with seasonal naive's in the first row.
function(tools) {
  files <- list.files(Sys.getenv("TASKS_FOLDER"), "[.]rds$", full.names = TRUE, recursive = TRUE)
  if (length(files) == 0) {
    return(message("Skipped: set TASKS_FOLDER."))
  }
  levels <- 1:9 / 10
  loss_of <- function(quantiles, actual) {
    miss <- actual - quantiles
    2 * sum(pmax(t(miss) * levels, t(miss) * (levels - 1)), na.rm = TRUE) / length(levels)
  }
  naive_quantiles <- function(past, lag, h) {
    for (t in which(is.na(past))) past[t] <- if (t > 1) past[t - 1] else 0
    cycles <- ceiling(seq_len(h) / lag)
    past[length(past) + seq_len(h) - lag * cycles] + sqrt(cycles * mean(diff(past, lag)^2)) %o% stats::qnorm(levels)
  }
  score_origin <- function(origin, series, task) {
    past <- series$values[seq_len(origin)]
    actual <- series$values[origin + seq_len(task$horizon)]
    first <- if (task$step == "hour") as.POSIXct(series$start, "UTC") else as.Date(series$start)
    table <- data.frame(time = seq(first, by = task$step, length.out = origin), past)
    quantiles <- quantile(suppressMessages(suppressWarnings(forecast(average_arima(table), task$horizon))), levels)
    lag <- if (origin > task$season) task$season else 1
    data.frame(
      # fev-bench averages over windows and variables, and the others pool all forecasts.
      cell = if (task$board == "fev-bench") paste(sum(series$origins > origin), series$variable) else "",
      count = sum(!is.na(actual)), size = sum(abs(actual), na.rm = TRUE), unit = mean(
        abs(diff(past, lag)), na.rm = TRUE
      ),
      error = sum(abs(actual - quantiles[, 5]), na.rm = TRUE), loss = loss_of(quantiles, actual),
      naive = loss_of(naive_quantiles(past, lag, task$horizon), actual)
    )
  }
  score_task <- function(task) {
    rows <- do.call(
      rbind, unlist(lapply(task$series, function(one) lapply(one$origins, score_origin, one, task)), FALSE)
    )
    ratio <- function(top, bottom, cell) mean(rowsum(top, cell) / rowsum(bottom, cell))
    scaled <- rows[which(rows$unit > 0 & rows$count > 0), ]
    loss <- if (task$metric == "SQL") {
      ratio(scaled$loss / scaled$unit, scaled$count, scaled$cell)
    } else {
      ratio(rows$loss, rows$size, rows$cell)
    }
    ours <- c(ratio(scaled$error / scaled$unit, scaled$count, scaled$cell), loss)
    peers <- task$published[match(c("AutoARIMA", "Chronos-Bolt", "TiRex"), rownames(task$published)), ]
    wild <- mean(scaled$loss > pmax(2 * scaled$naive, scaled$unit * scaled$count))
    c(t(rbind(ours, peers)) / task$published[1, ], wild)
  }
  cells <- function(score) {
    pairs <- ifelse(is.na(score[c(1, 3, 5, 7)]), "", sprintf("%.3f, %.3f", score[c(1, 3, 5, 7)], score[c(2, 4, 6, 8)]))
    list(
      "`average_arima()`" = pairs[1], Wild = sprintf("%.1f%%", 100 * score[9]), AutoARIMA = pairs[2],
      "Chronos-Bolt" = pairs[3], TiRex = pairs[4]
    )
  }
  do.call(rbind, lapply(c("messy", "leaderboard"), function(set) {
    tasks <- lapply(files[basename(dirname(files)) == set], readRDS)
    scores <- stats::setNames(lapply(tasks, score_task), vapply(tasks, `[[`, "", "name"))
    all <- do.call(rbind, scores)
    means <- c(exp(colMeans(log(all[, 1:8, drop = FALSE]))), mean(all[, 9]))
    scores[[sprintf("**All %d %s tasks**", nrow(all), set)]] <- means
    tools$tabulate_rows(lapply(scores, unname), "Task", cells)
  }))
}
