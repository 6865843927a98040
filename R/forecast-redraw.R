# New series from a model, over its own times.

# `size[2]` new series of `size[1]` values, over the model's own times.
redrawn_paths <- function(mix, size, xreg, innov, bootstrap) {
  series <- own_series(mix)
  series$values <- like_series(rep(NA_real_, size[1L]), series)
  own <- regressor_rows(given_regressors(mix), utils::head(mix$own$rows %||% seq_along(mix$series$values), size[1L]))
  data <- data_over(mix, series, xreg %||% own)
  rows <- data$own$rows %||% seq_len(size[1L])
  innov <- given_shocks(innov, size)[first_reaching(rows), , drop = FALSE]
  if (!is.null(innov)) mix <- mixes_by_scale(mix)[[1L]]
  draw_from_members(mix, size[2L], function(i, columns) {
    alone <- only_member(mix, i)
    shocks <- innov[, columns, drop = FALSE] %||% draw_shocks(c(max(rows), length(columns)), alone, bootstrap)
    redrawn_by(alone, data, shocks)[rows, , drop = FALSE]
  })
}

redrawn_by <- function(alone, data, shocks) {
  member <- alone$members[[1L]]
  at <- seq_len(nrow(shocks))
  design <- design_of(data, member)
  known <- count_start_up(member$orders)
  noise <- matrix(
    if (known > 0L) continued_start(noise_of(alone, member), member, length(at)) else 0, length(at), ncol(shocks)
  )
  later <- at > known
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
  start <- if (cpp_is_stationary(core$orders, core$coef)) "exact" else "zero"
  cpp_simulate_errors(numeric(count_start_up(core$orders)), core$orders, core$coef, start, shocks)
}
