# The table of many forecasts, which is allocated once and filled in as they arrive.
#
# They arrive as parts. A part is about the series of a chunk that are at `which`, or about all, and has any of:
#   time               The times of one series' leads after another's.
#   total_time         For a single series, the times of its totals.
#   columns, label     A matrix of the point forecast and the limits at those times, and each series' model.
#   history            The `time` and `value` of the latest observations of one series after another, and each `count`.
#   problem            Why there is no forecast.
#   season             For a single series, as `season_of()` gives it.
#   warnings, caveats  For a single series, as `new_listener()` keeps them.

# A table keeps so much of each series for its plots: this many `horizons`, and at least so many `values`.
kept_history <- c(horizons = 3L, values = 24L)

history_length <- function(h) pmax.int(kept_history[["horizons"]] * h, kept_history[["values"]])

# The positions of a series that its history has.
history_positions <- function(n, h) max(1L, n - history_length(h) + 1L):n

history_of <- function(series, h) {
  at <- history_positions(length(series$values), h)
  list(time = as.double(series_times(series, at)), value = .subset(series$values, at), count = length(at))
}

# Columns of numbers with `room` rows for each series. put(series, counts, values) fills in the first rows of some, from
# a list with a vector or NULL for each column. get() gives the `columns` without the unused rows, and the `counts`.
new_store <- function(names, room, counts) {
  first <- cumsum(as.double(room)) - room + 1
  columns <- lapply(stats::setNames(nm = names), function(name) rep(NA_real_, sum(room)))
  list(
    put = function(series, used, values) {
      rows <- sequence(used, first[series])
      counts[series] <<- used
      for (j in which(lengths(values) > 0L)) columns[[j]][rows] <<- values[[j]]
    },
    get = function() {
      for (j in seq_along(columns)[any(counts < room)]) columns[[j]] <<- columns[[j]][sequence(counts, first)]
      list(columns = columns, counts = counts)
    }
  )
}

# keep(which, parts) takes the parts of a chunk, and finish() gives the table. `collection` has the `keys`, the `span`
# and the `roles` of the data.
new_outcomes <- function(h, job, collection) {
  check_limit(sum(as.double(h)), limits$cells, "The number of forecasts", "Forecast the series in several calls.")
  totals <- !is.null(job$options$total)
  forecasts <- new_store(c("time", "forecast", limit_names(job$level)), h, if (totals) pmin.int(h, 1L) else h)
  history <- new_store(c("time", "value"), history_length(h), 0L * h)
  label <- rep(NA_character_, length(h))
  problem <- rep(interrupted_note, length(h))
  caveats <- seasons <- vector("list", length(h))
  types <- list() # the distinct attributes of times
  type <- integer(length(h))
  keep_part <- function(series, part) {
    time <- if (totals) part$total_time else part$time
    if (!is.null(time)) {
      types <<- unique(c(types, list(attributes(time))))
      type[series] <<- Position(function(seen) identical(seen, attributes(time)), types)
      columns <- lapply(seq_len(sum(dim(part$columns)[2L])), function(j) part$columns[, j])
      forecasts$put(series, if (totals) length(time) else h[series], c(list(time), columns))
    }
    if (!is.null(part$history)) history$put(series, part$history$count, part$history[c("time", "value")])
    if (!is.null(part$caveats)) caveats[[series]] <<- part$caveats
    if (!is.null(part$season)) seasons[[series]] <<- part$season
    label[series] <<- as.character(part$label %||% NA)
    problem[series] <<- with_early_end_notes(problem_of(part), part, h[series], collection$span)
  }
  list(
    keep = function(which, parts) for (part in parts) keep_part(which[part$which %||% TRUE], part),
    finish = function() {
      report_batch_caveats(caveats, collection$keys)
      made <- forecasts$get()
      made$columns$time <- typed_times(made$columns$time, types, type, made$counts)
      problem <- joined_notes(problem, pooling_hints(seasons))
      texts <- list(model = rep(label, made$counts), problem = rep(problem, made$counts))
      table <- keyed_table(collection$keys, c(made$columns, texts), made$counts)
      new_forecast_table(table, collection, history$get(), job$options$total)
    }
  )
}

with_early_end_notes <- function(problem, part, h, span) {
  if (is.null(span) || is.null(part$columns)) {
    return(problem)
  }
  joined_notes(problem, early_end_notes(part$time, h, span))
}

# Each of two vectors of texts has NA where there is nothing to say.
joined_notes <- function(first, second) {
  first <- rep_len(as.character(first), length(second))
  at <- which(!is.na(second))
  replace(first, at, trimws(paste(replace(first[at], is.na(first[at]), ""), second[at])))
}

# One column of times: of their common type, or text if they have none.
typed_times <- function(times, types, type, h) {
  if (length(types) <= 1L) {
    return(if (length(unlist(types)) > 0L) `attributes<-`(times, types[[1L]]) else times)
  }
  as_text <- function(values, kind) {
    if (kind == 0L) as.character(values) else format(`attributes<-`(values, types[[kind]]))
  }
  unlist(Map(as_text, split(times, rep(seq_along(h), h)), type), use.names = FALSE)
}

# The `columns`, after the keys with each repeated so many times.
keyed_table <- function(keys, columns, counts) {
  taken <- names(keys) %in% names(columns) | duplicated(names(keys), fromLast = TRUE)
  names(keys) <- make.unique(ifelse(taken, paste0("key_", names(keys)), names(keys)))
  new_frame(c(lapply(keys, rep, counts), columns))
}

# One table from a data frame or NULL for each series. A column that some of them lack is NA there.
stacked_tables <- function(keys, tables) {
  counts <- vapply(tables, NROW, 0L)
  tables <- tables[counts > 0L]
  columns <- lapply(stats::setNames(nm = unique(unlist(lapply(tables, names)))), function(name) {
    parts <- lapply(tables, .subset2, name)
    known <- Find(function(part) !all(is.na(part)), parts) %||% Find(Negate(is.null), parts)
    parts <- Map(function(part, count) if (is.null(part)) rep(NA, count) else part, parts, counts[counts > 0L])
    values <- unlist(parts, use.names = FALSE)
    if (is.object(known)) `attributes<-`(values, attributes(unname(known))) else values
  })
  keyed_table(keys, columns, counts)
}

# A name for each row of some key columns, such as "North, 17".
key_labels <- function(keys) do.call(paste, c(unname(lapply(keys, key_text)), sep = ", "))

# One condition for each kind of caveat, with the last series that it concerns.
report_batch_caveats <- function(caveats, keys) {
  texts <- unlist(caveats)
  series <- rep(seq_along(caveats), lengths(caveats))
  summary <- function(kind, what) {
    matching <- which(names(texts) == kind)
    label <- key_labels(lapply(keys, `[`, series[max(matching)]))
    paste0(what, " for ", length(matching), " of the series. For ", label, ": ", texts[[max(matching)]])
  }
  if ("data" %in% names(texts)) inform("data", summary("data", "The data needed care"))
  if ("wild" %in% names(texts)) inform_wild(summary("wild", "A new value is far from the earlier ones"))
  if ("input" %in% names(texts)) inform("regressor", summary("input", "An input was known in advance"))
  if ("regressor" %in% names(texts)) warn("regressor", summary("regressor", "A regressor needed care"))
  report_caveats(unname(texts[names(texts) == "effect"]), "case")
}
