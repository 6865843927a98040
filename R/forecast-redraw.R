# New series from a model, over its own times.

# `size[2]` new series of `size[1]` values, over the model's own times.
redrawn_paths <- function(ensemble, size, xreg, innov, bootstrap) {
  series <- user_series(ensemble)
  series$values <- like_series(rep(NA_real_, size[1L]), series)
  past_rows <- utils::head(ensemble$user$rows %||% seq_along(ensemble$series$values), size[1L])
  past_xreg <- regressor_rows(given_regressors(ensemble), past_rows)
  data <- data_over(ensemble, series, xreg %||% past_xreg)
  rows <- data$user$rows %||% seq_len(size[1L])
  innov <- given_shocks(innov, size)[first_reaching(rows), , drop = FALSE]
  if (!is.null(innov)) ensemble <- on_own_scale(ensemble)
  paths <- draw_by_weight(ensemble$weights, size[2L], function(i, columns) {
    single <- only_member(ensemble, i)
    shocks <- innov[, columns, drop = FALSE] %||% draw_shocks(c(max(rows), length(columns)), single, bootstrap, FALSE)
    redrawn_by(single, data, shocks)[rows, , drop = FALSE]
  })
  if (identical(ensemble$support, "counts")) paths[] <- as_observed_counts(paths, ensemble)
  paths[is_structural_zero(ensemble$zeros, rows), ] <- 0
  paths
}

# Each value becomes the observed count that has the same rank, so that a new series has as many zeros as the old.
as_observed_counts <- function(values, ensemble) {
  counts <- as.double(observed_values(ensemble))
  counts <- sort(counts[!is_structural_zero(ensemble$zeros, seq_along(counts))])
  counts[ceiling(length(counts) * (rank(values, na.last = "keep") - 0.5) / sum(!is.na(values)))]
}

redrawn_by <- function(single, data, shocks) {
  member <- single$members[[1L]]
  at <- seq_len(nrow(shocks))
  design <- design_of(data, member)
  start_up <- count_start_up(member$orders)
  noise <- matrix(
    if (start_up > 0L) continued_start(noise_of(single, member), member, length(at)) else 0, length(at), ncol(shocks)
  )
  later <- at > start_up
  noise[later, ] <- noise[later, ] + errors_from_nothing(member, shocks[later, , drop = FALSE])
  untransformed(design$offset + regression_part(member, at, design$xreg) + noise, member$scale)
}

# The first `n` values of the solution of the differences that starts as `noise` does. A missing starting value is
# filled in, since skipping it would shift the seasons.
continued_start <- function(noise, member, n) {
  bare <- bare_member(member$orders)
  first <- seq_len(count_start_up(member$orders))
  if (anyNA(noise[first])) {
    filler <- if (member$start == "exact") {
      replace(bare, c("orders", "coef"), list(member$orders, arma_part(member)))
    } else {
      bare
    }
    noise <- cpp_smooth(noise, NULL, list(filler), 1)$mean
  }
  unknown <- is.na(noise[first])
  continue <- function(values) c(values, cpp_forecast(values, NULL, list(bare), FALSE, n)$mean)[seq_len(n)]
  values <- continue(replace(noise[first], unknown, 0))
  replace(values, continue(as.double(unknown)) != 0, NA)
}

# A model's noise with no past but zeros for its differences.
errors_from_nothing <- function(core, shocks) {
  core$start <- if (cpp_is_stationary(core$orders, core$coef)) "exact" else "zero"
  process_function(core, "errors")(numeric(count_start_up(core$orders)), core, shocks)
}

# The differences of a model, and white noise.
bare_member <- function(orders) {
  list(orders = without_arma(orders), constant = "none", coef = double(), sigma2 = 1, start = "exact")
}
