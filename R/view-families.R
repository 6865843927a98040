# Families of views. The views of a family see the same series: the user's without its drivers, or the user's less what
# the drivers add.
#
# An average's `families` are NULL, or a list, and a view may have the number of its `family`. One without sees the
# data of the average itself. A family has:
#   effects, columns  Its effects, and the names of all its regressors.
#   members, weights  The heaviest of the models that the pipeline chose for it.
#   regression        NULL, or that on the drivers. See model-regression.R.

# The data of a family, with the drivers still in its series.
family_data <- function(family, ensemble) {
  seen <- c(ensemble[c("series", "zeros", "support")], family[c("effects", "members", "weights")])
  seen$user <- ensemble$user
  replace(seen, "xreg", list(family_columns(family, ensemble$xreg, ensemble$series, seq_along(seen$series$values))))
}

# The ensemble that a family's views see.
family_ensemble <- function(family, ensemble) {
  seen <- family_data(family, ensemble)
  if (!is.null(family$regression)) {
    values <- seen$series$values
    parts <- cpp_driver_parts(family$regression, ensemble$filled)
    seen$series$values <- cpp_less_drivers(values, core_zeros(seen$zeros, values), family$regression$scale, parts)
    seen$support <- "reals"
  }
  seen
}

# A future, or NULL, with the family's regressors.
family_future <- function(family, ensemble, future) {
  if (!is.null(future)) {
    at <- length(ensemble$series$values) + seq_len(future$h)
    replace(future, "xreg", list(family_columns(family, future$xreg, ensemble$series, at)))
  }
}

# For the average's own data and then each family: what make(family, ensemble) gives as `seen`, and its `future`.
sights_of <- function(ensemble, future, make = family_data) {
  c(list(list(seen = ensemble, future = future)), lapply(ensemble$families, function(family) {
    list(
      seen = make(family, ensemble), future = family_future(family, ensemble, future), regression = family$regression
    )
  }))
}

sight_of <- function(view, sights) sights[[1L + (view$family %||% 0L)]]

family_columns <- function(family, xreg, series, at) {
  if (length(family$columns) > 0L) {
    given <- keep_regressors(xreg, setdiff(family$columns, effect_column_names(family$effects)))
    columns <- cbind(given, effect_columns(family$effects, series, at))[, family$columns, drop = FALSE]
    `attr<-`(columns, "coding", attr(given, "coding"))
  }
}

# The drivers over the series and any future. Holidays are known beyond that, and may act on the days before them. Those
# that are known only up to now stay at their last values, which no forecast depends on.
drivers_through <- function(ensemble, future, regression) {
  if (is.null(future)) {
    return(ensemble$filled)
  }
  n <- nrow(ensemble$filled)
  beyond <- n + future$h + seq_len(max(0, -regression$terms[, "lag"]))
  drivers <- rbind(ensemble$filled, future$filled, outer(rep(1, length(beyond)), regression$usual))
  drivers <- with_columns_of(drivers, regressor_rows(future$user$xreg, future$user$rows), n + seq_len(future$h))
  drivers[-seq_len(n), regression$past] <- rep(drivers[n, regression$past], each = nrow(drivers) - n)
  holidays <- suppressWarnings(effect_columns(Filter(is_driver_effect, ensemble$effects), ensemble$series, beyond))
  with_columns_of(drivers, holidays, beyond)
}

# The family whose views have the most weight at the first lead; NULL for the views of the average's own data.
heaviest_family <- function(ensemble) {
  if (!is.null(ensemble$families)) {
    weights <- vapply(ensemble$views, function(view) view$weight[1L], 0)
    totals <- rowsum(weights, vapply(ensemble$views, function(view) view$family %||% 0L, 0L))
    number <- as.integer(rownames(totals)[which.max(totals)])
    if (number > 0L) ensemble$families[[number]]
  }
}
