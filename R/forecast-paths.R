# Simulated paths of a model's members, on their own scale.

# Paths from members drawn by weight. draw(i, columns) gives those columns of the result from member i.
draw_from_members <- function(mix, paths, draw) {
  if (length(mix$members) == 1L) {
    return(draw(1L, seq_len(paths)))
  }
  columns <- split(seq_len(paths), sample.int(length(mix$members), paths, TRUE, mix$weights))
  drawn <- Map(draw, as.integer(names(columns)), columns)
  do.call(cbind, unname(drawn))[, order(unlist(columns)), drop = FALSE]
}

# A matrix of innovations for a mix of one member: normal, or resampled from its centred residuals.
draw_shocks <- function(size, alone, bootstrap) {
  deviation <- sqrt(alone$members[[1L]]$sigma2)
  if (!bootstrap) {
    return(matrix(rnorm(prod(size), 0, deviation), size[1L], size[2L]))
  }
  pool <- deviation * stats::na.omit(prediction_errors(alone)$standardized)
  if (length(pool) < 2L) abort("data", "There are too few residuals to resample. Use normal innovations.")
  matrix((pool - mean(pool))[sample.int(length(pool), prod(size), TRUE)], size[1L], size[2L])
}

# How many times follow the last observation. Their shocks reach the future too.
count_unseen <- function(mix) length(mix$series$values) - max(which(observed_rows(mix)))

# The forecast errors that these shocks give a mix of one member: a row for each of the `h` leads.
future_errors <- function(alone, h, shocks) {
  member <- alone$members[[1L]]
  observed <- observed_rows(alone)
  pattern <- ifelse(observed[seq_len(max(which(observed)))], 0, NA_real_)
  errors <- cpp_simulate_errors(pattern, member$orders, member$coef, member$start, shocks)
  errors[nrow(errors) - h + seq_len(h), , drop = FALSE]
}

# A function of a member's position and its shocks that continues the series by `h` periods.
path_continuer <- function(mix, h, xreg, random_inputs) {
  future <- future_of(mix, xreg, h)
  function(i, shocks) {
    alone <- only_member(mix, i)
    ahead <- warn_undetermined(predictive(alone, future, FALSE), mix$series)
    ahead$mean + future_errors(alone, h, shocks) +
      if (random_inputs) draw_input_errors(alone, future, ncol(shocks)) else 0
  }
}

# A function of a member's position and its shocks that draws `n` values from the start of the series.
path_redrawer <- function(mix, n, xreg) {
  at <- seq_len(n)
  stand_in <- replace(mix$series, "values", list(like_series(rep(NA_real_, n), mix$series)))
  data <- data_over(mix, stand_in, xreg %||% utils::head(given_regressors(mix), n))
  function(i, shocks) {
    member <- mix$members[[i]]
    design <- design_of(data, member)
    known <- count_start_up(member$orders)
    noise <- matrix(if (known > 0L) continued_start(noise_of(mix, member), member, n) else 0, n, ncol(shocks))
    later <- at > known
    noise[later, ] <- noise[later, ] + errors_from_nothing(member, shocks[later, , drop = FALSE])
    design$offset + regression_part(member, at, design$xreg) + noise
  }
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

# Draws from each lead's full distribution, with resampled innovations in place of normal ones. `parts` are the
# fields of `predictive()`, with a column for each member.
bootstrap_draws <- function(mix, future, parts, paths) {
  check_paths(future$h, paths)
  rows <- count_unseen(mix) + future$h
  draw_from_members(mix, paths, function(i, columns) {
    alone <- only_member(mix, i)
    count <- length(columns)
    errors <- future_errors(alone, future$h, draw_shocks(c(rows, count), alone, TRUE))
    errors <- sqrt(parts$inflation[, i]) * errors + sqrt(parts$estimation[, i]) %o% rnorm(count) +
      draw_input_errors(alone, future, count)
    df <- pmin(parts$df[, i], 1e9)
    parts$mean[, i] + errors * sqrt(df / stats::rchisq(length(errors), df))
  })
}
