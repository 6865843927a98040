# A table of forecasts is a data frame of class `bj_forecast_table`. Its attribute `about` has:
#   keys         A row for each series that the table had when it was made, under the names of its columns.
#   history      The `columns` of the latest times and values of one of those after another, and the `counts` of each.
#   roles, span  How the data were read, so that later rows can be read alike.
#   by           The keys by which its series are added up, or NULL.
#   total        What its rows are totals of, or NULL.

new_forecast_table <- function(table, collection, history, total) {
  keys <- stats::setNames(collection$keys, names(table)[seq_along(collection$keys)])
  about <- list(keys = keys, history = history, roles = collection$roles, span = collection$span, total = total)
  structure(table, about = about, class = c("bj_forecast_table", "data.frame"))
}

# What a table is about, unless it has lost a column that its methods need.
table_about <- function(table) {
  about <- attr(table, "about")
  if (!is.null(about) && all(c(names(about$keys), "time", "forecast") %in% names(table))) about
}

need_about <- function(table) {
  table_about(table) %||% abort("argument", "The table has lost a key, `time` or `forecast`. Keep those columns.")
}

#' @export
`[.bj_forecast_table` <- function(x, ...) {
  kept <- NextMethod()
  if (!is.data.frame(kept)) {
    return(kept)
  }
  attr(kept, "about") <- attr(x, "about")
  if (is.null(table_about(kept))) as.data.frame(kept) else kept
}

#' @export
as.data.frame.bj_forecast_table <- function(x, ...) {
  as.data.frame(structure(x, about = NULL, class = "data.frame"), ...)
}

# A long text would push the numbers apart, so it is shortened in the table and given below it.
#' @export
print.bj_forecast_table <- function(x, ...) {
  table <- as.data.frame(x)
  problems <- if (is.character(table[["problem"]])) unique(stats::na.omit(table$problem))
  if (length(problems) > 0L) table$problem <- ifelse(is.na(table$problem), "", match(table$problem, problems))
  print(table, ...)
  shown <- utils::head(problems, most_problems_shown)
  print_notes(c(
    sprintf("Problem %d: %s", seq_along(shown), shown),
    if (length(problems) > length(shown)) "The column `problem` has the others."
  ))
  invisible(x)
}

most_problems_shown <- 5L

# The position among `keys` of each row of `others`, by the text of the columns in that order; NA for a new one.
match_keys <- function(others, keys) {
  both <- group_numbers(Map(joined_keys, keys, others))
  count <- length(keys[[1L]])
  match(both[-seq_len(count)], both[seq_len(count)])
}

# Old and new values of a key as text that is equal where they are. Beside a number, text such as "007" is a number too.
joined_keys <- function(old, new) {
  text <- list(old = key_text(old), new = key_text(new))
  if (is_text(old) != is_text(new)) {
    numbers <- lapply(text, for_each_distinct, function(keys) read_decimal(clean_text(keys), ".", ","))
    equal <- match(numbers$new, numbers$old, incomparables = NA)
    respelt <- !is.na(equal) & !text$new %in% text$old
    text$new[respelt] <- text$old[equal[respelt]]
  }
  c(text$old, text$new)
}

# Whole numbers are written in full. R would write 100000 as 1e+05, and round a key of 16 digits.
key_text <- function(column) {
  if (!is.double(column) || is.object(column)) {
    return(as.character(column))
  }
  for_each_distinct(column, function(keys) {
    ifelse(is.finite(keys) & keys == round(keys), sprintf("%.0f", keys + 0), as.character(keys))
  })
}

# The columns of `keys` that tell series apart under these roles. The others are labels.
telling_keys <- function(keys, roles) {
  keys[c(match(roles$key, roles$labels), if (ncol(keys) > length(roles$labels)) ncol(keys))]
}

# The levels of a table's intervals, as they stand in the names of its columns.
table_levels <- function(table) sub("^lower_", "", grep("^lower_", names(table), value = TRUE))

