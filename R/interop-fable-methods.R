# What fabletools calls on a trained fable_arima().

#' @export
forecast.bj_fable <- function(object, new_data, specials = NULL, intervals = c("full", "plugin"), ...) {
  full <- check_choice(intervals, c("full", "plugin"), "intervals") == "full"
  mix <- as_mix(object$fit)
  ahead <- distribution_of(
    mix, future_of(mix, fable_regressors(specials), nrow(new_data)), full
  )
  if (!full || !isTRUE(all(ahead$scale > 0 & is.finite(ahead$df)))) {
    return(distributional::dist_normal(ahead$mean, ahead$scale))
  }
  distributional::dist_student_t(ahead$df, ahead$mean, ahead$scale)
}

#' @export
fitted.bj_fable <- function(object, ...) as.double(fitted(object$fit, ...))

#' @export
residuals.bj_fable <- function(object, type = "innovation", ...) as.double(residuals(object$fit, type, ...))

#' @export
tidy.bj_fable <- function(x, ...) tidy(x$fit, ...)

#' @export
glance.bj_fable <- function(x, ...) {
  fit <- x$fit
  roots <- check_model(fit)$roots
  new_tibble(list(
    sigma2 = fit$sigma2, log_lik = fit$loglik, AIC = fit$aic, AICc = fit$aicc, BIC = fit$bic, ar_roots = list(roots$ar),
    ma_roots = list(roots$ma)
  ))
}

#' @export
interpolate.bj_fable <- function(object, new_data, specials = NULL, ...) {
  name <- tsibble::measured_vars(new_data)[1L]
  new_data[[name]] <- interpolate(refit.bj_fable(object, new_data, specials)$fit)$value
  new_data
}

# nolint start: object_name_linter. These are methods of generics that are not imported.

#' @exportS3Method fabletools::model_sum
model_sum.bj_fable <- function(x) as.character(x$fit)

#' @exportS3Method fabletools::report
report.bj_fable <- function(object, ...) {
  cat("\n")
  print(object$fit)
}

#' @importFrom generics refit
#' @export
refit.bj_fable <- function(object, new_data, specials = NULL, reestimate = FALSE, ...) {
  fit <- as_fit(object$fit)
  series <- fable_data(new_data, NULL, stats::frequency(fit$x))$series
  fit <- rerun(fit, data_over(data_of(fit), series, fable_regressors(specials)), "exact", NULL)
  fit$request <- plain_request(fit)
  new_fable_model(if (check_flag(reestimate, "reestimate")) update(fit) else fit, new_data)
}

#' @importFrom generics generate
#' @export
generate.bj_fable <- function(x, new_data, specials = NULL, ...) {
  paths <- tsibble::key_rows(new_data)
  rows <- unlist(paths)
  xreg <- fable_regressors(specials)[paths[[1L]], , drop = FALSE]
  future <- min(new_data[[tsibble::index_var(new_data)]]) > x$end
  # Given innovations serve the forecast period. Any missing values before it need their own.
  given <- new_data[[".innov"]][rows]
  if (!is.null(given) && future) {
    mix <- as_mix(x$fit)
    given <- rbind(draw_shocks(c(count_unseen(mix), length(paths)), mix, FALSE), matrix(given, ncol = length(paths)))
  }
  values <- simulate(x$fit, length(paths[[1L]]), paths = length(paths), xreg = xreg, future = future, innov = given)
  new_data[[".sim"]] <- as.double(values)[order(rows)]
  new_data[c(tsibble::key_vars(new_data), tsibble::index_var(new_data), ".sim")]
}

# nolint end
