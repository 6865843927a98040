# The choice of a Box-Cox parameter by `lambda = "auto"`.

# The lambda with the highest likelihood on the data's own scale. NULL, with a message, unless the data are positive.
likeliest_lambda <- function(data, orders, settings, range = c(-1, 2)) {
  values <- data$series$values
  if (any(values <= 0, na.rm = TRUE)) {
    inform("data", "`x` is not all positive, so `lambda = \"auto\"` leaves it untransformed.")
    return(NULL)
  }
  fixed_terms <- setdiff(names(settings$fixed) %||% if (!is.null(settings$fixed)) "", cpp_arma_names(orders))
  if (length(fixed_terms) == 0L && absorbs_level(orders, constant_for(settings$constant, orders))) {
    # The model absorbs a change of units, and values near 1 overflow under no power.
    data$series$values <- values / exp(mean(log(values), na.rm = TRUE))
  }
  settings$starts <- 1L
  if (settings$method == "reml") settings$method <- "ml" # only the full likelihood has a Jacobian of this form
  data$user <- NULL
  fit_at <- function(lambda) suppressWarnings(estimate(data, orders, replace(settings, "lambda", lambda)))
  untouched <- fit_at(1)
  if (untouched$sigma2 == 0) {
    return(1)
  }
  logs <- log(as.double(data$series$values))
  profile <- function(lambda) {
    fit <- tryCatch(fit_at(lambda), boxjenkins_data_error = function(error) NULL) # the variance is out of range
    if (is.null(fit)) -1e300 else min(fit$loglik, 1e300) + (lambda - 1) * sum(logs[likelihood_rows(fit)])
  }
  round(stats::optimize(profile, range, maximum = TRUE, tol = 1e-3)$maximum, 2L)
}

# Whether each observation is in a fit's likelihood, which is the exact one even where its residuals are not.
likelihood_rows <- function(fit) {
  predicted <- !is.na(fit$one_step)
  if (sum(predicted) == fit$nobs) {
    return(predicted)
  }
  !is.na(cpp_steps(0 * as.double(fit$residuals), NULL, list(bare_member(fit$orders)), 1, 1L)$mean)
}

# The differences of a model, and white noise.
bare_member <- function(orders) {
  list(orders = without_arma(orders), constant = "none", coef = double(), sigma2 = 1, start = "exact")
}

# With fewer values than this, beyond the regressors, the likelihood says nothing of lambda.
fewest_for_lambda <- 8L

# The pilot is the airline model for a `period` of up to a year of weeks, if the series has this many `cycles`.
airline_pilot <- c(period = 53, cycles = 3)

# An automatic lambda before any model is chosen.
pilot_lambda <- function(data, range = c(-1, 2), period = stats::frequency(data$series$values)) {
  count <- sum(!is.na(data$series$values))
  if (count < fewest_for_lambda + max(1L, length(term_names(data))) && all(data$series$values > 0, na.rm = TRUE)) {
    return(1)
  }
  seasonal <- round(period) %in% 2:airline_pilot[["period"]] && count >= airline_pilot[["cycles"]] * round(period)
  orders <- if (seasonal) airline_orders(round(period)) else new_orders(1L, 1L, 1L, 1L)
  likeliest_lambda(data, orders, fit_settings(constant = !seasonal), range)
}

airline_orders <- function(period) {
  ones <- rep(1L, 1L + length(period))
  new_orders(as.integer(c(1, period)), d = ones, q = ones)
}
