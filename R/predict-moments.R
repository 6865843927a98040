# The mean and the variance of each member's forecasts, for members that have the same transformation.
#
# A `future` describes the periods to forecast, as `future_of()` makes it. With `full` the variances allow for the error
# of the estimates.

# Each field has the leads of one member after those of another:
#   mean, df    The forecast, and the degrees of freedom of its t distribution.
#   plugin      Its variance if the estimates were the true values.
#   inflation   The factor that corrects the innovations' part of that for the bias of the estimates.
#   estimation  What the errors of the estimates add.
#   variance    That of the innovations and the estimates, with what unknown inputs and undecided outliers add.
member_moments <- function(ensemble, future, full) {
  parts <- for_each_design(ensemble, function(part) {
    design <- future_design(part, future)
    core <- process_function(part$members[[1L]], "forecast")(design$values, design$xreg, part$members, full, future$h)
    inputs <- input_variance(part, future)
    undecided <- if (full && length(part$effects) > 0L) c(undecided_loadings(part, future$h))^2 else 0
    list(
      mean = core$mean + design$offset, df = core$df, plugin = core$plugin + inputs,
      estimation = core$estimation, variance = core$innovation + inputs + core$estimation + undecided,
      inflation = core$innovation / core$plugin
    )
  })
  if (length(parts) == 1L) parts[[1L]] else do.call(Map, c(list(c), parts))
}

# The `mean`, `variance`, `plugin` variance and `df` at each lead of the members' mixture.
mixture_moments <- function(moments, weights) {
  if (length(weights) == 1L) {
    return(moments)
  }
  mixture <- cpp_mixture(moments$mean, moments$variance, weights)
  mixture$plugin <- cpp_mixture(moments$mean, moments$plugin, weights)$variance
  mixture$df <- 1 / cpp_mixture(1 / moments$df, moments$df, weights)$mean
  mixture
}

# The design over the series and its future, with the `offset` of the future alone: NA where a regressor is.
future_design <- function(ensemble, future) {
  if (length(ensemble$effects) == 0L) {
    return(design_of(ensemble, ensemble$members[[1L]], future$xreg, future$h))
  }
  ensemble <- with_future_inputs(ensemble, future)
  design <- design_of(ensemble, ensemble$members[[1L]], future$xreg, future$h)
  rows <- length(design$values) + seq_len(future$h)
  design$offset <- design$offset[rows] +
    if (is.null(design$xreg)) 0 else 0 * rowSums(design$xreg[rows, , drop = FALSE])
  design
}
