# A `plan` goes through the steps of automatic modelling. It starts with the checked arguments and:
#   data, own     The data, on the local clock where that applies, and apart from them the user's series.
#   count         How many values are observed.
#   mixes_scales  Whether models of the logs are to join those of the series.
#   unfilled      The values with their gaps, if the data have those filled in.
# Each step adds what it settles, and its evidence to `decisions`, which select-report.R puts into words.

new_plan <- function(data, arguments, averaging) {
  check_optional <- function(name, check, ...) if (!is.null(arguments[[name]])) check(arguments[[name]], name, ...)
  data <- on_local_clock(data)
  plan <- list(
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
  if (!is.null(plan$effects)) data <- with_effects(data, plan$effects)
  plan$data <- if (anyNA(data$xreg)) without_empty_regressors(data, NULL) else data
  plan$mixes_scales <- averaging && is.null(plan$lambda) && logs_differ(data$series$values)
  if (is.numeric(plan$lambda)) plan$scale <- new_transform(data$series$values, plan$lambda, TRUE)
  if (has_few_gaps(plan)) with_gaps_filled(plan) else plan
}

# A few gaps in a long series make each candidate many times as slow, and filling them in hardly moves the choice.
# A filling that knows no regressors could pass for an outlier, though.
has_few_gaps <- function(plan) {
  plain <- is.null(plan$data$xreg) && is.null(plan$effects) && !plan$calendar && !isTRUE(plan$outliers)
  plain && plan$count > 5000L && length(inner_gaps(plan$data$series$values)) %in% seq_len(plan$count %/% 200L)
}

with_gaps_filled <- function(plan) {
  values <- plan$unfilled <- plan$data$series$values
  cycles <- c(if (is.numeric(plan[["period"]])) plan[["period"]], series_cycles(plan$data$series))
  period <- as.integer(round(utils::head(Filter(is_whole_period, cycles[cycles >= 2]), 1L)))
  orders <- noise_orders(period)
  ends <- range(values, na.rm = TRUE) # the logs need that
  plan$data$series$values[] <- pmin.int(pmax.int(cpp_roughly_filled(values, orders), ends[1L]), ends[2L])
  plan$decisions$filled <- length(inner_gaps(values))
  plan
}

# The data of the model that a plan leads to.
final_data <- function(plan) {
  data <- c(plan$data, plan["user"])
  if (!is.null(plan$unfilled)) data$series$values <- plan$unfilled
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

choose_scale <- function(plan) {
  if (length(plan$D) > max(1L, length(plan$periods))) {
    abort(
      "argument", "`D` has ", length(plan$D), " values, but the data support ",
      counted(length(plan$periods), "seasonal factor"), ". Give one value."
    )
  }
  plan$decisions$scale <- list(asked = plan$lambda)
  # Outside 0 to 1 forecasts can explode.
  if (is.character(plan$lambda)) plan["lambda"] <- list(pilot_lambda(plan$data, c(0, 1), c(plan$periods, 1L)[1L]))
  plan
}

# Adds the `scale`, and the `design` on which candidates compete. To keep that small, harmonics are `held` at a pilot's
# estimates, and each response is its tangent at the pilot's denominators, the `deltas`.
with_design <- function(plan) {
  level_free <- !isFALSE(plan$constant) || sum(plan[["d"]], plan$D) > 0L
  member <- list(scale = new_transform(plan$data$series$values, plan$lambda, level_free))
  plan["scale"] <- list(member$scale)
  if (has_responses(plan$data$effects)) {
    orders <- if (length(plan$periods) > 0L) pilot_orders(plan) else new_orders(1L, 1L, 1L, 1L)
    pilot <- suppressWarnings(estimate(plan$data, orders, fit_settings(lambda = plan$lambda)))
    member[c("coef", "transients")] <- pilot[c("coef", "transients")]
    plan$deltas <- unname(pilot$coef[all_denominator_terms(plan$data$effects)])
  }
  plan$design <- design_of(plan$data, member)
  plan["held"] <- list(NULL)
  if (length(plan$harmonic_columns) > 6L) with_harmonics_held(plan) else plan
}

with_harmonics_held <- function(plan) {
  design <- plan$design
  pilot <- noise_pilot(plan, design$xreg)
  data <- list(series = replace(plan$data$series, "values", list(design$values)), xreg = design$xreg)
  fit <- attempt(estimate(data, pilot$orders, fit_settings(fixed = pilot$coef[seq_len(count_arma(pilot$orders))])))
  plan["held"] <- list(if (!inherits(fit, "error")) intersect(plan$harmonic_columns, names(fit$coef)))
  if (length(plan$held) > 0L) {
    plan$design$values <- design$values - drop(design$xreg[, plan$held, drop = FALSE] %*% fit$coef[plan$held])
    plan$design["xreg"] <- list(omit_regressors(design$xreg, plan$held))
  }
  plan
}
