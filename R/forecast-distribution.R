# From a model to the distribution of its future values.

# What is known of the `h` periods after the user's series: their `xreg`, the `inputs` from `forecast_inputs()`, and
# the model's `leads` at which they lie, the last of which is the result's `h`. `asked` has the columns as the user
# gave them. predict-clock.R adds to that for a model on the local clock, and model-drivers.R for an average.
future_of <- function(ensemble, xreg, h, arg = "xreg", full = FALSE) {
  whole <- as_given(ensemble)
  given <- given_ahead(whole, xreg, h, arg)
  future <- list(h = given$h, leads = seq_len(given$h), xreg = given$xreg)
  if (!is.null(ensemble$user)) future <- future_on_clock(future, whole)
  future["xreg"] <- list(complete_regressors(whole, future$xreg, length(whole$series$values) + seq_len(future$h)))
  future <- with_future_drivers(future, ensemble)
  future$asked <- given$xreg
  if (length(ensemble$effects) > 0L) future$inputs <- forecast_inputs(ensemble, future, full)
  future
}

# The distribution at the user's leads, in the units of the data. With `full` it allows for the error of the estimates.
distribution_of <- function(ensemble, future, full) {
  distribution <- if (length(ensemble$members) == 1L && is.null(ensemble$views)) {
    of_member <- if (has_garch(ensemble$members[[1L]])) volatile_of_member else t_of_members
    new_transformed(of_member(ensemble, future, full), shared_transform(ensemble))
  } else if (is.null(ensemble$views)) {
    old_members_distribution(ensemble, future, full)
  } else if (is_format_3(ensemble)) {
    distribution_of_format_3(ensemble, future, full)
  } else {
    distribution_of_views(ensemble, future, full)
  }
  undetermined <- undetermined_leads(distribution)
  if (length(undetermined) > 0L) warn_undetermined(undetermined, user_series(ensemble))
  distribution
}

warn_undetermined <- function(leads, series) {
  warn(
    "forecast", "These times cannot be forecast: ", enumerate_times(series, length(series$values) + leads),
    ". Their season is never observed, or the forecasts overflow. Fill in a value, or use fewer differences."
  )
}

# The least value that a model's forecasts can take, or NULL. `floor` is the user's argument.
floor_for <- function(object, floor) {
  if (is.null(floor)) {
    return(if (inherits(object, "bj_average") && all(.subset2(object, "x") >= 0, na.rm = TRUE)) 0)
  }
  if (!identical(floor, -Inf)) check_number(floor, "floor")
}

# The greatest value, or NULL.
check_ceiling <- function(ceiling, floor = NULL) {
  if (is.null(ceiling) || identical(ceiling, Inf)) {
    return(NULL)
  }
  if (check_number(ceiling, "ceiling") < max(floor, -Inf)) {
    abort("argument", "`ceiling` is ", ceiling, ", below the floor of ", floor, ". Raise it, or lower `floor`.")
  }
  ceiling
}
