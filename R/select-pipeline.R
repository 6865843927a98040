# A `selection` goes through the steps of automatic modelling. It starts with the checked arguments and:
#   data, own     The data, on the local clock where that applies, and apart from them the user's series.
#   count         How many values are observed.
#   mixes_scales  Whether models of the logs are to join those of the series.
#   unfilled      The values with their gaps, if the data have those filled in.
# Each step adds what it settles, and its evidence to `decisions`, which select-report.R puts into words.

new_selection <- function(data, arguments, averaging) {
  check_optional <- function(name, check, ...) if (!is.null(arguments[[name]])) check(arguments[[name]], name, ...)
  data <- on_local_clock(data)
  selection <- list(
    period = check_optional("period", check_cycles), d = check_optional("d", check_count, limit = limits$differences),
    D = check_optional("D", check_seasonal_differences), ic = check_choice(arguments$ic, c("AICc", "AIC", "BIC"), "ic"),
    constant = check_optional("constant", check_flag),
    max_order = check_optional("max_order", check_count, limit = 12L),
    max_seasonal = check_count(arguments$max_seasonal, "max_seasonal", limit = 3L),
    lambda = if (!is.null(arguments$lambda)) check_lambda(arguments$lambda),
    calendar = check_flag(arguments$calendar %||% FALSE, "calendar"), outliers = check_optional("outliers", check_flag),
    effects = if (!is.null(arguments$effects)) place_effects(arguments$effects, data$series), user = data$user,
    count = sum(!is.na(data$series$values)), scale = NULL, orders = NULL, held = NULL,
    decisions = list(clock = !is.null(data$user))
  )
  data$user <- NULL
  if (!is.null(selection$effects)) data <- with_effects(data, selection$effects)
  selection$data <- if (anyNA(data$xreg)) without_empty_regressors(data, NULL) else data
  selection$mixes_scales <- averaging && is.null(selection$lambda) && logs_differ(data$series$values)
  if (is.numeric(selection$lambda)) selection$scale <- new_transform(data$series$values, selection$lambda, TRUE)
  if (has_few_gaps(selection)) with_gaps_filled(selection) else selection
}

# A few gaps in a long series make each candidate many times as slow, and filling them in hardly moves the choice.
# A filling that knows no regressors could pass for an outlier, though.
has_few_gaps <- function(selection) {
  plain <- is.null(selection$data$xreg) && is.null(selection$effects) && !selection$calendar && !isTRUE(selection$outliers)
  plain && selection$count > 5000L && length(inner_gaps(selection$data$series$values)) %in% seq_len(selection$count %/% 200L)
}

with_gaps_filled <- function(selection) {
  values <- selection$unfilled <- selection$data$series$values
  cycles <- c(if (is.numeric(selection[["period"]])) selection[["period"]], series_cycles(selection$data$series))
  period <- as.integer(round(utils::head(Filter(is_whole_period, cycles[cycles >= 2]), 1L)))
  orders <- noise_orders(period)
  ends <- range(values, na.rm = TRUE) # the logs need that
  selection$data$series$values[] <- pmin.int(pmax.int(cpp_roughly_filled(values, orders), ends[1L]), ends[2L])
  selection$decisions$filled <- length(inner_gaps(values))
  selection
}

# The data of the model that a selection leads to.
final_data <- function(selection) {
  data <- c(selection$data, selection["user"])
  if (!is.null(selection$unfilled)) data$series$values <- selection$unfilled
  data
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

# Over a narrow range the logs are as good as a line, and would only repeat the work.
logs_differ <- function(values) {
  ends <- range(values, na.rm = TRUE)
  ends[1L] > 0 && ends[2L] > 1.05 * ends[1L]
}

choose_scale <- function(selection) {
  if (length(selection$D) > max(1L, length(selection$periods))) {
    abort(
      "argument", "`D` has ", length(selection$D), " values, but the data support ",
      counted(length(selection$periods), "seasonal factor"), ". Give one value."
    )
  }
  selection$decisions$scale <- list(asked = selection$lambda)
  # Outside 0 to 1 forecasts can explode.
  if (is.character(selection$lambda)) selection["lambda"] <- list(pilot_lambda(selection$data, c(0, 1), c(selection$periods, 1L)[1L]))
  selection
}

# Adds the `scale`, and the `design` on which candidates compete. To keep that small, harmonics are `held` at a pilot's
# estimates, and each response is its tangent at the pilot's denominators, the `deltas`.
with_design <- function(selection) {
  level_free <- !isFALSE(selection$constant) || sum(selection[["d"]], selection$D) > 0L
  member <- list(scale = new_transform(selection$data$series$values, selection$lambda, level_free))
  selection["scale"] <- list(member$scale)
  if (has_responses(selection$data$effects)) {
    orders <- if (length(selection$periods) > 0L) pilot_orders(selection) else new_orders(1L, 1L, 1L, 1L)
    pilot <- suppressWarnings(estimate(selection$data, orders, fit_settings(lambda = selection$lambda)))
    member[c("coef", "transients")] <- pilot[c("coef", "transients")]
    selection$deltas <- unname(pilot$coef[all_denominator_terms(selection$data$effects)])
  }
  selection$design <- design_of(selection$data, member)
  selection["held"] <- list(NULL)
  if (length(selection$harmonic_columns) > 6L) with_harmonics_held(selection) else selection
}

with_harmonics_held <- function(selection) {
  design <- selection$design
  pilot <- noise_pilot(selection, design$xreg)
  data <- list(series = replace(selection$data$series, "values", list(design$values)), xreg = design$xreg)
  fit <- attempt(estimate(data, pilot$orders, fit_settings(fixed = pilot$coef[seq_len(count_arma(pilot$orders))])))
  selection["held"] <- list(if (!inherits(fit, "error")) intersect(selection$harmonic_columns, names(fit$coef)))
  if (length(selection$held) > 0L) {
    selection$design$values <- design$values - drop(design$xreg[, selection$held, drop = FALSE] %*% fit$coef[selection$held])
    selection$design["xreg"] <- list(omit_regressors(design$xreg, selection$held))
  }
  selection
}
