# Scores average_arima() on forecasting tasks, as the leaderboards that they come from do.
#
# A task is a list of its `name`, `board`, `step`, `horizon`, `season` and `metric`; its `series`, each with a `start`,
# `values` and `origins`, and any drivers that are `known` in advance or only in the `past`; and a matrix of `published`
# MASE and loss, with seasonal naive's in the first row.

deciles <- 1:9 / 10

loss_of <- function(quantiles, actual) {
  miss <- actual - quantiles
  2 * sum(pmax(t(miss) * deciles, t(miss) * (deciles - 1)), na.rm = TRUE) / length(deciles)
}

naive_deciles <- function(past, lag, h) {
  for (t in which(is.na(past))) past[t] <- if (t > 1) past[t - 1] else 0
  cycles <- ceiling(seq_len(h) / lag)
  past[length(past) + seq_len(h) - lag * cycles] + sqrt(cycles * mean(diff(past, lag)^2)) %o% stats::qnorm(deciles)
}

average_deciles <- function(origin, series, task, drivers) {
  rows <- seq_len(origin + task$horizon)
  first <- if (task$step == "hour") as.POSIXct(series$start, "UTC") else as.Date(series$start)
  table <- data.frame(time = seq(first, by = task$step, length.out = length(rows)), value = series$values[rows])
  table[names(c(series$known, series$past))] <- lapply(c(series$known, series$past), `[`, rows)
  terms <- if (drivers) c(names(series$known), sprintf("past(%s)", names(series$past))) else "1"
  model <- average_arima(stats::reformulate(terms, "value"), data = table[seq_len(origin), ])
  # This is forecast() without the fitted values, which take as long again on a long series.
  made <- asNamespace("boxjenkins")$forecast_columns(model, task$horizon, 1:4 * 20, table[-seq_len(origin), ])
  made$columns[, c(8, 6, 4, 2, 1, 3, 5, 7, 9), drop = FALSE]
}

score_origin <- function(origin, series, task, drivers) {
  past <- series$values[seq_len(origin)]
  actual <- series$values[origin + seq_len(task$horizon)]
  quantiles <- suppressMessages(suppressWarnings(average_deciles(origin, series, task, drivers)))
  lag <- if (origin > task$season) task$season else 1
  data.frame(
    # fev-bench averages over windows and variables, and the others pool all forecasts.
    cell = if (task$board == "fev-bench") paste(sum(series$origins > origin), series$variable) else "",
    count = sum(!is.na(actual)), size = sum(abs(actual), na.rm = TRUE), unit = mean(abs(diff(past, lag)), na.rm = TRUE),
    error = sum(abs(actual - quantiles[, 5]), na.rm = TRUE), loss = loss_of(quantiles, actual),
    naive = loss_of(naive_deciles(past, lag, task$horizon), actual), failed = anyNA(quantiles[!is.na(actual), ])
  )
}

# Our MASE and loss over seasonal naive's, and the share of wild forecasts.
score_task <- function(task, drivers = FALSE) {
  scored <- lapply(task$series, function(one) lapply(one$origins, score_origin, one, task, drivers))
  rows <- do.call(rbind, unlist(scored, FALSE))
  if (any(rows$failed)) message(task$name, " has ", sum(rows$failed), " forecasts with a missing value.")
  ratio <- function(top, bottom, cell) mean(rowsum(top, cell) / rowsum(bottom, cell))
  scaled <- rows[which(rows$unit > 0 & rows$count > 0), ]
  loss <- if (task$metric == "SQL") {
    ratio(scaled$loss / scaled$unit, scaled$count, scaled$cell)
  } else {
    ratio(rows$loss, rows$size, rows$cell)
  }
  ours <- c(ratio(scaled$error / scaled$unit, scaled$count, scaled$cell), loss) / task$published[1, ]
  message(task$name, ": ", toString(round(ours, 3)))
  unname(c(ours, mean(scaled$loss > pmax(2 * scaled$naive, scaled$unit * scaled$count))))
}

# The same two figures for each of these peers, or NA.
published_scores <- function(task, peers) {
  c(t(task$published[match(peers, rownames(task$published)), , drop = FALSE]) / task$published[1, ])
}

as_pairs <- function(scores) {
  pairs <- matrix(scores, 2)
  ifelse(is.na(pairs[1, ]), "", sprintf("%.3f, %.3f", pairs[1, ], pairs[2, ]))
}