#' Score a table of forecasts
#'
#' Compares the forecasts of many series with the values that followed.
#'
#' @param object A table from [forecast_many()], or from [forecast()][forecast.bj_models] of kept models.
#' @param x The later rows, in the form that the data had. Earlier rows may be among them. If the forecasts were made
#'   with `absent`, a time without a row has that value, up to the last time of `x`.
#' @param ... Gives a warning if it is not empty.
#' @return A data frame with a row for each series. An error is the actual value less the forecast.
#'
#' | Column | Content |
#' |---|---|
#' | The keys | Which series it is |
#' | `n` | How many forecasts had an actual value |
#' | `ME` | The mean error, which is positive if the forecasts were too low |
#' | `RMSE`, `MAE` | The root of the mean squared error, and the mean absolute error |
#' | `MAPE` | The mean absolute error in percent of the actual value |
#' | `coverage_80`, ... | The share of the actual values that lay inside each prediction interval |
#' @seealso [cross_validate()], which also compares with a naive forecast.
#' @examples
#' deaths <- cbind(mdeaths, fdeaths)
#' accuracy(forecast_many(window(deaths, end = c(1978, 12)), 12), deaths)
#' @export
accuracy.bj_forecast_table <- function(object, x, ...) {
  warn_dots_unused(...)
  if (missing(x)) abort_missing("x")
  about <- need_about(object)
  if (!is.null(about$total) || !is.null(about$by)) {
    abort("argument", "These are forecasts of totals. Score a table that was made without `total` and `by`.")
  }
  rows <- split(seq_len(nrow(object)), match_keys(object[names(about$keys)], about$keys))
  keys <- about$keys[as.integer(names(rows)), , drop = FALSE]
  later <- later_collection(x, about$roles[names(about$roles) != "xreg"], about$span, "x")
  found <- match_keys(telling_keys(keys, about$roles), telling_keys(later$keys, about$roles))
  history <- split(about$history$columns$value, factor(rep(seq_along(about$history$counts), about$history$counts)))
  actual <- Map(function(own, i, name) {
    input <- if (!is.na(i)) inputs_of(later$take(i))[[1L]]
    actual_at(object$time[own], input, later$span, list(values = history[[name]]))
  }, rows, found, names(rows))
  if (all(is.na(unlist(actual)))) {
    abort("time", "`x` has no value at the keys and times of the forecasts. Give the rows that followed the data.")
  }
  scored <- as.data.frame(object)[unlist(rows), ]
  scored$actual <- unlist(actual, use.names = FALSE)
  keyed_table(keys, score_columns(scored, rep(seq_along(rows), lengths(rows)), percent = TRUE), 1L)
}

# The values that one series' later rows have at these times. `input` is NULL if it has none.
actual_at <- function(times, input, span, earlier) {
  series <- if (!is.null(input)) attempt(read_input(input, earlier))[["series"]]
  at <- if (is.null(series)) {
    NULL
  } else if (is.character(times)) {
    match(times, format(series_times(series)))
  } else {
    locate_input(series, list(times = times), "x", by_period = TRUE)
  }
  if (is.null(at)) at <- rep(if (is.null(input)) 0 else NA, length(times))
  inside <- at >= 1 & at <= length(series$values)
  absent <- if (!is.null(span)) ifelse(as.double(times) <= as.double(span$last) + 1e-6, span$absent, NA) else NA
  ifelse(inside, as.double(series$values)[ifelse(inside, at, NA)], absent)
}

# The errors of the `forecast` column against the `actual` one, and the coverage of the limits, in each `group` of rows.
score_columns <- function(table, group, percent = FALSE) {
  scores <- error_measures(table$actual, table$forecast, group)[c("n", "ME", "RMSE", "MAE", if (percent) "MAPE")]
  for (level in table_levels(table)) {
    inside <- table$actual >= table[[paste0("lower_", level)]] & table$actual <= table[[paste0("upper_", level)]]
    scores[[paste0("coverage_", level)]] <- group_means(inside, group)
  }
  scores
}
