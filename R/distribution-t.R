# Student's t distribution at each lead: `location` plus `scale` times a t variable on `df` degrees of freedom.
#
# With a `source`, as predict-errors.R describes it, the leads are jointly t. Without one it answers only questions
# about single leads. `plugin_se` is the standard error that the estimates would give if they were the true values.

new_t <- function(location, scale, df, plugin_se = NULL, source = NULL) {
  list(
    kind = "t", h = length(location), location = location, scale = scale, df = df, plugin_se = plugin_se,
    source = source
  )
}

t_distribution <- list(
  quantile = function(distribution, scores) {
    distribution$location + distribution$scale * t_deviates(scores, distribution$df)
  },
  cdf = function(distribution, values) {
    distance <- values - distribution$location
    ifelse(distribution$scale > 0, stats::pt(distance / distribution$scale, distribution$df), distance >= 0) + 0
  },
  mean = function(distribution) distribution$location,
  moments = function(distribution) list(mean = distribution$location, variance = distribution$scale^2),
  draw = function(distribution, paths, bootstrap) {
    distribution$location +
      distribution$scale * draw_scores(distribution, paths, bootstrap) * t_factors(distribution$df, paths)
  },
  scores = function(distribution, paths, bootstrap) draw_standardised_errors(distribution$source, paths, bootstrap),
  sums = function(distribution, groups) {
    add_up <- function(values) as.double(rowsum(values[seq_along(groups)], groups))
    # A sum's variance is as uncertain as those of its leads are, each counted by its share in the sum's error.
    shares <- pmax.int(distribution$scale, .Machine$double.xmin)
    new_t(
      add_up(distribution$location), sqrt(variance_of_sums(distribution$source, groups)),
      add_up(shares) / add_up(shares / distribution$df)
    )
  }
)

# The t quantiles at normal scores, with a row for each of `df`. They are slow, so the two tails share them.
t_deviates <- function(scores, df) {
  if (all(df == Inf, na.rm = TRUE)) {
    return(scores_by_lead(scores, length(df)))
  }
  if (is.matrix(scores)) {
    return(-sign(scores) * stats::qt(stats::pnorm(-abs(scores)), df))
  }
  h <- length(df)
  sizes <- abs(scores)
  twins <- match(sizes, sizes)
  needed <- twins == seq_along(twins) & sizes > 0
  lower <- numeric(h * length(scores))
  dim(lower) <- c(h, length(scores))
  lower[, needed] <- stats::qt(rep(stats::pnorm(-sizes[needed]), each = h), df)
  lower[, twins, drop = FALSE] * rep(-sign(scores), each = h)
}

# Degrees of freedom within this ratio share their factors, which moves a 95% limit by under 1%.
df_ratio <- 1.04

# The factors that turn paths of normal deviates into t ones: a row for each of `df`, and a column for each path. The
# leads of a path share one draw of the variance. Chi-squared quantiles are slow, so they are interpolated.
t_factors <- function(df, paths) {
  if (all(df == Inf, na.rm = TRUE)) {
    return(1)
  }
  rounded <- df_ratio^round(log(pmin.int(df, 1e6, na.rm = TRUE), df_ratio))
  distinct <- unique(rounded)
  grid <- seq(-6, 6, by = 0.1)
  scores <- rnorm(paths)
  factors <- vapply(distinct, function(one) {
    logs <- log(one / stats::qchisq(stats::pnorm(grid), one)) / 2
    exp(stats::approx(grid, logs, scores, rule = 2L, ties = "ordered")$y)
  }, numeric(paths))
  t(matrix(factors, paths))[match(rounded, distinct), , drop = FALSE]
}
