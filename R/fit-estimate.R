# From checked arguments to a fit.

# The layout of a saved fit. A change to it needs a new number, a migration and a fixture.
format_version <- 1L

estimate <- function(data, arma, settings, call = NULL, given = list()) {
  constant <- resolve_constant(settings$constant, arma)
  lambda <- settings$lambda
  if (is.character(lambda)) lambda <- likeliest_lambda(data, arma, settings)
  terms <- c(if (constant != "none") constant, dimnames(data$xreg)[[2L]])
  fixed <- settings$fixed
  if (!is.null(fixed)) fixed <- match_coefficients(fixed, c(cpp_arma_names(arma), terms), "fixed")
  if (!is.null(settings$init)) {
    init <- match_coefficients(settings$init, c(cpp_arma_names(arma), terms), "init")
    given <- c(list(init[seq_len(count_arma(arma))]), given)
  }
  raw <- cpp_fit(
    transformed(data$series$values, lambda), zero_if_never_given(data$xreg), constant, arma, settings$method, fixed,
    given, settings$starts %||% 0L, "cheaper"
  )
  coef <- raw$coef
  names(coef) <- c(raw$names, terms)
  mask <- if (is.null(fixed)) rep(TRUE, length(coef)) else is.na(fixed)
  parameters <- list(coef = coef, var.coef = raw$covariance, mask = mask, arma = arma, constant = constant)
  if (any(raw$status > 1L)) {
    parameters <- drop_terms(parameters, raw$status)
    data$dropped <- union(data$dropped, setdiff(colnames(data$xreg), names(parameters$coef)))
    data["xreg"] <- list(keep_regressors(data$xreg, names(parameters$coef)))
  }
  mask <- parameters$mask
  if (!all(mask)) parameters$var.coef <- parameters$var.coef[mask, mask, drop = FALSE]
  dimnames(parameters$var.coef) <- rep(list(names(parameters$coef)[mask]), 2L)
  history <- list(
    lambda = lambda, code = raw$code, optima = raw$optima, df = raw$fields$nobs - sum(mask), settings = settings
  )
  warn_about_estimate(new_fit(parameters, raw$fields, history, data, call))
}

new_fit <- function(parameters, fields, history, data, call) {
  fit <- c(parameters, fields, history, data_fields(data, call))
  oldClass(fit) <- c("bj_arima", "Arima")
  fit
}

# The fields that every model of a series has.
data_fields <- function(data, call) {
  list(
    x = data$series$values, calendar = data$series$calendar, xreg = data$xreg, dropped = data$dropped,
    fourier = data$fourier, series = data$name, call = call, format_version = format_version
  )
}

# The reverse of `data_fields()`.
data_of <- function(fit) {
  list(series = series_of(fit), name = fit$series, xreg = fit$xreg, dropped = fit$dropped, fourier = fit$fourier)
}

series_of <- function(fit) list(values = fit$x, calendar = fit$calendar)

check_fit <- function(fit, arg = "fit") {
  if (!inherits(fit, "bj_arima")) abort_argument(arg, "a fit from fit_arima()", fit)
  check_format(fit)
}

check_format <- function(fit) {
  if (!isTRUE(fit$format_version <= format_version)) {
    abort("model", "This fit was saved by a newer version of boxjenkins, or is damaged. Update the package or refit.")
  }
  fit
}

# Remove, with a warning, the regression terms that the core could not estimate.
drop_terms <- function(parameters, status) {
  status <- c(integer(count_arma(parameters$arma)), status)
  kept <- status <= 1L
  reasons <- c("is all zero or missing", "is removed by differencing", "is collinear with the terms before it")
  dropped <- names(parameters$coef)[!kept]
  warn(
    "regressor", "Left out of the model: ",
    paste0("`", dropped, "` ", reasons[status[!kept] - 1L], collapse = "; "), ". Remove ",
    if (length(dropped) > 1L) "them" else "it", " to silence this warning."
  )
  if (parameters$constant %in% dropped) parameters$constant <- "none"
  parameters$coef <- parameters$coef[kept]
  parameters$mask <- parameters$mask[kept]
  parameters$var.coef <- parameters$var.coef[kept, kept, drop = FALSE]
  parameters
}

# Warn of what makes a fit unsafe to use unread. `fit_notes()` has the milder points.
warn_about_estimate <- function(fit) {
  own <- unclass(fit) # spares the search for methods
  if (own$sigma2 == 0) {
    warn("data", exact_fit_note(fit))
    return(fit)
  }
  if (own$code != 0L) warn("estimate", convergence_note(fit))
  if (own$start == "zero" && !cpp_is_stationary(own$arma, own$coef)) {
    warn(
      "estimate", "The estimated AR part is not stationary, so its forecasts do not settle. Difference the series, ",
      "or use method = \"ml\" or \"yule-walker\"."
    )
  } else if (anyNA(own$var.coef)) {
    warn("estimate", missing_error_note(fit))
  }
  seasons <- max(own$arma[3:4])
  if (seasons > 0L && own$nobs < (seasons + 1L) * own$arma[5L] && any(own$mask)) {
    warn(
      "estimate", "The seasonal coefficients (", enumerate(grep("^s", cpp_arma_names(own$arma), value = TRUE)),
      ") rest on very little data: ", own$nobs, " observations for a lag of ", seasons * own$arma[5L],
      ". Use more cycles or fewer seasonal terms."
    )
  }
  fit
}
