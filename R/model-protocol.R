# What fits, averages and trend models have in common, so that each generic is written once.
#
# `data` is what a model is fitted to:
#   series   From `as_series()`, with its name.
#   xreg     NULL or a matrix: the columns that the user gave, then those of the effects.
#   dropped  The names of given columns that were left out, so that giving them again is no error.
#   effects  The effects, placed on the series. See effect-protocol.R.
#   user     The user's series, if the model runs on the local clock. See series-clock.R.
#
# An `ensemble` is the data of a model, its `members`, and their `weights`, which sum to 1. A member has:
#   orders, constant      Its specification, with the effects of the data.
#   coef, mask, var.coef  Its coefficients, which of them were estimated, and the covariance of those.
#   sigma2, df            The innovation variance, and the residual degrees of freedom when it was estimated.
#   coef_df               Only after REML: the degrees of freedom of each coefficient's t statistic.
#   start                 How its filter starts: "exact" or "zero".
#   scale                 NULL, or its transformation (see transform-box-cox.R). Saved models fix this field's name.
#   transients            The starting values of each response, which belong to this series.
#   process               Only with GARCH errors or a fractional difference: see model-process.R.
# The ensemble of an average also has its `views` (model-views.R), `zeros` (model-zeros.R) and `support`
# (average-zeros.R). Its members are then the models that the pipeline chose, which explain it and do not forecast.
# It may have `drivers` (model-drivers.R) and `families` of views (view-families.R).
# A fit is its own only member. That of a trend model is the fit to the remainder, and the trend is an effect.

model_classes <- c("bj_arima", "bj_average", "bj_trend_arma")

member_fields <- c("orders", "constant", "coef", "mask", "var.coef", "sigma2", "df", "start", "scale", "transients")

# Saved models keep the class that they were released with, so the other kinds have the fit's methods registered for
# them and no common parent.
#' @evalNamespace shared_method_directives()
shared_method_directives <- function() {
  generics <- c(
    "accuracy", "augment", "components", "fitted", "forecast", "glance", "interpolate", "nobs", "plot", "predict",
    "residuals", "simulate", "summary", "tidy", "tsdiag", "update", "ggplot2::autoplot", "forecast::modeldf"
  )
  sprintf(
    "S3method(%s,%s,%s.bj_arima)", generics, rep(model_classes[-1L], each = length(generics)), sub(".*:", "", generics)
  )
}

is_model <- function(object) inherits(object, model_classes)

# A model of any kind in today's format.
as_model <- function(object, arg = "object") {
  if (missing(object)) abort_missing(arg)
  if (!is_model(object)) abort_argument(arg, "a fit, an average or a trend model", object)
  in_current_format(object)
}

as_fit <- function(object, arg = "fit") {
  if (missing(object)) abort_missing(arg)
  if (!inherits(object, "bj_arima")) abort_argument(arg, "a fit from fit_arima()", object)
  in_current_format(object)
}

as_ensemble <- function(object) {
  fields <- unclass(as_model(object))
  members <- fields[["members"]] %||% list(sole_member(fields))
  ensemble <- c(data_of(fields), list(members = members, weights = fields[["weights"]] %||% 1))
  if (is.null(fields[["views"]])) {
    return(ensemble)
  }
  ensemble <- c(ensemble, fields[intersect(c("views", "zeros", "support", "families"), names(fields))])
  with_drivers(without_zeros_in(ensemble, fields$zeros), fields[["drivers"]])
}

sole_member <- function(fields) {
  member <- .subset(if (is.list(fields$arma)) fields$arma else fields, member_fields)
  member["scale"] <- list(fields$scale)
  member$coef_df <- fields[["coef_df"]]
  if (!is.null(fields$scale$mean)) member$coef[[count_arma(member$orders) + 1L]] <- fields$scale$mean
  member$process <- fields[["process"]]
  if (is.null(member$process)) member else split_process(member)
}

# The ensemble of member `i` alone.
only_member <- function(ensemble, i) replace(ensemble, c("members", "weights"), list(ensemble$members[i], 1))

only_heaviest <- function(ensemble) only_member(ensemble, which.max(ensemble$weights))

heaviest_member <- function(ensemble) ensemble$members[[which.max(ensemble$weights)]]

