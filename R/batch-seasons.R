# Which series of a collection are too short for the season that the others have, and so would gain by pooling.

# For an average: the `count` of its values, the longest cycle that its dates have `implied`, and the longest that it
# has `modelled`.
season_of <- function(model) {
  if (inherits(model, "bj_average")) {
    c(
      count = sum(!is.na(model$x)), implied = max(implied_cycles(series_of(model), model$request$arguments$period), 1),
      modelled = max(heaviest_member(model)$orders$period, joined_field(model$effects, "period"), 1)
    )
  }
}

# Few series show a cycle before they have seen it so many times.
cycles_to_show_season <- 2

# `seasons` has one of those or NULL for each series. The result is NA for a series that needs no hint. A season is the
# collection's if at least half of the series that are long enough have it.
pooling_hints <- function(seasons) {
  hints <- rep(NA_character_, length(seasons))
  known <- which(lengths(seasons) > 0L)
  figure <- function(name) vapply(seasons[known], .subset2, 0, name)
  count <- figure("count")
  modelled <- figure("modelled")
  for (alike in split(seq_along(known), figure("implied"))) {
    for (period in sort(setdiff(modelled[alike], 1))) {
      long <- count[alike] >= cycles_to_show_season * floor(period)
      has_it <- round(modelled[alike]) >= round(period)
      if (isTRUE(mean(has_it[long]) >= 0.5)) hints[known[alike[!long & !has_it]]] <- pooling_hint(period)
    }
  }
  hints
}

pooling_hint <- function(period) {
  paste0(
    "The series is too short to show the season of ", signif(period, 3L), " periods that the others have, so its ",
    "forecasts lack it. With `pool = TRUE` it would borrow theirs."
  )
}

# The entries, with a hint among the warnings of those at `which` that need one.
with_pooling_hints <- function(entries, which, pool) {
  hints <- if (isFALSE(pool %||% FALSE)) pooling_hints(lapply(entries, .subset2, "season"))
  for (i in intersect(which, which(!is.na(hints)))) entries[[i]]$warnings <- union(entries[[i]]$warnings, hints[i])
  entries
}
