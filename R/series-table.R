# Take any container apart. Returns list: `columns` (a list of vectors, named if `x` had names), `rows` (their length),
# and where the container has them `index` (a vector of times), its `index_name`, `tsp`, `row_names` (text) and
# `row_labels` (any type).
as_table <- function(x, arg) {
  if (is.data.frame(x)) {
    return(if (inherits(x, "tbl_ts")) tsibble_table(x, arg) else frame_table(x, arg))
  }
  if (inherits(x, "zoo")) {
    package <- if (inherits(x, "xts")) "xts" else "zoo"
    need_package(package, paste0("to read `", arg, "`"))
    return(list(columns = split_columns(zoo::coredata(x)), rows = NROW(x), index = zoo::index(x)))
  }
  if (!(is.atomic(x) || is.null(x)) || length(dim(x)) > 2L) {
    abort_argument(arg, "a numeric vector, matrix, time series or data frame", x)
  }
  list(columns = split_columns(x), rows = NROW(x), tsp = attr(x, "tsp"))
}

split_columns <- function(x) {
  if (length(dim(x)) < 2L) {
    return(list(x))
  }
  x <- unclass(x)
  columns <- vector("list", dim(x)[2L])
  for (j in seq_along(columns)) columns[[j]] <- x[, j]
  names(columns) <- valid_names(dimnames(x)[[2L]])
  columns
}

# A Latin-1 header that was read as UTF-8 breaks every function on text.
valid_names <- function(names) if (is.null(names) || all(validUTF8(names))) names else valid_text(names)

frame_table <- function(x, arg) {
  columns <- unclass(x)
  attributes(columns) <- list(names = valid_names(names(columns) %||% character(length(columns))))
  for (column in columns) {
    if (is.list(column) || is.matrix(column)) {
      columns <- do.call(c, unname(Map(flatten_column, columns, names(columns), arg)))
      break
    }
  }
  row_names <- .row_names_info(x, 0L)
  list(
    columns = columns, rows = .row_names_info(x, 2L), row_names = if (is.character(row_names)) row_names,
    row_labels = if (!anyNA(row_names)) row_names
  )
}

# A named list of the plain vectors in one column of a data frame.
flatten_column <- function(column, name, arg) {
  if (inherits(column, "POSIXlt")) column <- as.POSIXct(column)
  if (is.list(column)) {
    abort("data", "Column `", name, "` of `", arg, "` is a list. Make it a plain vector, as with unlist().")
  }
  parts <- split_columns(column)
  stats::setNames(parts, if (length(parts) == 1L) name else paste0(name, names(parts) %||% seq_along(parts)))
}

tsibble_table <- function(x, arg) {
  need_package("tsibble", paste0("to read `", arg, "`"))
  if (tsibble::n_keys(x) > 1L) {
    abort(
      "data", "`", arg, "` holds ", tsibble::n_keys(x), " series, told apart by ", backticked(tsibble::key_vars(x)),
      ". Filter it to one, or use forecast_many()."
    )
  }
  columns <- frame_table(x, arg)$columns
  name <- tsibble::index_var(x)
  list(columns = columns[tsibble::measured_vars(x)], rows = nrow(x), index = columns[[name]], index_name = name)
}

# The times that a container holds apart from its columns, as a list of one column; or NULL.
index_column <- function(table) {
  if (!is.null(table$index)) stats::setNames(list(table$index), table$index_name %||% "time")
}
