# Plots of several series and of their models.

# A grid of more series than this would leave its panels no room.
most_series_drawn <- 6L

drawn_series <- function(names) {
  if (length(names) > most_series_drawn) inform("argument", "Only the first ", most_series_drawn, " series are drawn.")
  utils::head(names, most_series_drawn)
}

# Calls draw(row, column) in a panel for each pair of series.
draw_pairs <- function(names, title, draw) {
  names <- drawn_series(names)
  with_panels(rep(length(names), 2L), title, {
    graphics::par(mar = c(1.9, 2.8, 1.6, 0.5), cex = min(0.83, 2.8 / length(names)))
    for (row in names) for (column in names) draw(row, column)
  })
}

pair_labels <- function(main) list(main = fitted_to_panel(main), xlab = "", ylab = "", cex.main = 0.95)

#' @export
plot.bj_acf_matrices <- function(x, ..., main = paste(acf_label(attr(x, "type")), "of", attr(x, "name"))) {
  table <- as.data.frame(x)
  bounds <- if (attr(x, "type") != "covariance") white_noise_bounds(attr(x, "n"))
  limits <- if (!is.null(bounds)) list(ylim = range(table$value, bounds, na.rm = TRUE))
  draw_pairs(rownames(x), main, function(row, column) {
    labels <- pair_labels(if (row == column) row else paste(row, "with earlier", column))
    draw_bars(table[table$series == row & table$lagged == column, ], bounds, c(labels, limits), ...)
  })
  invisible(x)
}

#' @export
plot.bj_responses <- function(x, ..., main = responses_title(x)) {
  table <- x$table
  draw_pairs(unique(table$response), main, function(row, column) {
    own <- table[table$response == row & table$impulse == column, ]
    span <- unlist(table[table$response == row & (x$type != "unit" | table$impulse == column), 4:6])
    open_panel(own$lead, c(0, span), pair_labels(paste(row, "after a shock to", column)), ...)
    if (!is.null(x$level)) draw_band(own$lead, own$lower, own$upper, band_fills(2L)[2L])
    graphics::abline(h = 0, col = ink$frame)
    graphics::lines(own$lead, own$estimate, col = ink$forecast, lwd = 2)
  })
  invisible(x)
}

#' @export
plot.bj_variance_shares <- function(x, ..., main = paste("Each shock's share of the forecast errors in the", x$model)) {
  names <- unique(x$table$series)
  fills <- grDevices::hcl.colors(length(names) + 1L, "Viridis")[-1L]
  shown <- drawn_series(names)
  with_panels(grDevices::n2mfrow(length(shown)), main, {
    graphics::par(mar = c(3.2, 3.4, 1.8, 2 + 0.5 * min(max(nchar(names)), 12L)))
    for (name in shown) {
      shares <- matrix(100 * x$table$share[x$table$series == name], length(names), byrow = TRUE)
      graphics::barplot(
        shares, names.arg = seq_len(ncol(shares)), col = fills, border = NA, space = 0.1, las = 1, xlab = "Lead",
        ylab = "%", main = name, font.main = 1, ...
      )
      edge <- graphics::par("usr")
      graphics::legend(
        edge[2L], edge[4L], rev(cut_in_middle(names, 12L)), fill = rev(fills), border = NA, bty = "n", xpd = NA
      )
    }
  })
  invisible(x)
}

#' @export
plot.bj_varma <- function(x, ..., main = paste("Checks of the", as.character(x))) {
  errors <- varma_steps(as_varma(x))$standardized
  shown <- drawn_series(colnames(errors))
  time <- series_times(x$data$series)
  with_panels(grDevices::n2mfrow(length(shown) + 2L), main, {
    for (name in shown) {
      open_panel(time, errors[, name], list(main = paste("Standardised residuals of", name), xlab = "", ylab = ""), ...)
      graphics::abline(h = 0, col = ink$frame)
      draw_series(time, errors[, name], ...)
    }
    draw_portmanteau(x, ...)
    draw_inverse_roots(check_of_several(x), "Inverse roots")
  })
  invisible(x)
}

draw_portmanteau <- function(fit, ...) {
  test <- routine_portmanteau(fit)
  lags <- if (!is.null(test)) (fitted_lag_count(fit) %/% ncol(fit$x)^2 + 1L):test$lag
  open_panel(c(0L, 1L, lags), c(0, 1), list(main = "Portmanteau test, p-values", xlab = "Lag", ylab = ""), ...)
  graphics::abline(h = 0.05, lty = 2, col = ink$accent)
  graphics::points(lags, vapply(lags, function(lag) ljung_box(fit, lag)$p.value, 0), pch = 16, col = ink$data)
}

