#' Fit and compare a grid of orders
#'
#' Each model also starts from the best model nested in it, so by maximum likelihood a larger model never has a lower
#' likelihood. Criteria cannot compare models with different differences: the best is marked for each `d` and `D`.
#'
#' @inheritParams fit_arima
#' @param p,d,q,P,D,Q Vectors of whole numbers, the orders to try.
#' @param ... Further arguments of [fit_arima()]. An automatic `lambda` is chosen once, as by [box_cox()].
#' @param convention String, passed to [information_criteria()].
#' @return A data frame of class `bj_orders` in grid order, `p` changing fastest. Its columns are the orders,
#'   `loglik`, `AIC`, `AICc`, `BIC`, `ljung_box_p` (the p-value of [ljung_box()]), `best` (by AICc) and `problem`
#'   (`NA`, or why the model failed).
#' @examples
#' compare_orders(log(AirPassengers), p = 0:1, d = 1, q = 0:1, D = 1, Q = 1)
#' @export
compare_orders <- function(x, p = 0:2, d = 0, q = 0:2, P = 0, D = 0, Q = 0, ..., # nolint: object_name_linter.
                           convention = "standard") {
  convention <- check_convention(convention)
  grid <- order_grid(list(p = p, d = d, q = q, P = P, D = D, Q = Q))
  job <- comparison_job(x, substitute(x), any(grid[4:6] > 0L), ...)
  grid[c("loglik", "AIC", "AICc", "BIC", "ljung_box_p")] <- NA_real_
  grid$best <- FALSE
  grid$problem <- NA_character_
  found <- vector("list", nrow(grid))
  once <- first_of_each_warning()
  lapply_with_progress(order(rowSums(grid[c("p", "q", "P", "Q")])), function(i) {
    fit <- tryCatch(once(fit_grid_row(job, grid, i, found)), boxjenkins_error = conditionMessage)
    if (is.character(fit)) {
      grid$problem[i] <<- fit
    } else {
      found[[i]] <<- split_arma(fit$coef, fit$arma)
      grid[i, 7:11] <<- c(fit$loglik, information_criteria(fit, convention), routine_ljung_box(fit)$p.value %||% NA)
    }
  }, "models")
  for (rows in split(seq_len(nrow(grid)), grid[c("d", "D")])) grid$best[rows[which.min(grid$AICc[rows])]] <- TRUE
  structure(grid, class = c("bj_orders", "data.frame"))
}

order_grid <- function(orders) {
  for (name in names(orders)) {
    if (length(orders[[name]]) == 0L) abort_argument(name, "one or more orders", orders[[name]])
    orders[[name]] <- unique(vapply(orders[[name]], check_count, 0L, name, USE.NAMES = FALSE))
  }
  check_limit(prod(lengths(orders)), limits$starts, "The number of models", "Try fewer orders.")
  expand.grid(orders, KEEP.OUT.ATTRS = FALSE)
}

# The data, period and settings that all the fits share.
comparison_job <- function(x, code, seasonal, ..., period = NULL, xreg = NULL, constant = NULL, lambda = NULL,
                           fixed = NULL, init = NULL, method = "ml", starts = NULL) {
  check_dots_empty(...)
  data <- model_data(x, code, xreg, substitute(xreg))
  settings <- fit_settings(constant, lambda, fixed, init, method, starts)
  if (identical(lambda, "auto")) settings$lambda <- pilot_lambda(data)
  transformed(data$series$values, settings$lambda) # a fault of the data stops the whole comparison
  list(data = data, settings = settings, period = if (seasonal) resolve_period(data$series, period) else period)
}

fit_grid_row <- function(job, grid, i, found) {
  row <- unlist(grid[i, 1:6])
  arma <- as_arma(row[1:3], row[4:6], job$period, job$data$series)
  nested <- which(colSums(t(grid[1:6]) > row) == 0L & grid$d == row[2L] & grid$D == row[5L])
  given <- lapply(found[nested[which.max(grid$loglik[nested])]], function(parts) {
    unlist(Map(function(values, order) c(values, numeric(order - length(values))), parts, arma[1:4]), use.names = FALSE)
  })
  if (!is.null(job$settings$starts)) job$settings$starts <- job$settings$starts + length(given)
  estimate(job$data, arma, job$settings, given = given)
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
  if (!any(unlist(table[intersect(c("P", "D", "Q"), names(table))]) > 0L)) table[c("P", "D", "Q")] <- NULL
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
