# The joint distribution of a series' future values, as plain data with a `kind` and its number of leads `h`.
#
# Code outside this group only asks it the questions below. Kinds wrap each other, and the file of each defines
# `<kind>_distribution`, a list of those of these functions that it needs:
#   quantile(distribution, scores)         A matrix with a row for each lead.
#   cdf(distribution, values)              The probability of at most each lead's value.
#   mean(distribution)                     The mean at each lead.
#   moments(distribution)                  That `mean` and the `variance`, for the kinds that have them at hand.
#   draw(distribution, paths, bootstrap)   A matrix of paths, a column each. `bootstrap` resamples the innovations.
#   scores(distribution, paths, bootstrap) Paths of standard normals that move together as the leads do.
#   nodes(distribution)                    A matrix of equally likely values, whose row means stand for the means.
#   sums(distribution, groups)             The distribution of each sum of leads, if that has a closed form.
#   dependence(distribution, parts)        For the source of a pool: a distribution with `scores` for each of its parts.
# Only `quantile` is required of all. A probability p is passed as its normal score qnorm(p), which keeps its
# digits in both tails. `scores` is a vector that serves every lead, or a matrix with a row for each.

new_distribution <- function(kind, h, ...) list(kind = kind, h = h, ...)

distribution_kind <- function(distribution) topenv()[[sprintf("%s_distribution", distribution$kind)]]

quantiles_of <- function(distribution, scores) distribution_kind(distribution)$quantile(distribution, scores)

median_of <- function(distribution) quantiles_of(distribution, 0)[, 1L]

cdf_of <- function(distribution, values) {
  (distribution_kind(distribution)$cdf %||% cdf_by_bisection)(distribution, rep_len(values, distribution$h))
}

mean_of <- function(distribution) (distribution_kind(distribution)$mean %||% mean_of_nodes)(distribution)

moments_of <- function(distribution) distribution_kind(distribution)$moments(distribution)

draw_paths <- function(distribution, paths, bootstrap = FALSE) {
  distribution_kind(distribution)$draw(distribution, paths, bootstrap)
}

draw_scores <- function(distribution, paths, bootstrap = FALSE) {
  distribution_kind(distribution)$scores(distribution, paths, bootstrap)
}

nodes_of <- function(distribution) (distribution_kind(distribution)$nodes %||% quantile_nodes)(distribution)

# Half the width of the central interval that a normal distribution has within one standard deviation. For counts and
# amounts, whose quantiles jump, it is the standard deviation itself.
standard_error_of <- function(distribution) {
  if (distribution$kind %in% c("t", "volatile")) {
    distribution$scale
  } else if (distribution$kind == "closed") {
    zero_when_closed(standard_error_of(distribution$inner), distribution)
  } else if (distribution$kind == "counts" || isTRUE(distribution$support != "reals")) {
    sqrt(moments_of(distribution)$variance)
  } else {
    drop(quantiles_of(distribution, c(-1, 1)) %*% c(-0.5, 0.5))
  }
}

# The leads that have no forecast.
undetermined_leads <- function(distribution) {
  inner <- before_transform(distribution)
  which(is.na(switch(inner$kind, t = inner$location, pool = inner$weights[, 1L], median_of(inner))))
}

# A matrix of the median and then of the lower and the upper limits at these levels, which are in percent.
median_and_limits <- function(distribution, level) {
  scores <- stats::qnorm((100 - level) / 200)
  quantiles_of(distribution, c(0, scores, -scores))
}

# The midpoints of 1,000 slices of equal probability give a mean to within 0.1% of a standard deviation or so.
node_scores <- stats::qnorm((seq_len(1000L) - 0.5) / 1000)

quantile_nodes <- function(distribution) quantiles_of(distribution, node_scores)

mean_of_nodes <- function(distribution) rowMeans(nodes_of(distribution))

# Beyond this normal score a probability cannot be told from 0 or 1 beside the other.
largest_score <- 8.2

cdf_by_bisection <- function(distribution, values) {
  scores <- matrix(0, distribution$h, 1L)
  for (step in largest_score / 2^(1:40)) {
    scores <- scores + ifelse(quantiles_of(distribution, scores) <= values, step, -step)
  }
  round(stats::pnorm(scores[, 1L]), 14L)
}

# Scores as a matrix with a row for each of `h` leads.
scores_by_lead <- function(scores, h) if (is.matrix(scores)) scores else matrix(scores, h, length(scores), byrow = TRUE)

# Questions with no closed form are answered from this many paths. A probability then has a standard error of at most
# 0.0035. A long horizon gets fewer, down to the `fewest`, so that the paths hold about so many `cells` in all.
path_budget <- list(most = 20000, fewest = 2000, cells = 7e5)

path_count <- function(h) min(max(path_budget$cells %/% h, path_budget$fewest), path_budget$most)

# Paths that only stand for a distribution need not be independent of each other, so a kind may draw antithetic pairs.
in_pairs <- function(distribution) {
  inner <- distribution[["inner"]]
  if (is.null(inner)) c(distribution, paired = TRUE) else replace(distribution, "inner", list(in_pairs(inner)))
}

# Applies `work` to the paths that stand for a distribution, a block at a time, and binds the columns of its results.
# The paths have a stream of their own, so answers repeat and the user's random numbers are left alone.
over_paths <- function(distribution, work) {
  if (!is.null(distribution$paths)) {
    return(work(distribution$paths))
  }
  h <- distribution$source_leads %||% distribution$h
  count <- path_count(h)
  distribution <- in_pairs(distribution)
  sizes <- lengths(chunks(seq_len(count), max(1L, block_cells %/% h)))
  blocks <- with_seed(1L, portable = TRUE, {
    lapply_with_progress(sizes, function(size) work(draw_paths(distribution, size)), "blocks of paths")
  })
  do.call(cbind, blocks)
}

# The probability, at each lead, that a value so far has been above its threshold. It cannot be less than that of any
# one lead, nor more than their sum, and those exact bounds correct the paths' estimate where it is weakest.
any_exceedance_of <- function(distribution, thresholds) {
  each <- 1 - cdf_of(distribution, thresholds)
  first <- over_paths(distribution, function(paths) {
    rbind(max.col(t(rbind(paths > thresholds & !is.na(paths), TRUE)), "first"))
  })
  estimate <- cumsum(tabulate(first, distribution$h)) / length(first)
  present <- replace(each, is.na(each), 0)
  pmin.int(pmax.int(estimate, cummax(present)), cumsum(present), 1)
}
