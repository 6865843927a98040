#' Plot a table of forecasts
#'
#' Draws a small panel for each series, with its latest values, its forecasts and their intervals. Each panel has its
#' own scale. A series with a `problem` has a star after its name.
#'
#' @param x,object A table from [forecast_many()], or from [forecast()][forecast.bj_models] of kept models. To choose
#'   the series, plot some of its rows.
#' @param n Whole number, the most series to show. Those with the largest forecasts come first, and the title says how
#'   many are left out.
#' @param main String or `NULL`, the title.
#' @param ... For `plot()`, graphical arguments of each panel.
#' @return `plot()` returns `x`, invisibly, and `autoplot()` a ggplot.
#' @examples
#' plot(forecast_many(cbind(mdeaths, fdeaths), 12))
#' @export
plot.bj_forecast_table <- function(x, ..., n = 12, main = NULL) {
  data <- table_plot_data(x, n)
  with_panels(grDevices::n2mfrow(length(data$panels)), main %||% data$title, {
    graphics::par(mar = c(2, 3.2, 1.8, 1.3))
    for (i in seq_along(data$panels)) {
      labels <- list(main = fitted_to_panel(names(data$panels)[i]), xlab = "", ylab = "", cex.main = 0.95)
      draw_forecast(data$panels[[i]], labels, list(), ...)
    }
  })
  invisible(x)
}

# A label that is cut in its middle to the width of a panel, since keys often differ at either end.
fitted_to_panel <- function(label) {
  room <- graphics::par("din")[1L] / graphics::par("mfrow")[2L] - 0.5
  cut_in_middle(label, floor(nchar(label) * room / graphics::strwidth(label, "inches", cex = 0.95)))
}

cut_in_middle <- function(labels, most) {
  half <- max(3L, (most - 2L) %/% 2L)
  size <- nchar(labels)
  ifelse(size <= max(most, 8L), labels, paste0(substr(labels, 1L, half), "..", substring(labels, size - half + 1L)))
}

# The `title`, and the `panels`, each named and as `forecast_data()` gives one.
table_plot_data <- function(table, n) {
  about <- need_about(table)
  keys <- table[names(about$keys)]
  rows <- split(seq_len(nrow(table)), group_numbers(keys))
  sizes <- vapply(rows, function(own) mean(abs(table$forecast[own]), na.rm = TRUE), 0)
  shown <- rows[utils::head(order(-sizes, na.last = NA), check_count(n, "n", 1L, most_panels))]
  if (length(shown) == 0L) abort("data", "The table has no forecast to draw. Its column `problem` says why.")
  first <- vapply(shown, min, 0L)
  starred <- !is.na(table[["problem"]][first] %||% NA)
  panels <- Map(table_panel, shown, match_keys(keys[first, , drop = FALSE], about$keys), list(table), list(about))
  names(panels) <- paste0(named_keys(telling_keys(keys[first, , drop = FALSE], about$roles)), ifelse(starred, " *", ""))
  what <- paste(c(total_words(about$total), about$roles$value[length(about$roles$value) == 1L]), collapse = " of ")
  left <- length(rows) - length(shown)
  title <- paste0(
    "Forecasts", if (nzchar(what)) paste(" of", what), if (length(about$by) > 0L) paste(" by", enumerate(about$by)),
    if (left > 0L) paste0(": the ", length(shown), " largest series, with ", format(left, big.mark = ","), " left out"),
    if (any(starred)) " (* has a problem)"
  )
  list(title = title, panels = panels)
}

# As "store: 4, item: 17". The names of a list or of a wide table's columns speak for themselves.
named_keys <- function(keys) {
  key_labels(Map(paste0, ifelse(names(keys) == "series", "", paste0(names(keys), ": ")), lapply(keys, key_text)))
}

# More would leave no room for their axes.
most_panels <- 36L

total_words <- function(total) {
  if (!is.null(total)) trimws(paste(if (total %in% names(calendar_totals)) calendar_totals[[total]], "totals"))
}

# `series` is the position of these rows' series in the history, or NA.
table_panel <- function(rows, series, table, about) {
  counts <- about$history$counts
  at <- if (!is.na(series)) sum(counts[seq_len(series - 1L)]) + seq_len(counts[series]) else integer()
  time <- table$time[rows]
  past <- about$history$columns$time[at]
  if (is.character(time)) { # the series have times of several kinds, so their steps are counted
    time <- seq_along(rows)
    past <- seq_along(at) - length(at)
  }
  attributes(past) <- attributes(unname(time))
  levels <- table_levels(table)
  limits <- function(side) as.double(unlist(lapply(rev(levels), function(level) table[[paste0(side, level)]][rows])))
  labels <- sprintf("%s%%", levels)
  list(
    past = new_frame(list(time = past, value = about$history$columns$value[at])),
    future = new_frame(list(time = time, value = table$forecast[rows])),
    bands = new_frame(list(
      time = rep(time, length(levels)), level = rep(factor(rev(labels), labels), each = length(rows)),
      lower = limits("lower_"), upper = limits("upper_")
    ))
  )
}

# A backtest's plot names at most this many of the series that did worst.
most_series_named <- 10L

# For a backtest of many series: `by_lead` has the error relative to naive, `worst` that of the series that did worst,
# and `title` says how many lost.
naive_data <- function(scores) {
  each <- summary(scores, by = "series")
  labels <- named_keys(each[validation_keys(scores)])
  worst <- utils::head(order(-each$relative_MAE, na.last = NA), most_series_named)
  table <- summary(scores)
  list(
    by_lead = new_frame(list(
      lead = rep(table$lead, 2L), measure = factor(rep(c("RMSE", "MAE"), each = nrow(table)), c("RMSE", "MAE")),
      value = c(table$relative_RMSE, table$relative_MAE)
    )),
    worst = new_frame(list(series = make.unique(cut_in_middle(labels[worst], 32L)), value = each$relative_MAE[worst])),
    title = paste("Worse than naive in", sum(each$relative_MAE > 1, na.rm = TRUE), "of", nrow(each), "series")
  )
}

draw_backtest_of_many <- function(scores, coverage, ...) {
  data <- naive_data(scores)
  with_panels(c(2L, 2L), NULL, {
    graphics::layout(matrix(c(1L, 2L, 3L, 3L), 2L), widths = c(1, 1.3))
    span <- range(1, data$by_lead$value, finite = TRUE) + c(-0.25, 0.05)
    draw_by_lead(data$by_lead, span, list(main = "Error relative to naive", ylab = ""), ...)
    graphics::abline(h = 1, lty = 3, col = ink$frame)
    coverage()
    draw_worst_series(data$worst, data$title)
  })
}

# A series that naive forecast exactly has an infinite ratio, whose bar runs to the edge.
draw_worst_series <- function(worst, title) {
  rows <- rev(seq_len(nrow(worst)))
  edge <- 1.05 * max(1, worst$value[is.finite(worst$value)])
  widest <- max(0.45, graphics::strwidth(worst$series, "inches", cex = 0.85))
  graphics::par(mai = graphics::par("mai") + c(0, widest - 0.45, 0, 0))
  graphics::barplot(
    pmin(worst$value[rows], edge),
    names.arg = worst$series[rows], horiz = TRUE, las = 1, border = NA, xlim = c(0, edge), cex.names = 0.85,
    col = ifelse(worst$value[rows] > 1, ink$contrast, ink$band), xlab = "MAE relative to naive"
  )
  graphics::abline(v = 1, lty = 3, col = ink$data)
  graphics::mtext(title, line = 0.5, adj = 1, cex = 0.87)
}
