# One distribution from models of a series and of its logs.
#
# Its median is that of their mixture, to first order: each scale pulls with its share over its standard error. So the
# logs, whose error grows with their forecast, cannot carry it off exponentially. Below the median the two scales'
# distances from it are averaged likewise, and above it by their harmonic mean. That keeps the logs' skew while it is
# mild, but lets the tail grow only in proportion to that of the plain models. Their disagreement widens both sides. The
# result rises with the deviate, so limits, means and paths all follow from it.

# `parts` are the distributions of the series and of its logs. `mean` and `scale` describe the blend on the data's
# scale.
blend_scales <- function(parts, ensemble) {
  shares <- transform_shares(ensemble)
  blend <- list(plain = parts[[1L]], logs = parts[[2L]], shares = shares)
  blend$medians <- cbind(blend$plain$mean, pmin.int(median_of(blend$logs), .Machine$double.xmax^0.99))
  blend$pulls <- median_weights(shares, blend$plain$spread, blend$medians[, 2L] * blend$logs$spread)
  known <- matrix(0, nrow(blend$medians), length(ensemble$members))
  known[, order(is_transformed(ensemble))] <- c(blend$plain$known, blend$logs$known)
  weighted <- function(figure) shares[1L] * figure(blend$plain) + shares[2L] * figure(blend$logs)
  list(
    mean = rowSums(blend$medians * blend$pulls), scale = (blended_value(blend, 1) - blended_value(blend, -1)) / 2,
    df = 1 / weighted(function(part) 1 / part$df), known = known, blend = blend,
    innovation_share = weighted(function(part) part$innovation_share)
  )
}

blended_value <- function(blend, deviates) {
  shares <- blend$shares
  plain <- blend$plain$scale * abs(deviates)
  logs <- blend$medians[, 2L] * abs(expm1(blend$logs$scale * deviates))
  distance <- blend$pulls[, 1L] * plain + blend$pulls[, 2L] * logs
  above <- which(rep_len(deviates > 0, length(distance)))
  distance[above] <- 1 / (shares[1L] / plain[above] + shares[2L] / logs[above])
  apart <- disagreement(blend$medians, shares, blend$plain$scale)
  rowSums(blend$medians * blend$pulls) + sign(deviates) * sqrt(distance^2 + (apart * deviates)^2)
}
