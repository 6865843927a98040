# A data frame from columns of equal length, without the cost of `data.frame()`.
new_frame <- function(columns, class = NULL) {
  attr(columns, "row.names") <- c(NA_integer_, -length(columns[[1L]])) # nolint: object_name_linter.
  oldClass(columns) <- c(class, "data.frame")
  columns
}

`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value
