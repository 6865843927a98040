#' Refit with changed arguments
#'
#' Uses the data stored in the fit, so it works after the original variables are gone. With no changes it estimates
#' the same model again, as is useful after [append_data()].
#'
#' @param object A fit from [fit_arima()].
#' @param ... Named arguments of [fit_arima()]. `NULL` restores a default.
#' @return A new fit.
#' @examples
#' fit <- fit_arima(lh, c(1, 0, 0))
#' update(fit, order = c(3, 0, 0))
#' @export
update.bj_arima <- function(object, ...) {
  check_fit(object, "object")
  code <- as.list(substitute(list(...)))[-1L]
  changes <- list(...)
  known <- setdiff(names(formals(fit_arima)), "...")
  if (length(changes) > 0L && (is.null(names(changes)) || !all(names(changes) %in% known))) {
    abort("argument", "Name each change by an argument of fit_arima(): ", toString(known), ".")
  }
  data <- updated_data(object, changes, code)
  arguments <- arguments_of(object)
  arguments[names(changes)] <- changes
  arma <- as_arma(arguments$order %||% c(0, 0, 0), arguments$seasonal %||% c(0, 0, 0), arguments$period, data$series)
  if (!"fixed" %in% names(changes)) {
    remaining <- c(cpp_arma_names(arma), resolve_constant(arguments$constant, arma), colnames(data$xreg))
    kept <- names(arguments$fixed) %in% remaining
    arguments["fixed"] <- list(if (any(kept)) arguments$fixed[kept])
  }
  call <- object$call
  call[names(code)] <- code
  settings <- Filter(Negate(is.null), arguments[intersect(names(formals(fit_settings)), names(arguments))])
  estimate(data, arma, do.call(fit_settings, settings), call)
}

updated_data <- function(fit, changes, code) {
  data <- data_of(fit)
  if ("x" %in% names(changes)) data <- model_data(changes[["x"]], code[["x"]])
  if (!"xreg" %in% names(changes)) {
    return(if ("x" %in% names(changes)) with_regressors_of(fit, data, given_regressors(fit)) else data)
  }
  if (!is.null(fit$fourier)) {
    return(with_regressors_of(fit, data, changes$xreg))
  }
  list(
    series = data$series, name = data$name, xreg = as_regressors(changes$xreg, data$series, regressor_label(code$xreg))
  )
}

# The arguments of `fit_arima()`, apart from the data, that would give a fit again.
arguments_of <- function(fit) {
  settings <- fit$settings %||% fit_settings(fit$constant != "none", fit$lambda)
  list(
    order = fit$arma[c(1L, 6L, 2L)], seasonal = fit$arma[c(3L, 7L, 4L)], period = if (fit$arma[5L] > 1L) fit$arma[5L],
    constant = settings$constant, lambda = settings$lambda, method = settings$method, starts = settings$starts,
    fixed = fixed_values(fit)
  )
}

# The coefficients that were held while the others were estimated, under the names that `fit_arima()` gives them.
fixed_values <- function(fit) {
  if (fit$constant != "none") names(fit$coef)[count_arma(fit$arma) + 1L] <- fit$constant
  if (is.finite(fit$df) && !all(fit$mask)) fit$coef[!fit$mask]
}