draw_inverse_roots <- function(check, main) {
  roots <- lapply(check$roots, function(roots) 1 / roots)
  roots$ar <- c(roots$ar, rep(1 + 0i, check$trends))
  reach <- max(1, Mod(unlist(roots))) * c(-1, 1)
  open_panel(reach, reach, list(main = main, xlab = "Real part", ylab = "Imaginary part", asp = 1))
  graphics::lines(exp(2i * pi * 0:200 / 200), col = ink$frame)
  graphics::points(Re(roots$ar), Im(roots$ar), pch = 16, col = ink$accent)
  graphics::points(Re(roots$ma), Im(roots$ma), pch = 4, lwd = 2, col = ink$contrast)
  if (length(roots$ma) > 0L) {
    graphics::legend("topright", c("AR", "MA"), pch = c(16, 4), col = c(ink$accent, ink$contrast), bty = "n")
  }
}

#' @export
plot.bj_varma_check <- function(x, ..., main = paste("Inverse roots of the", x$model)) {
  warn_dots_unused(...)
  draw_inverse_roots(x, main)
  invisible(x)
}

#' @export
plot.bj_granger <- function(x, ..., main = "Granger tests: p-values, shaded below 0.05") {
  warn_dots_unused(...)
  names <- union(x$cause, x$effect)
  across <- match(x$cause, names)
  down <- match(x$effect, names)
  with_panels(c(1L, 1L), NULL, {
    graphics::par(mar = c(3.2, 2.5 + 0.5 * min(max(nchar(names)), 16L), 2, 1))
    edges <- c(0.5, length(names) + 0.5)
    graphics::plot(
      edges, edges, "n", ylim = rev(edges), axes = FALSE, xlab = "Cause", ylab = "", main = main, font.main = 1
    )
    graphics::rect(across - 0.5, down - 0.5, across + 0.5, down + 0.5, border = "white", lwd = 2,
                   col = ifelse((x$p.value < 0.05) %in% TRUE, band_fills(1L), ink$grid))
    graphics::text(across, down, format_p(x$p.value), cex = min(1, 8 / length(names)))
    for (side in 1:2) graphics::axis(side, seq_along(names), cut_in_middle(names, 16L), FALSE, las = 1)
    graphics::mtext("Effect", 2L, graphics::par("mar")[2L] - 1.2, cex = graphics::par("cex"))
  })
  invisible(x)
}

#' @export
plot.bj_cointegration <- function(x, ..., main = paste("The most stable relation of", x$data.name)) {
  open_panel(x$time, x$relation, list(main = main, xlab = "", ylab = ""), ...)
  graphics::abline(h = mean(x$relation, na.rm = TRUE), lty = 2, col = ink$accent)
  draw_series(x$time, x$relation, ...)
  invisible(x)
}

#' @export
plot.bj_orders <- function(x, ..., main = "How far each criterion is above its lowest") {
  table <- as.data.frame(x)[!is.na(x$AICc), ]
  if (nrow(table) == 0L) abort("data", "No model could be fitted. The column `problem` says why.")
  orders <- table[grepl("^[pdqPDQ](_|$)", names(table))]
  differences <- key_labels(orders[grepl("^[dD]", names(orders))])
  varying <- Filter(function(column) length(unique(column)) > 1L, orders)
  if (length(varying) == 0L) varying <- orders[1L]
  excess <- vapply(
    table[c("AIC", "AICc", "BIC")], function(one) one - stats::ave(one, differences, FUN = min), table$AIC
  )
  rows <- seq_len(nrow(table))
  labels <- list(main = main, xlab = toString(names(varying)), ylab = "")
  open_panel(rows, c(0, 1.1 * excess), labels, xaxt = "n", ...)
  graphics::axis(1L, rows, key_labels(varying), col = NA, col.ticks = ink$frame)
  colours <- c(ink$accent, ink$data, ink$contrast)
  graphics::matpoints(
    rows, matrix(excess, ncol = 3L), if (length(varying) == 1L) "o" else "p", 1:3, pch = 15:17, col = colours
  )
  graphics::legend("top", c("AIC", "AICc", "BIC"), pch = 15:17, col = colours, horiz = TRUE, bty = "n")
  invisible(x)
}
