#' Fit and compare a grid of orders
#'
#' Fits a model for every combination of the orders, and tables their [information criteria][information_criteria]. Each
#' criterion weighs the fit against the number of coefficients. Lower is better, and a difference under 2 means little.
#' Criteria cannot compare models with different differences, so the best is marked for each `d` and `D`.
#'
#' Each search for the estimates also starts from the best smaller model that it contains. So by maximum likelihood, a
#' larger model never has a lower likelihood.
#'
#' Several series are fitted by [fit_varma()], which then gets the further arguments. By least squares, all the models
#' with one `d` are compared on the same rows. `plot()` draws the criteria.
#'
#' @param x A series, or several as [fit_varma()] takes them. See [boxjenkins-input].
#' @param p,d,q,P,D,Q Vectors of whole numbers, the orders to try: AR, differences and MA, and then the seasonal ones.
#'   With several periods, `P`, `D` and `Q` serve each of them, or are lists with a vector for each.
#' @param ... `period`, `xreg`, `effects`, `constant`, `lambda`, `fixed`, `init`, `method` or `starts`, as for
#'   [fit_arima()]. An automatic `lambda` is chosen once, as by [box_cox()].
#' @param convention String, passed to [information_criteria()].
#' @return A data frame of class `bj_orders` in grid order, `p` changing fastest. Its columns are the orders (`P_168`
#'   and so on for a later period),
#'   `loglik`, `AIC`, `AICc`, `BIC`, `ljung_box_p` (the p-value of [ljung_box()]), `best` (by AICc) and `problem`
#'   (`NA`, or why the model failed).
#' @examples
#' compare_orders(log(AirPassengers), p = 0:1, d = 1, q = 0:1, D = 1, Q = 1)
#' @export
compare_orders <- function(x, p = 0:2, d = 0, q = 0:2, P = 0, D = 0, Q = 0, ..., # nolint: object_name_linter.
                           convention = "standard") {
  convention <- check_convention(convention)
  seasonal <- list(P = P, D = D, Q = Q)
  if (is_several(x)) {
    return(of_several("orders")(x, order_grid(list(p = p, d = d, q = q)), seasonal, convention, ...))
  }
  job <- comparison_job(x, substitute(x), seasonal, ...)
  grid <- order_grid(c(list(p = p, d = d, q = q), seasonal_choices(seasonal, job$periods)))
  orders <- lapply(seq_len(nrow(grid)), function(i) matrix(unlist(grid[i, ]), 3L, dimnames = list(c("p", "d", "q"))))
  figures <- c("loglik", "AIC", "AICc", "BIC", "ljung_box_p")
  grid[c(figures, "best", "problem")] <- c(rep(list(NA_real_), length(figures)), FALSE, NA_character_)
  found <- vector("list", nrow(grid))
  once <- first_of_each_warning()
  lapply_with_progress(order(vapply(orders, function(one) sum(one[c("p", "q"), ]), 0L)), function(i) {
    nested <- which(vapply(orders, is_nested, NA, orders[[i]]))
    start <- found[nested[which.max(grid$loglik[nested])]]
    fit <- tryCatch(once(fit_grid_row(job, orders[[i]], start)), boxjenkins_error = conditionMessage)
    if (is.character(fit)) {
      grid$problem[i] <<- fit
    } else {
      found[[i]] <<- split_arma(fit$coef, list(p = orders[[i]]["p", ], q = orders[[i]]["q", ]))
      grid[i, figures] <<- c(fit$loglik, information_criteria(fit, convention), routine_ljung_box(fit)$p.value %||% NA)
    }
  }, "models")
  differences <- vapply(orders, function(one) toString(one["d", ]), "")
  for (rows in split(seq_len(nrow(grid)), differences)) grid$best[rows[which.min(grid$AICc[rows])]] <- TRUE
  structure(grid, class = c("bj_orders", "data.frame"))
}

