# The choice of a Box-Cox parameter by `lambda = "auto"`. src/core/select/lambda.h has the method.

# FALSE, with a message, unless the values are positive.
can_choose_lambda <- function(values) {
  if (!has_logs(values)) inform("data", "`x` is not all positive, so `lambda = \"auto\"` leaves it untransformed.")
  has_logs(values)
}

# For a model with these orders, constant and presets; or NULL.
likeliest_lambda <- function(data, orders, constant, method, presets) {
  if (can_choose_lambda(data$series$values)) {
    if (method == "reml") method <- "ml" # only the full likelihood has a Jacobian of this form
    searched <- c(cpp_arma_names(orders), all_denominator_terms(data$effects))
    given <- if (is.null(presets$init)) list() else list(presets$init[searched])
    cpp_likeliest_lambda(data$series$values, core_terms(data), constant, orders, method, presets$fixed, given)
  }
}

# The most likely lambda before any model is chosen.
pilot_lambda <- function(data) {
  values <- data$series$values
  if (can_choose_lambda(values)) cpp_pilot_lambda(values, core_terms(data), stats::frequency(values))
}
