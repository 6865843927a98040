# The table of many forecasts, which is allocated once and filled in as they arrive.
#
# They arrive as parts. A part is about the series of a chunk that are at `which`, or about all, and has any of:
#   time            The times of one series' leads after another's.
#   columns, label  A matrix of the point forecast and the limits at those times, and each series' model.
#   problem         Why there is no forecast.
#   caveats         For a single series, texts named by their kind.

# keep(which, parts) takes the parts of a chunk, and finish(keys) gives the table.
new_outcomes <- function(h, level) {
  check_limit(sum(as.double(h)), limits$cells, "The number of forecasts", "Forecast the series in several calls.")
  first <- cumsum(h) - h + 1L
  names <- c("time", "forecast", limit_names(level))
  columns <- lapply(stats::setNames(names, names), function(name) rep(NA_real_, sum(h)))
  label <- rep(NA_character_, length(h))
  problem <- rep("The run was interrupted before this series.", length(h))
  caveats <- vector("list", length(h))
  types <- list() # the distinct attributes of times
  type <- integer(length(h))
  keep_part <- function(series, part) {
    rows <- sequence(h[series], first[series])
    if (!is.null(part$time)) {
      types <<- unique(c(types, list(attributes(part$time))))
      type[series] <<- Position(function(seen) identical(seen, attributes(part$time)), types)
      columns$time[rows] <<- part$time
    }
    for (j in seq_len(sum(dim(part$columns)[2L]))) columns[[j + 1L]][rows] <<- part$columns[, j]
    if (!is.null(part$caveats)) caveats[[series]] <<- part$caveats
    label[series] <<- as.character(part$label %||% NA)
    problem[series] <<- part$problem %||% NA
  }
  list(
    keep = function(which, parts) for (part in parts) keep_part(which[part$which %||% TRUE], part),
    finish = function(keys) {
      report_batch_caveats(caveats, keys)
      columns$time <<- typed_times(columns$time, types, type, h)
      keyed_table(keys, c(columns, list(model = rep(label, h), problem = rep(problem, h))), h)
    }
  )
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

keyed_table <- function(keys, columns, h) {
  taken <- names(keys) %in% names(columns) | duplicated(names(keys), fromLast = TRUE)
  names(keys) <- make.unique(ifelse(taken, paste0("key_", names(keys)), names(keys)))
  new_frame(c(lapply(keys, rep, h), columns))
}

# One condition for each kind of caveat, with the last series that it concerns.
report_batch_caveats <- function(caveats, keys) {
  texts <- unlist(caveats)
  series <- rep(seq_along(caveats), lengths(caveats))
  summary <- function(kind, what) {
    matching <- which(names(texts) == kind)
    label <- paste(vapply(keys, function(column) format(column[series[max(matching)]]), ""), collapse = ", ")
    paste0(what, " for ", length(matching), " of the series. For ", label, ": ", texts[[max(matching)]])
  }
  if ("data" %in% names(texts)) inform("data", summary("data", "The data needed care"))
  if ("regressor" %in% names(texts)) warn("regressor", summary("regressor", "A regressor was of no use"))
  report_caveats(unname(texts[names(texts) == "effect"]), "case")
}
