# The options of automatic modelling, which are checked once. A fitter may then settle any that the user left open.
#
# They are the arguments of `auto_arima()`, where NULL leaves a choice open, and:
#   averaging  Whether the models are to be averaged, and not one of them chosen.
#   allowed    NULL, or the models that a fable formula allows. See `allowed_models()`.

automatic_options <- function(arguments, averaging = FALSE, allowed = NULL) {
  optional <- function(name, check, ...) if (!is.null(arguments[[name]])) check(arguments[[name]], name, ...)
  list(
    period = optional("period", check_cycles), d = optional("d", check_count, limit = limits$differences),
    D = optional("D", check_seasonal_differences), ic = check_choice(arguments$ic, c("AICc", "AIC", "BIC"), "ic"),
    constant = optional("constant", check_flag), max_order = optional("max_order", check_count, limit = 12L),
    max_seasonal = check_count(arguments$max_seasonal, "max_seasonal", limit = 3L),
    lambda = if (!is.null(arguments$lambda)) check_lambda(arguments$lambda),
    calendar = check_flag(arguments$calendar %||% FALSE, "calendar"), outliers = optional("outliers", check_flag),
    effects = arguments$effects, averaging = averaging, allowed = allowed
  )
}

check_cycles <- function(period, arg) {
  positive <- is.numeric(period) && length(period) > 0L && all(is.finite(period) & period > 0)
  if (!positive && !identical(period, "auto")) abort_argument(arg, "one or more numbers above 0, or \"auto\"", period)
  period
}

check_seasonal_differences <- function(values, arg) {
  if (length(values) == 0L) abort_argument(arg, "one whole number, or one for each period", values)
  vapply(values, check_count, 0L, arg, 0L, limits$differences, USE.NAMES = FALSE)
}
