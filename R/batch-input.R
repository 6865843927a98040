# Many series as list(keys, take): a data frame with a row for each series, and a function that takes some of
# them for `inputs_of()`. Series are cut out only when their turn comes, so the data are never held twice.

# `given` has the names of the `key`, `time`, `value` and `xreg` columns.
as_collection <- function(data, given, new_data) {
  if (!is.null(new_data) && is.null(given$xreg)) {
    abort("argument", "`new_data` holds the future of regressors. Name their columns in `xreg`.")
  }
  if (is.data.frame(data)) {
    return(table_collection(data, given, new_data))
  }
  if (!is.null(unlist(given))) abort("argument", "`key`, `time`, `value` and `xreg` apply only to a data frame.")
  columns <- is.numeric(data) && length(dim(data)) == 2L
  if (!columns && !is.list(data)) {
    abort_argument("data", "a data frame, a tsibble, a multivariate ts or a named list", data)
  }
  count <- if (columns) ncol(data) else length(data)
  names <- (if (columns) colnames(data) else names(data)) %||% as.character(seq_len(count))
  if (anyDuplicated(names) > 0L) {
    abort(
      "data", "Several series are named ", backticked(unique(names[duplicated(names)])), ". Give each its own name."
    )
  }
  take <- if (columns) function(which) lapply(which, function(j) data[, j]) else function(which) unclass(data)[which]
  list(keys = new_frame(list(series = names)), take = take)
}

# What is taken from a table is a `bj_slice`: its columns at the rows of some groups, one group after another, and each
# series' `group` and `column`. That is quick to cut and to send.
table_collection <- function(data, given, new_data) {
  roles <- column_roles(data, given)
  arg <- if (is.null(roles$numbers)) "data" else numbered_arg("data", roles$numbers)
  groups <- grouped_rows(roles$id, max(roles$id))
  roles$id <- NULL
  values <- lapply(roles$columns[roles$value], numbers_if_possible, arg)
  times <- times_if_possible(roles$columns[roles$time], arg)
  future_of <- future_rows_by_key(roles, groups$first, new_data)
  take <- function(which) {
    group <- (which - 1L) %/% length(values) + 1L
    column <- (which - 1L) %% length(values) + 1L
    rows <- groups$of(unique(group))
    slice <- list(
      group = match(group, unique(group)), column = match(column, unique(column)), sizes = groups$sizes[unique(group)],
      numbers = roles$numbers[rows] %||% rows, values = lapply(values[unique(column)], `[`, rows),
      times = if (!is.null(times)) times[rows], xreg = lapply(roles$columns[roles$xreg], `[`, rows),
      future = lapply(unique(group), future_of)
    )
    `oldClass<-`(slice, "bj_slice")
  }
  first <- rep(groups$first, each = length(values))
  keys <- lapply(roles$columns[roles$labels], `[`, first)
  if (length(keys) == 0L || length(values) > 1L) keys <- c(keys, list(series = rep_len(roles$value, length(first))))
  list(keys = new_frame(keys), take = take)
}

# The input of each series that was taken. One from a table is a list of class `bj_rows`: the `numbers` of its rows and
# their `values`, `times` and `xreg`, the `name` of the values, and the same for the `future`.
inputs_of <- function(taken) {
  if (!inherits(taken, "bj_slice")) {
    return(taken)
  }
  slice <- unclass(taken)
  before <- cumsum(slice$sizes) - slice$sizes
  Map(function(group, column) {
    group_rows <- before[group] + seq_len(slice$sizes[group])
    input <- list(
      numbers = slice$numbers[group_rows], values = slice$values[[column]][group_rows], times = slice$times[group_rows],
      name = names(slice$values)[column], xreg = lapply(slice$xreg, `[`, group_rows), future = slice$future[[group]]
    )
    `oldClass<-`(input, "bj_rows")
  }, slice$group, slice$column)
}

# Text is read once for all series. If that fails, each is left to fail or not by itself.
numbers_if_possible <- function(column, arg) {
  if (is_text(column)) tryCatch(parse_numbers(column, arg), boxjenkins_error = function(error) column) else column
}

times_if_possible <- function(columns, arg) {
  if (length(columns) == 0L) {
    return(NULL)
  }
  column <- columns[[1L]]
  first <- first_appearances(column)
  given <- column[first]
  decoded <- decode_serials(given, names(columns), arg)
  read <- tryCatch(as_times(decoded, numbered_arg(arg, first)), boxjenkins_error = function(error) decoded)
  unchanged <- identical(read, given) || (is.integer(given) && identical(read, as.double(given)))
  if (unchanged) column else read[match_in_blocks(column, given)]
}

