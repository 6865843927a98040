# A fractional difference on top of an ARIMA model. model-process.R describes the functions.

fractional_process <- list(
  fit = function(data, member, settings, presets, given) {
    for (arg in names(presets)) {
      d <- presets[[arg]][["d"]]
      if (isTRUE(abs(d) >= 0.5)) abort("argument", "`", arg, "` has d = ", d, ". It must be between -0.5 and 0.5.")
    }
    cpp_fit_fractional(
      transformed(data$series$values, member$scale), data$xreg, member$constant, member$orders, member$process,
      presets$fixed, arma_starts(member, presets, given), settings$starts %||% 0L, presets$init[["d"]] %||% NA_real_
    )
  },
  filter = function(design, member, sigma2, held, free) {
    cpp_fractional_filter(design$values, design$xreg, member, free)
  },
  steps = function(y, xreg, members, weights, lead) {
    if (lead > 1L) {
      refuse_process(members[[1L]], "Past forecasts beyond one lead", "Use cross_validate(), or `h = 1`.")
    }
    cpp_fractional_steps(y, xreg, members[[1L]])
  },
  smooth = function(y, xreg, members, weights) cpp_fractional_smooth(y, xreg, members[[1L]]),
  forecast = function(y, xreg, members, full, h) {
    cpp_fractional_forecast(y, xreg, members[[1L]], full, h, sum(members[[1L]]$process$whole$mask))
  },
  loadings = function(...) cpp_fractional_loadings(...),
  gap_loadings = function(...) cpp_fractional_gap_loadings(...),
  errors = function(pattern, member, shocks) {
    cpp_fractional_errors(pattern, member$orders, member$coef, fraction_of(member), shocks)
  },
  sequence = function(member, what, last) {
    cpp_fractional_sequence(member$orders, member$coef, fraction_of(member), what, last)
  },
  notes = function(fit) fraction_note(fit)
)

# The likelihood falls steeply just before d = 0.5, so a series that needs more stops a little short of it.
fraction_note <- function(fit) {
  d <- fit$coef[["d"]]
  if (!"d" %in% rownames(fit$var.coef)) {
    return(NULL)
  }
  near <- abs(d) + 2 * zero_unless_finite(sqrt(fit$var.coef["d", "d"])) > 0.49
  if (near && d > 0.25) {
    "d is near its limit of 0.5, so the series may not be stationary. Try one more whole difference in `order`."
  } else if (near && d < -0.25) {
    paste0(
      "d is near its limit of -0.5, so its standard error says little. ",
      if (count_differences(fit$orders) > 0L) "Try one difference fewer." else "Try more MA or fewer AR terms."
    )
  }
}
