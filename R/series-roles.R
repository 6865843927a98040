# Which column of a table holds the times, and which the values. One series is a table with no key, so these rules serve
# series-columns.R and batch-columns.R alike. `id` is NULL, or numbers the series to which each row belongs.

time_names <- c(
  "year", "years", "yr", "date", "dates", "time", "t", "month", "quarter", "week", "day", "hour", "period", "index",
  "ds", "timestamp", "datetime", "yearmonth", "yyyymm", "yyyymmdd", "time_period", "date_time", "jahr", "datum",
  "fecha", "anno", "annee"
)

# The position of the time column, by its contents, else its name, else its spacing; empty if there is none. A column
# that never changes is the time only if no other is. `spaced(columns)` finds it by its spacing.
time_column <- function(columns, arg, spaced = evenly_spaced_column) {
  for (among in list(which(!vapply(columns, is_label, NA)), seq_along(columns))) {
    at <- finest_times(columns, among, arg)
    if (length(at) == 0L) at <- among[lower_case(names(columns))[among] %in% time_names]
    if (length(at) == 1L) {
      return(at)
    }
  }
  spaced(columns)
}

# Other columns of times are coarser, or stamps of an update.
finest_times <- function(columns, among, arg) {
  at <- among[vapply(columns[among], holds_times, NA)]
  if (length(at) > 1L) {
    distinct <- vapply(columns[at], function(column) length(unique(column)), 0L)
    at <- at[distinct == max(distinct)]
  }
  if (length(at) == 2L) at <- at[start_of_span(columns[at]) %||% TRUE]
  if (length(at) > 1L) {
    abort(
      "time", "`", arg, "` has several columns of times: ", backticked(names(columns)[at]),
      ". Keep one column of times, or for many series name it in `time`."
    )
  }
  at
}

# Which of two columns has the starts of periods whose ends the other has; NULL if they are no such pair.
start_of_span <- function(columns) {
  rows <- first_appearances(columns[[1L]])
  times <- attempt(lapply(columns, function(column) as_times(column[rows], "x")))
  if (inherits(times, "error") || !identical(class(times[[1L]]), class(times[[2L]]))) {
    return(NULL)
  }
  times <- lapply(times, function(one) as.double(one)[order(times[[1L]], na.last = NA)])
  Find(function(k) {
    ends <- times[[3L - k]]
    isTRUE(all(ends >= times[[k]], ends[-length(ends)] <= times[[k]][-1L]))
  }, 1:2)
}

# Which of two columns holds the times, by its spacing. Times come first by custom, so the second must look like years
# or dates, or stand beside fractions.
evenly_spaced_column <- function(columns) {
  if (length(columns) != 2L) {
    return(NULL)
  }
  columns <- lapply(columns, function(column) {
    if (mostly(column, "^[0-9.]+$")) read_decimal(clean_text(column), ".", ",") else column
  })
  even <- vapply(columns, is_evenly_spaced, NA)
  dated <- vapply(columns, function(column) is.numeric(column) && (is_year(column) || is_date_code(column)), NA)
  candidates <- c(which(even & dated), which(even & c(TRUE, !is_whole(columns[[1L]]))))
  utils::head(candidates, 1L)
}

is_evenly_spaced <- function(column) {
  if (!is.numeric(column)) {
    return(FALSE)
  }
  times <- sort(decode_numbers(as.double(column[is.finite(column)])))
  length(times) > 0L && !anyDuplicated(times) && grid_cover(times) >= 0.9
}

# The column of whole numbers that counts within every series.
counting_column <- function(columns, id) {
  found <- which(vapply(columns, holds_numbers, NA) & vapply(columns, counts_within, NA, id))
  if (length(found) == 1L) found
}

counts_within <- function(column, id) {
  is.numeric(column) && !anyNA(column) && (!is_row_number(column) || is_year(column)) &&
    is_evenly_spaced(unique(column)) && !anyDuplicated(group_numbers(list(column), id))
}

# The positions of the columns that could hold the values. Beside others, a column of numbers is ruled out if it is a
# coarser time, numbers the rows, or never changes within a series.
value_columns <- function(columns, id = NULL) {
  numbers <- which(vapply(columns, holds_numbers, NA))
  if (length(numbers) < 2L) {
    return(numbers)
  }
  plausible <- unlist(Map(could_hold_values, columns[numbers], names(columns)[numbers], list(id)))
  if (any(plausible)) numbers[plausible] else numbers
}

could_hold_values <- function(column, name, id) {
  keyed <- !is.null(id)
  counts <- is_row_number(column) && (keyed || is_counter_name(name))
  !any(lower_case(name) %in% time_names, counts, keyed && is_constant_within(column, id))
}

is_row_number <- function(column) is.numeric(column) && length(column) > 2L && isTRUE(all(diff(column) == 1))

is_counter_name <- function(names) is_made_up(names) | grepl("^(_?id|no|nr|obs|row.*|index)$", lower_case(names))

is_constant_within <- function(column, id) max(group_numbers(list(column), id)) == max(id)
