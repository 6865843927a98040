# The future of a model that follows the local clock. When clocks go back, two of the user's leads lie at one lead of
# the model, and each has regressors of its own.
#
# Such a `future` has `user`, if the model has regressors that the user gave: those as `xreg` at all the user's leads,
# the user's `numbers` of the future's `leads`, and the `rows` of `xreg` that the model's leads stand for.

future_on_clock <- function(future, ensemble) {
  leads <- pmax(clock_rows(ensemble, length(ensemble$user$rows) + future$leads) - length(ensemble$series$values), 1)
  rows <- first_reaching(leads)
  placed <- list(h = as.integer(max(leads)), leads = leads, xreg = regressor_rows(future$xreg, rows))
  if (!is.null(given_regressors(ensemble))) {
    inputs <- setdiff(input_names(ensemble$effects), colnames(future$xreg))
    unknown <- matrix(NA_real_, future$h, length(inputs), dimnames = list(NULL, inputs))
    placed$user <- list(xreg = cbind(future$xreg, unknown), numbers = future$leads, rows = rows)
  }
  placed
}

# A future with only some of its leads.
future_at <- function(future, which) {
  future$leads <- future$leads[which]
  if (!is.null(future$user)) future$user$numbers <- future$user$numbers[which]
  future
}

# work(future) gives a list of figures for each of the future's `leads`. It is run again for those that repeat a lead of
# the model.
in_passes <- function(future, work) {
  if (is.null(future$user)) {
    return(work(future))
  }
  result <- NULL
  left <- seq_along(future$leads)
  while (length(left) > 0L) {
    now <- left[!duplicated(future$leads[left])]
    figures <- work(future_standing_for(future, now))
    result <- if (is.null(result)) figures else with_leads_of(result, figures, now)
    left <- left[-match(now, left)]
  }
  result
}

with_leads_of <- function(old, new, which) {
  if (is.list(old)) {
    return(Map(with_leads_of, old, new, list(which)))
  }
  if (identical(old, new)) {
    return(old)
  }
  cells <- if (is.matrix(old)) row(old) %in% which else which
  replace(old, cells, new[cells])
}

# As `in_passes()`, where work(future) gives its figures for each lead of the model.
at_each_lead <- function(future, work) in_passes(future, function(pass) lapply(work(pass), `[`, future$leads))

# A future in which the leads of the model stand for these of its `leads`.
future_standing_for <- function(future, which) {
  numbers <- future$user$numbers[which]
  future$user$rows[future$leads[which]] <- numbers
  future["xreg"] <- list(with_columns_of(future$xreg, future$user$xreg[numbers, , drop = FALSE], future$leads[which]))
  future
}

regressors_at_leads <- function(future) {
  with_columns_of(regressor_rows(future$xreg, future$leads), regressor_rows(future$user$xreg, future$user$numbers))
}
