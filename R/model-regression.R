# The regression of a series on its drivers, in the forms that the data support. src/core/drivers/ has the method.
#
# A `regression` has:
#   scale, logs             The transformation under which it sees the series, and whether that is the log.
#   usual, past             For each driver, its median, and whether it is known only up to an origin.
#   day, profile, shift     As in src/core/drivers/terms.h. The profile has a value for each point of the `week`.
#   year                    The longest cycle, for which harmonics compete with the drivers.
#   terms                   A row for each term, with the columns `term_fields`.
#   coefs, covariances      A row for each hour of the day, or one.
#   gains, by_hour          The log of the odds that each driver matters, and whether each term differs by the hour.
#   noise_orders, noise_coef, deviation   The pilot model of the noise, and the size of its errors.
#   ends, earlier           Until the backtest is over: the `coefs` that the first so many values would have given.

term_fields <- c("driver", "shape", "lag", "decay", "knot")

# How the forms are chosen. The costs are in the log-likelihood, and stand for the log of the odds against.
#   cost_of_driver    For a driver as it was given. With its shrinkage that asks for a t of 2.5, if it is the only one.
#   cost_of_form      For a curve, a lag or a running mean, of which there are about twenty.
#   cost_of_surprise  Such a form pays this besides if its driver has no other, since so wide a search can fit a spike.
#   largest_error     In standard deviations. A row with a larger error counts for less, so that no spike decides.
#   longest_delay     The lags that are searched reach a little over a year of months, or else a day of hours.
#   shortest_day      A cycle of so many values or more is taken for a day.
#   fewest_days       Such data are taken hour by hour once each hour has been seen so often.
#   values, days      It learns from the last so many values, or days of finer data, so that it sees each season twice.
#   most_values       That bounds the work.
#   refits            The backtest estimates it again at so many of its origins.
driver_rules <- c(
  cost_of_driver = 1, cost_of_form = 3, cost_of_surprise = 4, largest_error = 2.5, longest_delay = 13,
  shortest_day = 24, fewest_days = 14, values = 6000, days = 750, most_values = 50000, refits = 6
)

# The regression on the likelier of these `scales`. `beside` has other regressors, and `origins` are a backtest's.
choose_regression <- function(ensemble, cycles, scales, beside = NULL, origins = integer()) {
  n <- length(ensemble$series$values)
  regression <- regression_cycles(cycles, sum(!is.na(ensemble$series$values)))
  rows <- max(n - regression_span(regression$day) + 1, 1):n
  drivers <- ensemble$filled[rows, , drop = FALSE]
  regression[c("usual", "past", "shift", "ends")] <- list(
    usual_values(drivers), colnames(drivers) %in% past_columns(ensemble$given), 0L, refit_origins(unique(origins))
  )
  before <- as.integer(pmax(regression$ends - rows[1L] + 1, 0))
  beside <- regressor_rows(beside, rows)
  fits <- lapply(scales, function(scale) {
    values <- open_values(ensemble, scale)[rows]
    regression[c("scale", "logs", "profile")] <- list(
      scale, identical(scale$lambda, 0), cpp_weekly_profile(values, regression$day, regression$week)
    )
    c(regression, cpp_choose_drivers(values, drivers, beside, regression, as.list(driver_rules), before))
  })
  observed <- stats::na.omit(open_values(ensemble, NULL)[rows])
  errors <- vapply(fits, function(fit) log(fit$deviation) + mean(log(transform_slope(observed, fit$scale))), 0)
  regression <- fits[[c(which.min(errors), 1L)[1L]]]
  colnames(regression$terms) <- term_fields
  replace(regression, "shift", as.integer((1 - rows[1L]) %% regression$week))
}

regression_span <- function(day) {
  min(max(driver_rules[["values"]], driver_rules[["days"]] * day), driver_rules[["most_values"]])
}

# The first of each of the equal runs into which the refits divide these origins.
refit_origins <- function(origins) {
  origins[!duplicated(floor(driver_rules[["refits"]] * (seq_along(origins) - 1) / length(origins)))]
}

regression_cycles <- function(cycles, count) {
  whole <- whole_cycles(cycles)
  if (whole$day < driver_rules[["shortest_day"]] || count < driver_rules[["fewest_days"]] * whole$day) {
    whole <- list(day = 1L, week = short_season(cycles))
  }
  c(whole, list(year = max(cycles[cycles <= count & cycles > whole$day], 1)))
}

# The lower median of each column, which is a value that it takes.
usual_values <- function(columns) {
  vapply(seq_along(colnames(columns)), function(j) {
    stats::quantile(columns[, j], 0.5, na.rm = TRUE, names = FALSE, type = 1L)
  }, 0)
}

# The terms of a driver that have a coefficient.
terms_in_use <- function(regression, driver) {
  which(regression$terms[, "driver"] == driver & colSums(regression$coefs != 0) > 0L)
}
