# What fabletools calls on a trained fable_arima().

#' @export
forecast.bj_fable <- function(object, new_data, specials = NULL, intervals = NULL, ...) {
  warn_dots_unused(..., idle = c("times", "key_data", "point_forecast"))
  intervals <- if (is.null(intervals)) "normal" else check_choice(intervals, c("full", "plugin"), "intervals")
  ensemble <- as_ensemble(object$fit)
  leads <- fable_leads(object, new_data)
  future <- future_of(ensemble, fable_future(object, new_data, leads, specials), max(leads), "new_data")
  future <- future_at(future, leads)
  distribution <- distribution_of(ensemble, future, intervals != "plugin")
  if (inherits(object$fit, "bj_average")) {
    return(normal_for_average(new_floored(distribution, floor_for(object$fit, NULL)), intervals))
  }
  limits <- median_and_limits(distribution, 95)
  if (intervals == "full" && isTRUE(all(limits[, 3L] > limits[, 1L] & is.finite(distribution$df)))) {
    return(distributional::dist_student_t(distribution$df, limits[, 1L], standard_error_of(distribution)))
  }
  distributional::dist_normal(limits[, 1L], (limits[, 3L] - limits[, 1L]) / stats::qnorm(0.975))
}

# Means add up, and medians do not. The limits of counts jump, so those give their standard deviation.
normal_for_average <- function(distribution, intervals) {
  if (intervals == "full") {
    abort("argument", "An average has no Student t distribution. Leave out `intervals`, or use average_arima() itself.")
  }
  deviation <- if (is_counts(distribution)) {
    standard_error_of(distribution)
  } else {
    drop(median_and_limits(distribution, 95) %*% c(0, -1, 1)) / (2 * stats::qnorm(0.975))
  }
  distributional::dist_normal(mean_of(distribution), deviation)
}

#' @export
fitted.bj_fable <- function(object, ...) as.double(fitted(object$fit, ...))

#' @export
residuals.bj_fable <- function(object, type = "innovation", ...) as.double(residuals(object$fit, type, ...))

#' @export
components.bj_fable <- function(object, ...) {
  table <- object[["data"]]
  if (is.null(table)) abort("model", "This model was saved without its times. Use refit() on its data first.")
  parts <- components(object$fit, ...)
  response <- tsibble::measured_vars(table)
  added <- union("trend", present_parts(parts, c("seasonal", "calendar", "regression")))
  table[c(response, added, "irregular", "season_adjust")] <- parts[c("observed", added, "irregular", "adjusted")]
  sum_of <- function(names) Reduce(function(a, b) call("+", a, b), lapply(c(names, "irregular"), as.name))
  aliases <- list(sum_of(added), sum_of(setdiff(added, c("seasonal", "calendar"))))
  names(aliases) <- c(response, "season_adjust")
  seasons <- if ("seasonal" %in% added) list(seasonal = list(period = attr(parts, "about")$periods[1L], base = 0))
  do.call(fabletools::as_dable, list(table, as.name(response), as.character(object$fit), as.list(seasons), aliases))
}

#' @export
tidy.bj_fable <- function(x, ...) tidy(x$fit, ...)

#' @export
glance.bj_fable <- function(x, ...) {
  fit <- x$fit
  if (inherits(fit, "bj_average")) {
    return(glance(fit)["sigma2"])
  }
  roots <- check_roots(fit)$roots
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
  fit <- as_model(object$fit)
  series <- series_for_refit(object, new_data)
  design <- object$design
  if (!is.null(design)) design$past <- as.data.frame(specials$xreg[[1L]]$data)[names(design$past)]
  xreg <- if (is.null(design)) saved_regressors(specials) else fable_regressors(design, design$past)$xreg
  fit <- rerun(fit, data_over(data_of(fit), series, xreg), "exact", NULL)
  if (inherits(fit, "bj_arima")) fit$request <- plain_request(fit)
  new_fable_model(if (check_flag(reestimate, "reestimate")) update(fit) else fit, new_data, design)
}

#' @exportS3Method fabletools::stream
stream.bj_fable <- function(object, new_data, specials = NULL, ...) {
  leads <- fable_leads(object, new_data)
  values <- replace(rep(NA_real_, max(leads)), leads, new_data[[tsibble::measured_vars(new_data)]])
  given <- if (!is.null(object$design)) specials$xreg[[1L]]$data
  object$fit <- append_data(object$fit, values, fable_future(object, given, leads, specials, TRUE))
  if (!is.null(given)) object$design$past <- fable_future_rows(object, given, leads)
  if (!is.null(object$data)) object$data <- tsibble::append_row(object$data, max(leads))
  object$end <- max(index_of(new_data))
  object
}