# A function that gives the rows of `new_data` for a group of the data: their `numbers`, `times` and `xreg`.
# `first` has a row of the data for each group.
future_rows_by_key <- function(roles, first, new_data) {
  if (is.null(new_data)) {
    return(function(group) NULL)
  }
  if (!is.data.frame(new_data)) abort_argument("new_data", "a data frame", new_data)
  columns <- frame_table(new_data, "new_data")$columns
  parts <- intersect(roles$sources, names(columns))
  absent <- setdiff(c(roles$key, roles$xreg, if (length(parts) == 0L) roles$sources), names(columns))
  if (length(absent) > 0L) {
    abort("argument", "`new_data` lacks ", backticked(absent), ". Give it the key, time and `xreg` columns of `data`.")
  }
  joined <- join_times(columns[parts], 1L)
  times <- times_if_possible(joined[if (length(joined) > 1L) roles$time else seq_along(joined)], "new_data")
  both <- group_numbers(Map(
    function(past, new) c(as.character(past[first]), as.character(new)), roles$columns[roles$key], columns[roles$key]
  ))
  rows_of <- grouped_rows(both[-seq_along(first)] %||% rep(1L, nrow(new_data)), length(first))$of
  function(group) {
    group_rows <- rows_of(group)
    xreg <- lapply(columns[roles$xreg], `[`, group_rows)
    list(numbers = group_rows, times = if (!is.null(times)) times[group_rows], xreg = xreg)
  }
}

# The `series` of any input, and for rows of a table its `xreg`.
read_input <- function(input) {
  if (!inherits(input, "bj_rows")) {
    return(list(series = as_series(input)))
  }
  arg <- numbered_arg("data", input$numbers)
  values <- check_observed(without_codes(as_numbers(input$values, arg), arg), arg)
  observations <- timed_values(values, if (!is.null(input$times)) as_times(input$times, arg), arg)
  series <- place_observations(observations, arg)
  series$name <- column_label(input$name)
  if (length(input$xreg) == 0L) {
    return(list(series = series))
  }
  rows <- rows_at(seq_along(series$values), observations, series, arg) %||% seq_along(values)
  coding <- regressor_coding(input$xreg, rows, "xreg")
  xreg <- without_regressor_codes(code_regressors(input$xreg, rows, coding, arg), numbered_arg(arg, rows))
  list(series = series, xreg = structure(xreg, coding = coding))
}

# The row of timed observations at each of these positions of a series; NULL if they have no times.
rows_at <- function(positions, observations, series, arg) {
  if (!is.null(observations$times)) {
    observations$rows[match(positions, locate_input(series, observations, arg, by_period = TRUE))]
  }
}

# The regressors of the `h` periods after an input's series.
read_future <- function(future, data, h) {
  arg <- numbered_arg("new_data", future$numbers)
  positions <- length(data$series$values) + seq_len(h)
  rows <- if (is.null(future$times) || length(future$numbers) == 0L) {
    seq_along(future$numbers)[seq_len(h)]
  } else {
    timed <- timed_values(numeric(length(future$numbers)), as_times(future$times, arg), arg)
    rows_at(positions, timed, data$series, arg)
  }
  if (anyNA(rows)) {
    abort(
      "regressor", "`new_data` has no row of this series for ", enumerate_times(data$series, positions[is.na(rows)]),
      ". Give one for each period ahead."
    )
  }
  code_regressors(future$xreg, rows, attr(data$xreg, "coding"), arg)
}

# The periods that a span of time has after each series. One that cannot be read gets a row for its problem.
span_horizons <- function(span, collection) {
  read_span(span, "h")
  vapply(seq_len(nrow(collection$keys)), function(i) {
    data <- attempt(read_input(inputs_of(collection$take(i))[[1L]]))
    if (inherits(data, "error")) 1L else check_horizon(span, data$series)
  }, 0L)
}

# A horizon for each series.
series_horizons <- function(h, collection) {
  if (!missing(h) && is_span(h)) {
    return(span_horizons(h, collection))
  }
  check_numbers(h, "h")
  keys <- collection$keys
  count <- nrow(keys)
  if (!is.null(names(h)) && length(h) > 1L) {
    labels <- Find(function(column) all(column %in% names(h)), keys) %||% keys[[1L]]
    absent <- setdiff(labels, names(h))
    if (length(absent) > 0L) {
      abort("argument", "`h` has no value named ", backticked(absent), ". Give one for each series.")
    }
    h <- h[as.character(labels)]
  }
  if (!length(h) %in% c(1L, count)) abort_argument("h", paste("one number, or one for each of", count, "series"), h)
  for (value in unique(h)) check_count(value, "h", 1L, limits$horizon)
  rep_len(as.integer(h), count)
}
