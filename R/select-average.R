# A weighted set of models. Each of `members` holds the fields of a fit that forecasting needs.

# A model this far behind by the criterion would have a twentieth of the best one's weight.
averaging_margin <- 4 * log(20)

#' @rdname auto_arima
#' @export
average_arima <- function(x, ..., xreg = NULL) {
  plan <- plan_search(model_data(x, substitute(x), xreg, substitute(xreg)), ...)
  if (!is.null(plan$data$xreg)) plan$data <- without_redundant_regressors(plan)
  contests <- lapply(differences_to_average(plan), run_contest, plan = plan, margin = averaging_margin)
  exact <- vapply(contests, function(contest) any(contest$figures[, 1L] == Inf, na.rm = TRUE), NA)
  weights <- lapply(seq_along(contests), function(i) contest_weights(contests[[i]]$score) * (exact[i] || !any(exact)))
  members <- unlist(Map(contest_members, contests, weights), recursive = FALSE)
  candidates <- candidate_table(contests)
  candidates$weight <- unlist(weights) / max(sum(unlist(weights)), .Machine$double.xmin)
  weights <- candidates$weight[candidates$weight > 0]
  if (length(members) == 0L) {
    fit <- last_resort(plan, NULL)
    fit$var.coef <- full_covariance(fit)
    members <- list(unclass(fit)[c("coef", "var.coef", "mask", "arma", "constant", "start", "sigma2", "df")])
    weights <- 1
  } else if (any(exact)) {
    warn("data", exact_fit_note(list(x = plan$values)))
  }
  fields <- list(members = members, weights = weights, candidates = candidates, lambda = plan$lambda)
  structure(c(fields, data_fields(plan$data, match.call())), class = "bj_average")
}

differences_to_average <- function(plan) {
  if (plan$d_given) {
    return(plan$d)
  }
  others <- c(1L, if (plan$D > 0L) 0L)
  unique(c(plan$d, others[others + plan$D <= if (isTRUE(plan$constant)) 1L else 2L]))
}

# The data less, with a warning, the regressors that no model at the tested differences could estimate.
without_redundant_regressors <- function(plan) {
  arma <- c(0L, 0L, 0L, 0L, plan$period, plan$d, plan$D)
  withCallingHandlers(
    data_of(estimate(plan$data, arma, fit_settings(plan$constant, plan$lambda))),
    boxjenkins_data_warning = function(condition) invokeRestart("muffleWarning")
  )
}

# Returns weights that sum to 1, or zeros.
contest_weights <- function(score) {
  behind <- score - min(score, Inf, na.rm = TRUE)
  weights <- ifelse(!is.na(behind) & behind < averaging_margin, exp(-behind / 4), 0)
  weights / max(sum(weights), 1)
}

contest_members <- function(contest, weights) {
  lapply(which(weights > 0), function(i) {
    coef <- contest$coef[[i]]
    figures <- contest$figures[i, ]
    list(
      coef = coef, var.coef = contest$covariance[[i]], mask = rep(TRUE, length(coef)), arma = contest$orders[, i],
      constant = contest$constant[i], start = "exact", sigma2 = figures[5L], df = figures[6L] - figures[7L]
    )
  })
}

# One of an average's models as a fit.
member_fit <- function(average, member) {
  model <- structure(c(member, average[c("lambda", "format_version")]), class = "bj_arima")
  run_filter(model, data_of(average), "exact", NULL)
}

average_distribution <- function(object, request) {
  values <- transformed(object$x, object$lambda)
  regressors <- rbind(object$xreg, request$xreg)
  parts <- predictive(object$members, values, regressors, request$h, request$intervals != "plugin")
  parts <- lapply(parts, matrix, request$h)
  ahead <- warn_undetermined(mixture(parts, object$weights), object)
  if (request$intervals == "bootstrap") {
    ahead$draws <- draw_from_members(object, check_paths(request$h, request$paths)[2L], function(fit, i, count) {
      bootstrap_draws(fit, lapply(parts, function(field) field[, i]), count)
    })
  }
  ahead
}

# Weighted means over the columns that are not NA.
weighted_rows <- function(values, weights) {
  present <- !is.na(values)
  values[!present] <- 0
  share <- drop(present %*% weights)
  replace(drop(values %*% weights) / share, share == 0, NA)
}

# The t distribution with a mixture's mean and variance.
mixture <- function(parts, weights) {
  centre <- weighted_rows(parts$mean, weights)
  list(
    mean = centre, scale = sqrt(weighted_rows(parts$scale^2 + (parts$mean - centre)^2, weights)),
    df = 1 / weighted_rows(1 / parts$df, weights)
  )
}

# Paths from models drawn by weight, side by side in random order.
draw_from_members <- function(average, paths, draw) {
  counts <- stats::rmultinom(1L, paths, average$weights)[, 1L]
  columns <- lapply(which(counts > 0L), function(i) draw(member_fit(average, average$members[[i]]), i, counts[i]))
  do.call(cbind, columns)[, sample.int(paths), drop = FALSE]
}

#' @rdname simulate.bj_arima
#' @export
simulate.bj_average <- function(object, nsim = length(object$x), seed = NULL, ..., paths = 1, xreg = NULL,
                                bootstrap = FALSE) {
  check_dots_empty(...)
  if (missing(nsim) && !is.null(xreg)) nsim <- NROW(xreg)
  size <- check_paths(nsim, paths)
  values <- with_seed(seed, draw_from_members(check_format(object), size[2L], function(fit, i, count) {
    matrix(simulate(fit, nsim, paths = count, xreg = xreg, bootstrap = bootstrap), size[1L])
  }))
  like_series(as_paths(values), series_of(object), length(object$x) + 1L)
}

#' @export
fitted.bj_average <- function(object, ...) {
  steps <- cpp_steps(transformed(object$x, object$lambda), object$xreg, object$members, object$weights)
  like_series(untransformed(steps$prediction, object$lambda), series_of(object))
}

#' @export
residuals.bj_average <- function(object, ...) response_residuals(object, fitted(object))

#' @export
as.character.bj_average <- function(x, ...) {
  paste0("Average of ", length(x$members), " ARIMA model", if (length(x$members) > 1L) "s")
}

# The models by falling weight.
member_table <- function(average) {
  labels <- model_label(
    vapply(average$members, `[[`, integer(7L), "arma"), vapply(average$members, `[[`, "", "constant"),
    !is.null(average$xreg)
  )
  heaviest <- order(-average$weights)
  new_frame(list(model = labels[heaviest], weight = average$weights[heaviest]))
}

# The `most` heaviest models and the rest together, with weights as text.
weight_table <- function(average, most) {
  table <- member_table(average)
  if (nrow(table) > most + 1L) {
    table[most + 1L, ] <- list(paste(nrow(table) - most, "others"), sum(table$weight[-seq_len(most)]))
    table <- table[seq_len(most + 1L), ]
  }
  table$weight <- sprintf("%.1f%%", 100 * table$weight)
  table
}

average_title <- function(average) {
  paste0(
    as.character(average), " for ", average$series,
    if (!is.null(average$lambda)) paste(", with lambda =", average$lambda)
  )
}

#' @export
print.bj_average <- function(x, n = 10, ...) {
  table <- weight_table(x, check_count(n, "n", 1L))
  cat(average_title(x), "\n\n", sprintf("%7s  %s\n", table$weight, table$model), sep = "")
  invisible(x)
}
