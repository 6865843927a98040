# The distribution of sums of the leads of `inner`, each added to a value that has been `observed` already.
#
# `groups` gives the sum to which each of the first leads belongs. Where the sums have a closed form, that is `each`.
# Otherwise they are a sample.

new_total <- function(inner, groups, observed) {
  check_limit(inner$h, limits$joint_horizon, "The number of leads to add up", "Add up the series, and model that.")
  total <- new_distribution(
    "total", length(observed),
    inner = inner, groups = groups, observed = observed, source_leads = inner$h
  )
  closed_form <- distribution_kind(inner)$sums
  if (is.null(closed_form)) {
    return(c(new_sample(over_paths(inner, function(paths) added_up(total, paths)), NULL), list(of = total)))
  }
  total$each <- closed_form(inner, groups)
  total$each$location <- total$each$location + observed
  total
}

added_up <- function(total, values) {
  total$observed + unname(rowsum(values[seq_along(total$groups), , drop = FALSE], total$groups))
}

total_distribution <- list(
  quantile = function(distribution, scores) quantiles_of(distribution$each, scores),
  cdf = function(distribution, values) cdf_of(distribution$each, values),
  mean = function(distribution) {
    each <- distribution$each
    if (is.null(each)) added_up(distribution, cbind(mean_of(distribution$inner)))[, 1L] else mean_of(each)
  },
  draw = function(distribution, paths, bootstrap) {
    added_up(distribution, draw_paths(distribution$inner, paths, bootstrap))
  }
)
