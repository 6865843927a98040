#' A data frame from columns of equal length, without the cost of `data.frame()`
#' @param columns Named list.
#' @param class Character vector of classes to put first.
#' @noRd
new_frame <- function(columns, class = NULL) {
  attr(columns, "row.names") <- .set_row_names(length(columns[[1L]])) # nolint: object_name_linter.
  oldClass(columns) <- c(class, "data.frame")
  columns
}

#' @param value Any object.
#' @param otherwise Any object.
#' @noRd
`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value
