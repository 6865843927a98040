# Random mixes of spacing, length, gaps, effects, horizon and model, each beside the same mix without its gaps.
function(tools) {
  kinds <- list(
    "Quarter hours" = list(step = 900, cycle = 96, lengths = c(2000, 6000)),
    "Half hours" = list(step = 1800, cycle = 48, lengths = c(1500, 3360, 9000)),
    "Hours" = list(step = 3600, cycle = 24, lengths = c(700, 2160, 9000)),
    "Days" = list(step = 86400, cycle = 7, lengths = c(200, 1100, 4000)),
    "Weeks" = list(step = 604800, cycle = 52, lengths = c(160, 400))
  )
  patterns <- function(time, n) {
    list(
      "one run" = sample(n %/% 2, 1) + n %/% 4 + seq_len(n %/% 12),
      "eight runs" = outer(sample(n - n %/% 50, 8), seq_len(n %/% 100 + 1), "+"),
      "3% at random" = sample(n, 0.03 * n), "15% at random" = sample(n, 0.15 * n),
      "a run at the start" = 2 + seq_len(n %/% 15), "a run at the end" = n - 1 - seq_len(n %/% 15),
      "nights" = if (is.null(attr(time, "tzone"))) sample(n, 2) else which(!as.POSIXlt(time)$hour %in% 8:17)
    )
  }
  rows <- lapply(1:60, function(seed) {
    set.seed(seed)
    name <- sample(names(kinds), 1)
    n <- sample(kinds[[name]]$lengths, 1)
    table <- tools$readings(n, kinds[[name]]$step, kinds[[name]]$cycle)
    gaps <- sample(patterns(table$time, n), 1)
    effects <- if (runif(1) < 0.3) effect_step(table$time[n %/% 3])
    model <- sample(c("average_arima", "average_arima", "auto_arima"), 1)
    h <- sample(c(1, 4), 1) * kinds[[name]]$cycle
    seconds <- vapply(list(table, table[-gaps[[1]], ]), function(data) {
      system.time(suppressWarnings(suppressMessages(forecast(get(model)(data, effects = effects), h))))[["elapsed"]]
    }, 0)
    data.frame(
      Data = paste(name, "n =", tools$figure(n, 4)), Gaps = names(gaps), Model = sprintf("`%s()`", model),
      Complete = tools$duration(seconds[1]), Ratio = round(seconds[2] / seconds[1], 1)
    )
  })
  table <- do.call(rbind, rows)
  print(table, row.names = FALSE) # the page gets only the first few
  utils::head(table[order(-table$Ratio), ], 5)
}
