# The Box-Cox transformation between the data and the scale on which a model runs.

check_lambda <- function(lambda) {
  if (missing(lambda)) abort_missing("lambda")
  if (identical(lambda, "auto")) {
    return(lambda)
  }
  if (!is_number(lambda)) abort_argument("lambda", "one finite number or \"auto\"", lambda)
  as.double(lambda)
}

# A `transform` is NULL, or list(lambda, origin): the Box-Cox transformation less its value at `origin`. That is 1,
# unless the transformed values would differ only in their last digits, as those near 1e13 do under lambda = -1. Then
# it is the largest value, and a fit's transform also keeps the `mean` as measured from there. The level can be moved
# only for a model that is `level_free`.
new_transform <- function(values, lambda, level_free) {
  if (is.null(lambda)) {
    return(NULL)
  }
  made <- cpp_scale_for(as.double(values), lambda, level_free)
  if (!level_free && isTRUE(made$resolution < 1e-9)) {
    warn("data", "`lambda = ", lambda, "` leaves the values of `x` too close to tell apart. Change its units.")
  }
  made$transform
}

# What to add to values on a scale for the plain transformation, which is what users see.
transform_shift <- function(transform) {
  if (is.null(transform)) 0 else transformed(transform$origin, list(lambda = transform$lambda, origin = 1))
}

# Both directions keep the attributes of `values`.
transformed <- function(values, transform) {
  if (is.null(transform)) {
    return(values)
  }
  lambda <- transform$lambda
  plain <- as.double(values)
  bad <- which(if (lambda > 0) plain < 0 else plain <= 0)
  if (length(bad) > 0L) abort_not_positive(plain, bad, lambda)
  plain <- cpp_box_cox(plain, transform)
  if (any(is.infinite(plain))) abort("data", "`lambda = ", lambda, "` makes `x` overflow. Use one nearer to 0.")
  attributes(plain) <- attributes(values)
  plain
}

untransformed <- function(values, transform) {
  if (is.null(transform)) {
    return(values)
  }
  lambda <- transform$lambda
  plain <- as.double(values)
  if (lambda != 0) plain <- log1p(pmax.int(lambda * plain / transform$origin^lambda, -1)) / lambda
  plain <- transform$origin * exp(plain)
  attributes(plain) <- attributes(values)
  plain
}

abort_not_positive <- function(values, bad, lambda) {
  abort(
    "data", if (lambda == 0) "The log (`lambda = 0`)" else paste0("`lambda = ", lambda, "`"), " needs ",
    if (lambda > 0) "data of at least zero" else "positive data", ", but `x` is ",
    if (all(values[bad] == 0)) "zero" else "zero or negative", " at observation", if (length(bad) > 1L) "s", " ",
    enumerate(bad), ". Add a constant to `x`, or use ", if (lambda <= 0) "a positive `lambda` or ", "none."
  )
}

# The derivative of the data by the transformed value, at values of the data.
transform_slope <- function(values, transform) if (is.null(transform)) 1 else values^(1 - transform$lambda)

# The mean on the data's scale of a normal variable on the transformed one.
untransformed_mean <- function(centre, deviation, transform) {
  if (is.null(transform)) {
    return(centre)
  }
  if (transform$lambda == 0) {
    return(untransformed(centre + deviation^2 / 2, transform))
  }
  # With a negative lambda the mean exists only while the tail past the bound is too thin to matter.
  reach <- if (transform$lambda < 0) 5 else 10
  nodes <- seq(-reach, reach, by = 0.05)
  weights <- stats::dnorm(nodes) / sum(stats::dnorm(nodes))
  vapply(seq_along(centre), function(i) sum(weights * untransformed(centre[i] + deviation[i] * nodes, transform)), 0)
}
