# Models that were saved, by this release or an earlier one.

# A change to the layout needs a new number, a migration here and a fixture.
format_version <- 4L

# A formula holds this namespace, which readRDS() loads when it meets it. Without that, a fit read into a new session
# would fall through to the methods of stats::arima.
package_loader <- ~boxjenkins

in_current_format <- function(object) {
  version <- .subset2(object, "format_version")
  if (identical(version, format_version)) {
    return(object)
  }
  if (isTRUE(version < 3L)) warn_other_zone(object)
  # Format 3 adds the views of an average and the reading of the data. A model works without either.
  if (isTRUE(version %in% 2:3)) {
    return(replace(with_views_of_format_3(object), "format_version", format_version))
  }
  if (!isTRUE(version == 1L)) {
    abort("model", "This model was saved by a newer version of boxjenkins, or is damaged. Update the package or refit.")
  }
  from_format_1(object)
}

# Format 4 has other views. Those of format 3 become a kind of their own, which view-format-3.R serves.
with_views_of_format_3 <- function(object) {
  if (!is.null(.subset2(object, "views"))) {
    object$views <- lapply(object$views, function(view) c(replace(view, "kind", "format_3"), list(form = view$kind)))
    object$support <- if (object$counts) "counts" else "reals"
  }
  object
}

# Formats 1 and 2 did not name the session's zone. The start of the `ts` still tells what its clock showed.
warn_other_zone <- function(object) {
  calendar <- .subset2(object, "calendar")
  if (!identical(calendar$unit, "second") || nzchar(calendar$tz) || calendar$step < 60) {
    return(invisible())
  }
  scale <- cycle_scale(wall_seconds(calendar$origin, ""), calendar$step, 86400)
  if (round((scale$start - attr(.subset2(object, "x"), "tsp")[1L]) * scale$frequency) %% scale$frequency != 0) {
    warn(
      "time", "An earlier version saved this model in another time zone than this session's, and did not record ",
      "which. Its forecasts may be shifted. Set that zone with Sys.setenv(), or fit the model again."
    )
  }
}

# Format 1 had `arma` for orders, `settings` and `shape` for a request, and `fourier` for its only effect.
from_format_1 <- function(object) {
  old <- unclass(object)
  data <- user_data(old)
  data$effects <- cycle_from_format_1(old$fourier, data$series)
  transform <- if (!is.null(old$lambda)) list(lambda = old$lambda, origin = 1)
  fields <- old[setdiff(names(old), c(names(new_model(NULL, NULL, NULL, NULL)), "fourier", "settings", "shape"))]
  if (inherits(object, "bj_average")) {
    fields$members <- lapply(old$members, member_from_format_1, transform)
    request <- auto_request_from_format_1(old, "average_arima")
  } else if (inherits(object, "bj_trend_arma")) {
    fields$arma <- from_format_1(old$arma)
    fields["scale"] <- list(transform)
    data$effects <- list(trend_effect(old$shape, old$trend, old$seasonal, data$series))
    request <- trend_request_from_format_1(old)
  } else {
    fields <- member_from_format_1(fields, transform)
    fields[c("estimator", "rerun")] <- list(old$settings$method, is.null(old$settings))
    fields$fitted <- untransformed(old$one_step, transform)
    request <- fit_request_from_format_1(old, c(fields, data["effects"], list(x = old$x)))
  }
  new_model(intersect(class(object), model_classes), fields, data, list(call = old$call, request = request))
}

member_from_format_1 <- function(member, transform) {
  arma <- as.list(stats::setNames(member$arma, c("p", "q", "P", "Q", "period", "d", "D")))
  rows <- seq_len(if (arma$P + arma$D + arma$Q > 0L) 2L else 1L)
  member$orders <- new_orders(
    c(1L, arma$period)[rows], c(arma$p, arma$P)[rows], c(arma$d, arma$D)[rows], c(arma$q, arma$Q)[rows]
  )
  if (NROW(member$var.coef) > sum(member$mask)) {
    member$var.coef <- member$var.coef[member$mask, member$mask, drop = FALSE]
  }
  member[c("scale", "transients")] <- list(transform, NULL)
  member
}

cycle_from_format_1 <- function(fourier, series) {
  if (!is.null(fourier)) {
    lapply(place_effects(effect_cycle(fourier$period, fourier$k), series), replace, "shift", fourier$shift)
  }
}

# Only the call says whether lambda was asked for or chosen.
lambda_from_format_1 <- function(old) if (identical(old$call$lambda, "auto")) "auto" else old$lambda

fit_request_from_format_1 <- function(old, fit) {
  if (!is.null(old$candidates)) {
    return(auto_request_from_format_1(old, "auto_arima"))
  }
  if (!is.null(old$discount)) {
    return(new_request("ewma", list(discount = if (!old$mask) old$discount)))
  }
  request <- request_for_result(fit, lambda_from_format_1(old))
  asked <- old$settings[c("constant", "lambda", "method", "starts")]
  request$arguments[names(asked)] <- asked
  request
}

# An argument that the call gives by a variable is lost, so a refit asks for it.
auto_request_from_format_1 <- function(old, fitter) {
  given <- as.list(old$call)[-1L]
  accepted <- setdiff(names(default_arguments(fitter)), "lambda")
  given <- given[!is.na(pmatch(names(given), accepted))]
  names(given) <- accepted[pmatch(names(given), accepted)]
  literal <- !vapply(given, is.language, NA)
  arguments <- default_arguments(fitter)
  arguments[c(names(given)[literal], "lambda")] <- c(given[literal], list(lambda_from_format_1(old)))
  c(new_request(fitter, arguments), list(lost = names(given)[!literal]))
}

trend_request_from_format_1 <- function(old) {
  shape <- old$shape
  new_request("fit_trend_arma", list(
    order = old$arma$arma[1:2], trend = shape$kind, span = shape$span, degree = shape$degree,
    period = if (!is.null(old$call$period)) shape$period, lambda = lambda_from_format_1(old)
  ))
}