# The values of P, D and Q to try for each period, under the names of their columns.
seasonal_choices <- function(seasonal, periods) {
  slots <- seq_len(max(1L, length(periods)))
  by_period <- Map(
    function(values, arg) each_period(if (is.list(values)) values else list(values), arg, slots), seasonal,
    names(seasonal)
  )
  stats::setNames(c(do.call(rbind, by_period)), order_column_names(periods)[-(1:3)])
}

is_nested <- function(small, large) all(small <= large) && all(small["d", ] == large["d", ])

order_grid <- function(orders) {
  for (name in names(orders)) {
    if (length(orders[[name]]) == 0L) abort_argument(name, "one or more orders", orders[[name]])
    orders[[name]] <- unique(vapply(orders[[name]], check_count, 0L, name, USE.NAMES = FALSE))
  }
  check_limit(prod(lengths(orders)), limits$starts, "The number of models", "Try fewer orders.")
  expand.grid(orders, KEEP.OUT.ATTRS = FALSE)
}

# The data, periods and settings that all the fits share.
comparison_job <- function(x, code, seasonal, ..., period = NULL, xreg = NULL, constant = NULL, lambda = NULL,
                           fixed = NULL, init = NULL, method = "ml", starts = NULL, effects = NULL) {
  check_dots_empty(...)
  data <- model_data(x, code, xreg, substitute(xreg))
  data <- with_effects(data, place_effects(effects, data$series))
  settings <- fit_settings(constant, lambda, fixed, init, method, starts)
  if (identical(lambda, "auto")) settings["lambda"] <- list(pilot_lambda(data))
  # Data that cannot be transformed stop the whole comparison, not each model in turn.
  transformed(data$series$values, new_transform(data$series$values, settings$lambda, TRUE))
  lists <- Filter(is.list, seasonal)
  periods <- if (any(unlist(seasonal) != 0, na.rm = TRUE)) {
    resolve_periods(data$series, period, if (length(lists) > 0L) max(lengths(lists)))
  }
  list(data = data, settings = settings, periods = periods)
}

# `row` has p, d and q for each factor, and `starts` the coefficients of smaller models.
fit_grid_row <- function(job, row, starts) {
  seasonal <- lapply(seq_len(ncol(row))[-1L], function(f) row[, f])
  orders <- as_orders(row[, 1L], seasonal, job$periods, job$data$series)
  given <- lapply(starts, embed_arma, list(p = row["p", ], q = row["q", ]))
  if (!is.null(job$settings$starts)) job$settings$starts <- job$settings$starts + length(given)
  estimate(job$data, orders, job$settings, given = given)
}

# A function that runs code, passes on each warning about the data once, and drops those about single estimates.
first_of_each_warning <- function() {
  seen <- character()
  function(code) {
    withCallingHandlers(code, boxjenkins_warning = function(condition) {
      repeated <- conditionMessage(condition) %in% seen
      seen <<- union(seen, conditionMessage(condition))
      if (repeated || inherits(condition, "boxjenkins_estimate_warning")) invokeRestart("muffleWarning")
    })
  }
}

# The table as a reader wants it: no idle columns, and a star on the best row.
orders_for_display <- function(table) {
  table <- as.data.frame(table)
  seasonal <- grepl("^[PDQ](_|$)", names(table))
  if (!any(unlist(table[seasonal]) > 0L)) table <- table[!seasonal]
  for (name in intersect(c("loglik", "AIC", "AICc", "BIC"), names(table))) {
    table[[name]] <- sprintf("%.3f", table[[name]])
  }
  if (!is.null(table$ljung_box_p)) table$ljung_box_p <- format_p(table$ljung_box_p)
  if (!is.null(table$best)) table$best <- ifelse(table$best, "*", "")
  table$problem <- NULL
  table
}

orders_notes <- function(table) {
  failed <- which(!is.na(table$problem))
  c(
    if (sum(table$best) > 1L) "Criteria cannot compare different differences, so each d and D has its own best.",
    if (length(failed) > 0L) paste0("Row ", rownames(table)[failed], " failed. ", table$problem[failed])
  )
}

#' @export
print.bj_orders <- function(x, ...) {
  print(orders_for_display(x), ...)
  print_notes(orders_notes(x))
  invisible(x)
}
