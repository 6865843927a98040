# What a pooled average has borrowed from other series. It is part of the request, so a model that is taken out of its
# collection stands alone, and a refit borrows the same. It has any of:
#   pattern   Seasonal indices, as src/core/sharing/borrowed.h has them, with their `gain` and the `grid` of the series.
#   dynamics  The AR coefficients of the donors' changes.
#   effects   By the name of its column, what each driver does to the donors.
#   tilts     What their backtests say of each kind of view.
#   on_trial  TRUE if the series is fitted only for its own backtest, which is then the result.

# As the core reads it, for a series that may start at another time, and for the `columns` of its drivers.
core_borrowed <- function(borrowed, series, columns) {
  if (!is.null(borrowed$pattern)) {
    borrowed$pattern$shift <- borrowed$pattern$shift + periods_between(borrowed$pattern$grid, grid_of(series))
    if (is.na(borrowed$pattern$shift)) borrowed$pattern <- NULL
  }
  if (length(borrowed$effects) > 0L) {
    effects <- Map(replace, borrowed$effects, "driver", match(names(borrowed$effects), columns))
    borrowed$effects <- effects[names(effects) %in% columns]
  }
  borrowed
}

# The drivers that never change in this series, and whose effects only other series can show.
unmoved_drivers <- function(xreg, borrowed) {
  Filter(function(name) length(unique(stats::na.omit(xreg[, name]))) == 1L, intersect(colnames(xreg), borrowed))
}

borrowed_note <- function(average) {
  borrowed <- average$request$borrowed
  parts <- c(
    if (!is.null(borrowed$pattern)) "a seasonal pattern", if (length(borrowed$dynamics) > 0L) "an autoregression",
    sprintf("the effect of `%s`", names(borrowed$effects)),
    if (length(borrowed$tilts) > 0L) "the views' starting weights"
  )
  if (length(parts) > 0L) paste0("From the other series of its collection it has learnt ", enumerate(parts, 8L), ".")
}
