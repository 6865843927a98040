# Many series as a collection. Its `keys` are a data frame with a row for each series, and take(which) gives some of
# them for `inputs_of()`. Series are cut out only when their turn comes, so the data are never held twice. A collection
# from a table also has the names of its columns as `roles`, and its `span`, which batch-grid.R describes.

# `given` has the names of the `key`, `time`, `value` and `xreg` columns, any further `labels`, and the `recipe` of
# any formula.
as_collection <- function(data, given, new_data, absent = NA) {
  check_new_data(given, new_data)
  absent <- check_absent(absent)
  data <- as_frame_if_wide(data)
  if (is.data.frame(data)) {
    return(table_collection(roles_with_recipe(data, given), new_data, list(absent = absent)))
  }
  if (!is.null(unlist(given[names(given) != "labels"])) || !is.na(absent)) {
    abort("argument", "`key`, `time`, `value`, `xreg` and `absent` apply only to a data frame.")
  }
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
  list(keys = new_frame(list(series = names)), take = take, roles = NULL, span = NULL)
}

check_new_data <- function(roles, new_data) {
  if (!is.null(new_data) && length(c(roles$xreg, roles$recipe)) == 0L) {
    abort("argument", "`new_data` holds the future of regressors. Name their columns in `xreg` or `formula`.")
  }
}

# Later data, read by the `roles` and the `span` that an earlier collection of `count` series had.
later_collection <- function(data, roles, span, arg, count = 0L) {
  if (is.matrix(data) && !is.null(roles) && !is.null(rownames(data))) data <- as.data.frame(unclass(data))
  if (is.data.frame(data) != !is.null(roles)) {
    abort_argument(arg, if (is.null(roles)) "a list or a multivariate ts, as the data were" else "a data frame", data)
  }
  if (is.null(roles)) {
    return(as_collection(data, list(), NULL))
  }
  needed <- c(roles$key, roles$sources, roles$value, roles$xreg)
  table <- frame_table(data, arg)
  if (!all(needed %in% names(table$columns))) {
    table <- suppressMessages(as_long_table(table, arg, roles$key, 1L)) # a wide table may bring a single new column
    data <- new_frame(table$columns)
  }
  lacking <- setdiff(needed, names(table$columns))
  if (length(lacking) > 0L) {
    abort("argument", "`", arg, "` lacks ", backticked(lacking), ". Give it the columns that the data had.")
  }
  given <- list(key = as.character(roles$key), time = roles$sources, value = roles$value, xreg = roles$xreg)
  given <- c(given[lengths(given) > 0L | names(given) == "key"], list(recipe = roles$recipe))
  found <- suppressMessages(roles_with_recipe(data, given))
  found$labels <- roles$labels
  found$columns[setdiff(roles$labels, names(found$columns))] <- list(rep(NA, length(found$id)))
  found$readings <- roles$readings
  settled <- c(span %||% list(absent = NA), list(groups = count / length(roles$value)))
  table_collection(found, NULL, settled, earlier_table(roles, span))
}

# What is taken from a table is a `bj_slice`: its columns at the rows of some groups, one group after another, and each
# series' `group` and `column`. That is quick to cut and to send. `settled` has the value of an `absent` row. After an
# `earlier` table it is the span of that, with the number of its `groups`.
table_collection <- function(roles, new_data, settled, earlier = NULL) {
  arg <- if (is.null(roles$numbers)) "data" else numbered_arg("data", roles$numbers)
  groups <- grouped_rows(roles$id, max(roles$id))
  index <- times_if_possible(roles$columns[roles$time], arg, earlier, roles$id)
  roles$id <- NULL
  read <- lapply(stats::setNames(nm = roles$value), function(name) {
    numbers_if_possible(roles$columns[[name]], arg, roles$readings$values[[name]], !is.null(earlier))
  })
  values <- lapply(read, .subset2, "values")
  times <- index$times
  roles$readings <- list(time = index$reading, values = lapply(read, .subset2, "reading"))
  readings <- lapply(roles$value, column_reading, roles)
  span <- table_span(times, groups, settled)
  future_of <- future_rows_by_key(roles, groups$first, new_data, span)
  roles$columns[roles$xreg] <- lapply(roles$columns[roles$xreg], as_flag_if_possible)
  take <- function(which) {
    group <- (which - 1L) %/% length(values) + 1L
    column <- (which - 1L) %% length(values) + 1L
    rows <- groups$of(unique(group))
    slice <- list(
      group = match(group, unique(group)), column = match(column, unique(column)), sizes = groups$sizes[unique(group)],
      numbers = roles$numbers[rows] %||% rows, values = lapply(values[unique(column)], `[`, rows),
      times = if (!is.null(times)) times[rows], xreg = lapply(roles$columns[roles$xreg], `[`, rows),
      future = lapply(unique(group), future_of), span = span, readings = readings[unique(column)],
      recipe = roles$recipe
    )
    `oldClass<-`(slice, "bj_slice")
  }
  first <- rep(groups$first, each = length(values))
  keys <- lapply(roles$columns[roles$labels], `[`, first)
  if (length(keys) == 0L || length(values) > 1L) keys <- c(keys, list(series = rep_len(roles$value, length(first))))
  list(keys = new_frame(keys), take = take, roles = roles[intersect(kept_roles, names(roles))], span = span)
}