is_transformed <- function(ensemble) lengths(lapply(ensemble$members, .subset2, "scale")) > 0L

# The transformation that all the members have, or NULL. Without one they are pooled in the units of the data.
shared_transform <- function(ensemble) {
  transform <- ensemble$members[[1L]]$scale
  if (!is.null(transform) && (length(ensemble$members) == 1L || all(is_transformed(ensemble)))) transform
}

# An ensemble for each transformation that the members have. That of the untransformed series comes first.
split_by_transform <- function(ensemble) {
  transformed <- is_transformed(ensemble)
  if (all(transformed) || !any(transformed)) {
    return(list(ensemble))
  }
  lapply(list(!transformed, transformed), function(kept) {
    weights <- ensemble$weights[kept]
    replace(ensemble, c("members", "weights"), list(ensemble$members[kept], weights / sum(weights)))
  })
}

# The members on the scale of the model itself, without any that an average has added on the logs.
on_own_scale <- function(ensemble) split_by_transform(ensemble)[[1L]]

transform_shares <- function(ensemble) {
  share <- sum(ensemble$weights[is_transformed(ensemble)])
  c(1 - share, share)
}

# On the scale on which the members are pooled.
innovation_variance <- function(ensemble) {
  weighted_figure(on_own_scale(ensemble), function(member) member$sigma2)
}

weighted_figure <- function(ensemble, figure) sum(ensemble$weights * vapply(ensemble$members, figure, 0))

# `fields` are those particular to its class. `provenance` has the `call` and the `request` that gave the model.
new_model <- function(class, fields, data, provenance) {
  clock <- !is.null(data$user)
  series <- if (clock) data$user$series else data$series
  model <- c(fields, list(
    x = series$values, calendar = series$calendar, cycles = series$cycles, series = series$name, clock = clock,
    reading = series$reading, xreg = if (clock) user_regressors(data) else data$xreg, dropped = data$dropped,
    effects = data$effects, call = provenance$call, request = provenance$request, format_version = format_version
  ))
  attr(model, "loader") <- package_loader
  oldClass(model) <- c(class, "Arima") # forecast::checkresiduals() asks only these for their degrees of freedom
  model
}

data_of <- function(object) {
  if (isTRUE(.subset2(object, "clock"))) on_local_clock(user_data(object)) else user_data(object)
}

# The data at the user's times.
user_data <- function(object) {
  fields <- unclass(object)
  list(series = series_of(fields), xreg = fields$xreg, dropped = fields$dropped, effects = fields$effects)
}

# The series of a model or a forecast.
series_of <- function(object) {
  fields <- unclass(object)
  series <- list(values = fields$x, calendar = fields$calendar, cycles = fields$cycles, name = fields$series)
  series$reading <- fields$reading
  series
}

# What the core runs a member on: the `values` on its scale less the `offset`, which no coefficient multiplies, and
# `xreg`, with a column for each coefficient after the constant. The last two go on for the `h` rows of `future`.
design_of <- function(data, member, future = NULL, h = 0L) {
  values <- transformed(data$series$values, member$scale)
  xreg <- if (is.null(future)) data$xreg else rbind(data$xreg, future)
  if (length(data$effects) == 0L) {
    return(list(values = values, xreg = xreg, offset = 0))
  }
  at <- seq_len(length(values) + h)
  design <- linearised_responses(data, member, xreg, at)
  design$offset <- design$offset + effect_offsets(data, at)
  c(list(values = usable_values(data, values, design$offset[seq_along(values)])), design)
}

# The constant and regressors, at positions `at` with a row of `xreg` each; NULL if there are none.
regression_columns <- function(member, at, xreg) {
  cbind(switch(member$constant, mean = rep(1, length(at)), drift = at), xreg)
}

# The constant and the regressors multiplied by their coefficients.
regression_part <- function(member, at, xreg) {
  terms <- regression_columns(member, at, xreg)
  if (is.null(terms)) numeric(length(at)) else drop(terms %*% utils::tail(member$coef, ncol(terms)))
}

# The fit that has a model's coefficients; NULL for an average.
sole_fit <- function(object) {
  if (inherits(object, "bj_trend_arma")) object$arma else if (inherits(object, "bj_arima")) object
}
