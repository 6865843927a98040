# Views with no model: the mean of the latest `count` values at the same point of a cycle of `period`, which may be 1.
# Their lags are whole multiples of `step`. They look at the series less its regression, whose `coef` they are given.

# The prior weights of the naive forecast, of the mean at the same point of each cycle, and of the mean of the latest
# values.
latest_priors <- c(naive = 0.4, cycle = 0.3, level = 0.1)

# A mean takes this multiple of the root of the number of cycles seen: 6 of 9 years, or 20 of 100 weeks. So a longer
# history gives a steadier mean, which is still of its latest part.
latest_span <- 2

# With fewer values no backtest could overrule the priors, and these views would hold back even a clear trend.
fewest_for_latest <- 7L

latest_view <- list(
  propose = function(context) {
    cycles <- context$cycles[context$cycles + 2 <= context$count]
    naive <- shortest_period(cycles)
    repeated <- cycles[cycles > naive + 1 | 2 * cycles <= context$count] # or the mean would be the naive forecast
    views <- c(
      list(c(new_latest_view(naive, "naive", context), reference = TRUE), new_latest_view(1, "level", context)),
      lapply(repeated, new_latest_view, "cycle", context)
    )
    allowed <- allows_simple_views(context) && context$count >= fewest_for_latest
    if (allowed) views else list(replace(views[[1L]], "weight", 0)) # naive stays as the yardstick
  },
  moments = function(view, ensemble, cases) {
    values <- open_values(ensemble) - regression_of(view$coef, ensemble$xreg)
    moments <- cpp_latest_means(values, view$period, view$step, view$count, cases$origins, cases$leads)
    moments$mean <- moments$mean + regression_of(view$coef, regressors_of_cases(ensemble, cases))
    if (isTRUE(cases$held_out)) moments$mean <- moments$mean - hindsight(view, ensemble, cases, values)
    rate <- 2 / (view$count + 1)
    if (!is.null(cases$future)) moments$dependence <- new_smoothed(cases$leads, round(view$period), rate)
    moments
  },
  move = function(view, ensemble, start) view
)

new_latest_view <- function(period, name, context) {
  seen <- context$count / period
  count <- if (name == "naive") 1L else as.integer(ceiling(min(latest_span * sqrt(seen), seen)))
  # A year back is taken to the same day of the week.
  step <- max(1, Filter(is_whole_period, context$cycles[52 * context$cycles <= period]))
  new_view(
    "latest", latest_label(period, count, context$ensemble$series), latest_priors[[name]], context,
    period = period, step = as.integer(step), count = count, coef = shared_coefficients(context)
  )
}

is_level_view <- function(view) view$kind == "latest" && view$period == 1 && view$count > 1L

latest_label <- function(period, count, series) {
  if (period == 1) {
    if (count == 1L) "naive: the last value" else paste("the mean of the last", count, "values")
  } else if (count == 1L) {
    paste("seasonal naive: the value", periods_text(period, series), "before")
  } else {
    paste0("the mean of the last ", count, " values, ", periods_text(period, series), " apart")
  }
}

# What each case's forecast owes to coefficients that have seen the values after its origin.
hindsight <- function(view, ensemble, cases, values) {
  if (length(view$coef) == 0L) {
    return(0)
  }
  single <- c(only_heaviest(on_own_scale(ensemble)), list(memory = view$memory, columns = colnames(ensemble$xreg)))
  part <- view_ensemble(single, ensemble, min(cases$origins))
  skipped <- length(values) - length(part$series$values)
  design <- design_of(part, part$members[[1L]])
  earlier <- cpp_earlier_coefficients(design$values, design$xreg, part$members[[1L]], cases$origins - skipped)
  colnames(earlier) <- c(character(ncol(earlier) - ncol(design$xreg)), colnames(design$xreg))
  Reduce(`+`, lapply(names(view$coef), function(name) {
    column <- ensemble$xreg[, name]
    usual <- cpp_latest_means(column + 0 * values, view$period, view$step, view$count, cases$origins, cases$leads)$mean
    (view$coef[[name]] - earlier[, name]) * (column[cases$origins + cases$leads] - usual)
  }))
}

# The errors of exponential smoothing at this `rate`: a share of each shock lasts into later cycles.
new_smoothed <- function(leads, period, rate) {
  new_distribution("smoothed", length(leads), leads = leads, period = period, rate = rate)
}

smoothed_distribution <- list(
  scores = function(distribution, paths, bootstrap) {
    h <- max(distribution$leads)
    period <- distribution$period
    shocks <- matrix(rnorm(h * paths), h)
    earlier <- 0 * shocks
    for (rows in chunks(seq_len(h), period)[-1L]) earlier[rows, ] <- earlier[rows - period, ] + shocks[rows - period, ]
    scores <- (shocks + distribution$rate * earlier) / sqrt(1 + distribution$rate^2 * ((seq_len(h) - 1) %/% period))
    scores[distribution$leads, , drop = FALSE]
  }
)