# Text with two values becomes a factor, so that a series which has only one of them knows of the other.
as_flag_if_possible <- function(column) {
  words <- if (is.character(column)) stats::na.omit(unique(clean_text(column[first_appearances(column)])))
  if (length(words) != 2L || looks_like_numbers(words) || looks_like_times(words)) {
    return(column)
  }
  factor(for_each_distinct(column, clean_text), sort(words, method = "radix"))
}

kept_roles <- c("key", "labels", "time", "sources", "value", "xreg", "readings", "recipe")

# The reading that all the series in one column of values share.
column_reading <- function(name, roles) {
  names <- if (length(roles$sources) > 0L) list(time_columns = roles$sources, value_column = name)
  joined_readings(roles$readings$time, c(roles$readings$values[[name]], names))
}

# What the times of a table settle for those of a later one.
earlier_table <- function(roles, span) {
  calendar <- span$template$calendar
  calendar$tz <- attr(span$last, "tzone")
  list(reading = roles$readings$time, calendar = calendar, last = span$last)
}

# The input of each series that was taken. One from a table is a list of class `bj_rows`: the `numbers` of its rows and
# their `values`, `times` and `xreg`, the same for the `future`, the `name` of the values, and the table's `span`,
# `reading` and `recipe`.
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
      name = names(slice$values)[column], xreg = lapply(slice$xreg, `[`, group_rows), future = slice$future[[group]],
      span = slice$span, reading = slice$readings[[column]]
    )
    input$recipe <- slice$recipe
    `oldClass<-`(input, "bj_rows")
  }, slice$group, slice$column)
}

# The `values` of a column and their `reading`. Text is read once for all series. If that fails, each is left to fail or
# not by itself. So are `later` rows whose decimal mark is not `known`, since their own series may settle it.
numbers_if_possible <- function(column, arg, known, later) {
  read <- if (is_text(column) && !(later && is.null(known$mark))) {
    tryCatch(parse_numbers(column, arg, list(reading = known)), boxjenkins_error = function(error) NULL)
  }
  list(values = read$values %||% column, reading = joined_readings(known, read$reading))
}

# The `times` of a list of one column, and their `reading`, read once if possible. `id` tells the series apart.
times_if_possible <- function(columns, arg, earlier, id) {
  if (length(columns) == 0L) {
    return(NULL)
  }
  column <- columns[[1L]]
  first <- first_appearances(column)
  given <- column[first]
  decoded <- decode_serials(given, names(columns), arg)
  read <- tryCatch(
    read_times(decoded, numbered_arg(arg, first), NULL, earlier),
    boxjenkins_error = function(error) if (isTRUE(error[["whole_table"]])) stop(error) else list(times = decoded)
  )
  inform_changing_offsets(read, earlier, arg)
  read$reading$dated_by <- read$reading$dated_by %||% dated_by_name(names(columns))
  unchanged <- identical(read$times, given) || (is.integer(given) && identical(read$times, as.double(given)))
  read$times <- if (unchanged) column else read$times[match_in_blocks(column, given)]
  read <- on_clock_of(read, earlier, arg, id)
  list(times = read$times, reading = joined_readings(earlier$reading, read$reading))
}

# As `read_observations()`, for the rows of one series.
observations_of <- function(rows, arg, earlier = NULL) {
  earlier$reading <- joined_readings(earlier$reading, rows$reading)
  values <- read_values(rows$values, arg, earlier, of_table = TRUE)
  index <- if (!is.null(rows$times)) read_times(rows$times, arg, NULL, earlier)
  reading <- joined_readings(earlier$reading, c(values$reading, index$reading))
  c(timed_values(values$values, index$times, arg), list(reading = reading))
}

# The `series` of any input, and for rows of a table its `xreg`, with the `columns` that those were coded from. An input
# of class `bj_data` has been read already.
read_input <- function(input, earlier = NULL) {
  if (inherits(input, "bj_data")) {
    data <- unclass(input)
    if (!is.null(data$columns)) {
      data$xreg <- coded_columns(data$columns, seq_along(data$series$values), data$recipe, "data")
    }
    return(data)
  }
  if (inherits(input, "bj_kept")) {
    return(if (is.null(input$model)) read_input(input$input) else kept_data(model_of(input)))
  }
  if (!inherits(input, "bj_rows")) {
    return(list(series = as_series(input, earlier = earlier)))
  }
  arg <- numbered_arg("data", input$numbers)
  observations <- observations_of(input, arg, earlier)
  check_observed(observations$values, arg)
  series <- place_in_table(observations, input$span, arg)
  series$name <- column_label(input$name)
  if (length(input$xreg) == 0L) {
    return(list(series = series))
  }
  rows <- rows_at(seq_along(series$values), observations, series, arg) %||% seq_along(observations$values)
  if (anyNA(rows) && fills_absent(input$span)) {
    warn("regressor", "A time without a row has no regressors, so it stays missing despite `absent`. Give it a row.")
  }
  list(
    series = series, xreg = coded_columns(input$xreg, rows, input$recipe, arg), columns = lapply(input$xreg, `[`, rows)
  )
}

coded_columns <- function(columns, rows, recipe, arg) {
  coding <- if (is.null(recipe)) regressor_coding(columns, rows, "xreg") else formula_coding(columns, rows, recipe, arg)
  code_regressors(columns, rows, coding, arg, of_table = TRUE)
}

# Whether the user gave a value for the times that have no row.
fills_absent <- function(span) !is.na(span$absent %||% NA)