#' @exportS3Method fabletools::hfitted
hfitted.bj_fable <- function(object, h, ...) as.double(fitted(object$fit, h = h, ...))

#' @importFrom generics generate
#' @export
generate.bj_fable <- function(x, new_data, specials = NULL, ...) {
  paths <- tsibble::key_rows(new_data)
  rows <- unlist(paths)
  first <- new_data[paths[[1L]], ]
  innov <- if (!is.null(new_data[[".innov"]])) matrix(new_data[[".innov"]][rows], ncol = length(paths))
  draw <- if (min(index_of(first)) > x$end) continue_fable else redraw_fable
  values <- draw(x, first, specials, length(paths), innov)
  new_data[[".sim"]] <- as.double(values)[order(rows)]
  new_data[c(tsibble::key_vars(new_data), tsibble::index_var(new_data), ".sim")]
}

#' @exportS3Method fabletools::IRF
IRF.bj_fable <- function(x, new_data, specials = NULL, ...) {
  check_dots_empty(...)
  if (inherits(x$fit, "bj_average")) {
    abort("argument", "An average has no single impulse response. Fit one model, without `average = TRUE`.")
  }
  response <- numeric(nrow(new_data))
  for (rows in tsibble::key_rows(new_data)) {
    leads <- fable_leads(x, new_data[rows, ])
    response[rows] <- response_to_impulses(x$fit, leads - min(leads), new_data[[".impulse"]][rows])
  }
  new_data[[".irf"]] <- response
  new_data[c(tsibble::key_vars(new_data), tsibble::index_var(new_data), ".irf")]
}

# nolint end

# The response at these `lags` to `impulses` at the same lags, or else to an innovation of 1 at lag 0.
response_to_impulses <- function(fit, lags, impulses) {
  impulses <- check_numbers(impulses %||% as.double(lags == 0), ".impulse")
  psi <- c(1, psi_weights(fit, max(lags)))
  response <- numeric(length(lags))
  for (i in which(impulses != 0)) {
    later <- lags >= lags[i]
    response[later] <- response[later] + impulses[i] * psi[lags[later] - lags[i] + 1]
  }
  response
}

continue_fable <- function(model, new_data, specials, paths, innov) {
  leads <- fable_leads(model, new_data)
  innov <- with_other_innovations(innov, count_unseen(as_ensemble(model$fit)) + leads, model$fit)
  xreg <- fable_future(model, new_data, leads, specials)
  matrix(simulate(model$fit, max(leads), paths = paths, xreg = xreg, innov = innov), ncol = paths)[leads, ]
}

# New series for times that do not all follow the data. They are drawn from the start of the model's series, so that its
# cycles, effects and differences are in step, and the times before `new_data` are then dropped.
redraw_fable <- function(model, new_data, specials, paths, innov) {
  positions <- fable_positions(model, new_data)
  if (!isTRUE(positions[1L] >= 1) && length(model$fit$effects) > 0L) {
    abort(
      "time", "The times of `new_data` start before the model's data, or are in other steps. ",
      "Use refit() on data with those times first."
    )
  }
  skipped <- max(positions[1L] - 1, 0)
  leads <- if (is.null(positions)) seq_len(nrow(new_data)) else positions - positions[1L] + 1
  xreg <- if (is.null(model$design)) {
    saved_regressors(specials)[seq_len(nrow(new_data)), , drop = FALSE]
  } else {
    model$end <- index_of(new_data)[1L] - model$step
    model$design$past <- utils::head(model$design$past, skipped)
    fable_regressors(model$design, fable_future_rows(model, new_data, leads))$xreg
  }
  if (!is.null(xreg)) xreg[-(skipped + leads), ] <- 0
  innov <- with_other_innovations(innov, skipped + leads, model$fit)
  values <- simulate(model$fit, skipped + max(leads), paths = paths, xreg = xreg, future = FALSE, innov = innov)
  matrix(values, ncol = paths)[skipped + leads, ]
}

# The given innovations, if any, in these `rows` of a matrix whose other rows are drawn at random.
with_other_innovations <- function(innov, rows, fit) {
  if (is.null(innov)) {
    return(NULL)
  }
  shocks <- draw_shocks(c(max(rows), ncol(innov)), as_ensemble(fit), FALSE)
  shocks[rows, ] <- innov
  shocks
}
