# A data frame from columns of equal length, without the cost of `data.frame()`.
new_frame <- function(columns, class = NULL) {
  attr(columns, "row.names") <- c(NA_integer_, -length(columns[[1L]])) # nolint: object_name_linter.
  oldClass(columns) <- c(class, "data.frame")
  columns
}

# The field `name` of each of these lists, one after another.
joined_field <- function(lists, name) unlist(lapply(lists, .subset2, name), use.names = FALSE)

`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value

# A `portable` seed gives the same numbers whatever generator the process has chosen.
with_seed <- function(seed, code, portable = FALSE) {
  if (!is.null(seed)) {
    if (abs(check_number(seed, "seed")) > .Machine$integer.max) abort_argument("seed", "an integer", seed)
    if (!exists(".Random.seed", globalenv())) stats::runif(1L)
    before <- get(".Random.seed", globalenv())
    on.exit(assign(".Random.seed", before, globalenv())) # nolint: object_name_linter.
    if (portable) set.seed(seed, "default", "default", "default") else set.seed(seed)
  }
  code
}

chunks <- function(which, size) {
  lapply(seq_len(ceiling(length(which) / size)), function(i) which[((i - 1L) * size + 1L):min(i * size, length(which))])
}

# It is an ordinary data frame where the tibble package is absent.
new_tibble <- function(columns) new_frame(as.list(columns), c("tbl_df", "tbl"))

zero_unless_finite <- function(values) if (is.finite(sum(values))) values else replace(values, !is.finite(values), 0)
