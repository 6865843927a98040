# What all plots share. The colours differ in lightness too, so they survive grey print and colour blindness.

ink <- list(
  data = "grey15", accent = "#0072B2", contrast = "#D55E00", forecast = "#004C78", band = "#5E9FCB", grid = "grey92",
  frame = "grey55"
)

# Opaque fills from the narrowest band to the widest, since not every device has transparency.
band_fills <- function(count, colour = ink$band) {
  grDevices::rgb(grDevices::colorRamp(c("white", colour))(seq(0.55, 0.25, length.out = count)), maxColorValue = 255)
}

# Starts a panel with a light grid. The user's graphical arguments take precedence over `labels`.
open_panel <- function(x, y, labels, ...) {
  y <- y[is.finite(y)]
  limits <- if (length(y) > 0L) range(y) else c(-1, 1)
  defaults <- list(ylim = limits, bty = "n", las = 1, font.main = 1)
  text <- utils::modifyList(as.list(labels), list(...))
  defaults$cex.main <- size_to_fit(text[["main"]], 1.05)
  defaults$cex.lab <- size_to_fit(text[["xlab"]], graphics::par("cex.lab"))
  arguments <- utils::modifyList(c(defaults[!names(defaults) %in% names(labels)], labels), list(...))
  arguments[c("type", "axes")] <- list("n", FALSE)
  do.call(graphics::plot, c(list(range(x), arguments$ylim), arguments))
  draw_axes(x, list(...))
}

# The `usual` size, or a smaller one at which text that is centred on a narrow panel is not cut off.
size_to_fit <- function(text, usual) {
  if (!is.character(text)) {
    return(usual)
  }
  room <- graphics::par("pin")[1L] + 2 * min(graphics::par("mai")[c(2L, 4L)])
  max(min(usual, 0.95 * room / graphics::strwidth(text, "inches")), 0.6 * usual)
}

# `given` are the user's graphical arguments.
draw_axes <- function(x, given) {
  across <- if (is.object(x)) {
    pretty(x[x >= graphics::par("usr")[1L] & x <= graphics::par("usr")[2L]])
  } else {
    graphics::axTicks(1L, given[["xaxp"]])
  }
  if (is.integer(x) && !is.object(x)) across <- across[across == round(across)] # leads and lags
  up <- graphics::axTicks(2L, given[["yaxp"]])
  graphics::abline(v = across, h = up, col = ink$grid)
  style <- given[intersect(names(given), axis_parameters)]
  draw <- function(...) do.call(graphics::axis, utils::modifyList(list(..., col = NA, col.ticks = ink$frame), style))
  if (!isFALSE(given[["axes"]])) {
    draw(side = 1L, at = across, labels = attr(across, "labels") %||% TRUE)
    labels <- if (graphics::par("ylog")) log_axis_labels(up) else axis_labels(up)
    draw(side = 2L, at = up, labels = labels, las = if (max(nchar(labels)) > 3L + any(up != round(up))) 0 else 1)
    graphics::box(col = ink$frame, bty = given[["bty"]] %||% "o")
  }
}

# An axis that reaches one of these is labelled in that unit.
large_numbers <- c(k = 1e5, M = 1e6, B = 1e9, T = 1e12)

# Large numbers as people write them, such as 250k or 9M, and never as 9e+06.
axis_labels <- function(values) {
  largest <- max(abs(values), 0, na.rm = TRUE)
  unit <- findInterval(largest, large_numbers)
  if (unit == 0L) {
    return(format(values, trim = TRUE, digits = 12L))
  }
  labels <- paste0(format(values / 1000^unit, trim = TRUE, digits = 12L), names(large_numbers)[unit])
  replace(labels, values == 0, "0")
}

# Values of very different sizes cannot share a unit or a number of decimals.
log_axis_labels <- function(values) vapply(values, axis_labels, "")

axis_parameters <- c("cex.axis", "col.axis", "font.axis", "family", "las", "mgp", "tck", "tcl", "xaxt", "yaxt")

# Runs `code` in a grid of panels, and puts the graphical parameters back.
with_panels <- function(grid, title, code) {
  before <- graphics::par(c("mfrow", "cex", "mex", "mar", "oma", "mgp", "tcl", "xlog", "ylog", "usr", "xaxp", "yaxp"))
  on.exit(graphics::par(before))
  graphics::par(mfrow = grid, mar = c(3.2, 3.8, 2, 1), oma = c(0, 0, if (is.null(title)) 0 else 1.6, 0))
  graphics::par(mgp = c(2.1, 0.55, 0), tcl = -0.3, cex = 0.83)
  force(code)
  if (!is.null(title)) graphics::mtext(title, outer = TRUE, font = 2, line = 0.2, cex = 0.95)
}

# The arguments among `...` that style lines and points, over some defaults.
mark_style <- function(defaults, ...) {
  given <- list(...)
  utils::modifyList(defaults, given[intersect(names(given), c("col", "lwd", "lty", "pch", "cex", "bg"))])
}

# A line, with a point for each value that gaps leave alone.
draw_series <- function(time, value, ...) {
  style <- mark_style(list(col = ink$data, pch = 20), ...)
  single <- which(!is.na(value) & is.na(c(NA, value[-length(value)])) & is.na(c(value[-1L], NA)))
  shown <- visible_points(time, value)
  for (piece in pieces_of(length(shown))) {
    do.call(graphics::lines, c(list(time[shown[piece]], value[shown[piece]]), style))
  }
  do.call(graphics::points, c(list(time[single], value[single]), style))
}

draw_band <- function(time, lower, upper, fill) {
  shown <- sort(union(visible_points(time, lower), visible_points(time, upper)))
  for (piece in pieces_of(length(shown))) {
    at <- shown[piece]
    graphics::polygon(c(time[at], rev(time[at])), c(lower[at], rev(upper[at])), col = fill, border = fill)
  }
}

# Of the points that share a column of the panel, the first, last, lowest and highest draw the same line as all do.
# A missing one is kept where it breaks the line.
visible_points <- function(time, value) {
  if (length(value) <= 2000L) {
    return(seq_along(value))
  }
  per_inch <- max(200, grDevices::dev.size("px")[1L] / grDevices::dev.size("in")[1L])
  inches <- graphics::grconvertX(as.double(time), "user", "inches")
  column <- floor(per_inch * pmin(pmax(inches, -1), graphics::par("din")[1L] + 1))
  missing <- is.na(value)
  run <- cumsum(c(TRUE, diff(column) != 0 | diff(missing) != 0))
  ends <- which(!duplicated(run) | !duplicated(run, fromLast = TRUE))
  sort(union(ends, order(run, value)[ends]))
}

# Positions 1 to `count` in short pieces that share their ends. Devices take time with the square of a path's length.
pieces_of <- function(count, size = if (count > 2000L) 100L else count) {
  firsts <- seq.int(1L, max(1L, count - 1L), max(1L, size))
  lapply(firsts, function(first) seq.int(first, length.out = min(size + 1L, count - first + 1L)))
}

# Bars from zero, with dashed bounds.
draw_bars <- function(table, bounds, labels, ...) {
  open_panel(c(0, table$lag), c(0, table$value, bounds), c(labels, if (is.null(labels$xlab)) list(xlab = "Lag")), ...)
  graphics::abline(h = 0, col = ink$frame)
  graphics::abline(h = bounds, lty = 2, col = ink$accent)
  style <- mark_style(list(col = ink$data, lwd = if (nrow(table) > 80L) 1 else 2), ...)
  do.call(graphics::lines, c(list(table$lag, table$value, type = "h", lend = "butt"), style))
}
