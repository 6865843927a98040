# Checks of scalar arguments. Each returns the value in the type that the rest of the code expects.

# The largest sizes accepted, checked before anything is allocated.
limits <- list(
  length = 1e8, order = 100L, seasonal_order = 10L, differences = 5L, period = 10000L, periods = 3L, lag = 20000L,
  regressors = 1000L, horizon = 1e6, joint_horizon = 20000L, input_horizon = 5000L, delay = 10000L,
  response_order = 30L, starts = 10000L, cells = 1e9, vector_series = 50L, vector_lags = 600L,
  searched_coefficients = 400L, vector_gaps = 3000L, vector_cells = 5e7, garch_order = 30L
)

abort_argument <- function(arg, wanted, value) {
  abort("argument", "`", arg, "` must be ", wanted, ", not ", describe_value(value), ".")
}

# R's own error for a missing argument has no class. `missing()` sees through a caller that passes its argument on.
abort_missing <- function(arg) abort("argument", "`", arg, "` is missing, and has no default. Give it a value.")

check_limit <- function(size, limit, what, remedy = "Use a smaller value.") {
  if (size > limit) {
    shown <- format(c(size, limit), big.mark = ",", scientific = size > 1e15, trim = TRUE)
    abort("limit", what, " is ", shown[1L], ", past the limit of ", shown[2L], ". ", remedy)
  }
}

is_number <- function(value) is.numeric(value) && length(value) == 1L && is.finite(value)

# With no `limit` of its own, a count beyond any series is cut to where small multiples of it do not overflow.
check_count <- function(value, arg, min = 0L, limit = .Machine$integer.max) {
  if (missing(value)) abort_missing(arg)
  if (!is_number(value) || value < min || value != round(value)) {
    abort_argument(arg, paste("one whole number of at least", min), value)
  }
  if (value > limit) check_limit(value, limit, paste0("`", arg, "`"))
  as.integer(min(value, 2 * limits$length))
}

check_number <- function(value, arg, above = -Inf) {
  if (!is_number(value) || value <= above) {
    abort_argument(arg, paste0("one finite number", if (above > -Inf) paste(" above", above)), value)
  }
  as.double(value)
}

check_probability <- function(value, arg) {
  if (!is_number(value) || value <= 0 || value >= 1) abort_argument(arg, "one number between 0 and 1", value)
  as.double(value)
}

check_numbers <- function(value, arg) {
  if (missing(value)) abort_missing(arg)
  if (!is.null(value) && !(is.numeric(value) && all(is.finite(value)))) {
    abort_argument(arg, "a vector of finite numbers", value)
  }
  as.double(value)
}

check_flag <- function(value, arg) {
  if (!is.logical(value) || length(value) != 1L || is.na(value)) abort_argument(arg, "TRUE or FALSE", value)
  value
}

# One of `choices`, in any case or by a unique prefix. The whole vector, as in a default, means the first.
check_choice <- function(value, choices, arg) {
  if (identical(value, choices[1L]) || identical(value, choices)) {
    return(choices[1L])
  }
  at <- if (is.character(value) && length(value) == 1L) pmatch(tolower(value), tolower(choices)) else NA
  if (is.na(at)) abort_argument(arg, paste("one of", toString(dQuote(choices, FALSE))), value)
  choices[at]
}

# Refuse whatever reached the caller's `...`, and suggest the argument that was probably meant.
check_dots_empty <- function(...) {
  if (...length() == 0L) {
    return(invisible())
  }
  given <- names(substitute(list(...)))[-1L]
  abort_unknown_argument(c(given[nzchar(given)], "")[1L], setdiff(names(formals(sys.function(-1L))), "..."))
}

# As `check_dots_empty()`, for methods that other code may call with arguments of its own. Those that are `idle` have
# nothing to change here.
warn_dots_unused <- function(..., idle = NULL) {
  if (...length() == 0L) {
    return(invisible())
  }
  accepted <- setdiff(names(formals(sys.function(-1L))), "...")
  for (name in setdiff(names(substitute(list(...)))[-1L] %||% "", idle)) {
    warn("argument", unknown_argument_message(name, accepted), " It has no effect.")
  }
}

# What R's own printing of lists and frames passes on.
printing_arguments <- c("digits", "quote", "na.print", "print.gap", "right", "max", "width", "useSource")
framing_arguments <- c("row.names", "optional", "stringsAsFactors", "check.names", "fix.empty.names")

abort_unknown_argument <- function(name, accepted) abort("argument", unknown_argument_message(name, accepted))

unknown_argument_message <- function(name, accepted) {
  listing <- paste0("The arguments are ", toString(accepted), ".")
  if (!nzchar(name)) {
    return(paste("There are too many unnamed arguments. Name them.", listing))
  }
  advice <- peer_advice[[name]]
  if (isTRUE(advice[1L] %in% accepted)) {
    return(paste0("There is no argument `", name, "`. ", advice[2L]))
  }
  distance <- utils::adist(name, accepted, ignore.case = TRUE)
  close <- min(distance) <= min(2L, nchar(name) - 1L, nchar(accepted[which.min(distance)]) - 1L) || min(distance) == 0L
  paste0(
    "There is no argument `", name, "`. ",
    if (close) paste0("Did you mean `", accepted[which.min(distance)], "`?") else listing
  )
}

check_level <- function(level) {
  if (!is.numeric(level) || length(level) == 0L || anyNA(level) || any(level <= 0 | level >= 100)) {
    abort_argument("level", "percentages between 0 and 100", level)
  }
  if (all(level < 1)) level <- 100 * level
  as.double(if (is.unsorted(level, strictly = TRUE)) sort(unique(level)) else level)
}
