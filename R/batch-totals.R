# Forecasts of the totals of groups of series. A total's mean is the sum of theirs. Its variance follows from their
# standard deviations and one mean correlation, which costs no more than reading each series' past errors.

# The correlation comes from so many of the latest errors, at leads of up to this share of a series.
correlation_limits <- c(errors = 300, lead_share = 0.25)

# The table of the totals of `models` by some of their keys. `collection` is from `kept_collection()`.
forecast_totals <- function(models, collection, h, job, by) {
  if (!is.character(by)) abort_argument("by", "the names of key columns, or character() for the grand total", by)
  check_columns(by, "by", names(collection$keys))
  by <- intersect(names(collection$keys), by)
  members <- unname(split(seq_along(h), group_numbers(collection$keys[by]) %||% 1L))
  each <- lapply(entries_of(models), function(entry) if (!is.null(entry$model)) kept_input(entry, NULL)$series)
  behind <- integer(length(h))
  for (own in members) {
    behind[own] <- periods_behind(each[own])
    h[own] <- max(h[own] - behind[own], 1L) + behind[own]
  }
  parts <- parts_of_job(c(job, summed = TRUE), collection$take, length(h), h)
  report_batch_caveats(lapply(parts, .subset2, "caveats"), collection$keys)
  horizons <- vapply(members, function(own) min(h[own]), 0L)
  outcomes <- new_outcomes(horizons, job, totals_collection(collection, by, members))
  for (g in seq_along(members)) {
    own <- members[[g]]
    outcomes$keep(g, list(total_part(stats::setNames(parts[own], names(models)[own]), behind[own], horizons[g], job)))
  }
  table <- outcomes$finish()
  attr(table, "about")$by <- by
  table
}

totals_collection <- function(collection, by, members) {
  first <- vapply(members, min, 0L)
  keys <- if (length(by) == 0L) list(series = "Total") else lapply(collection$keys[by], `[`, first)
  roles <- collection$roles
  if (!is.null(roles)) roles$key <- roles$labels <- intersect(by, roles$labels)
  list(keys = new_frame(keys), roles = roles, span = collection$span)
}

# How many periods each of some series ends before the last of them. One that is NULL gets 0.
periods_behind <- function(each) {
  known <- lengths(each) > 0L
  ends <- lapply(each[known], function(series) series_times(series, length(series$values)))
  if (length(unique(vapply(each[known], spacing_of, ""))) > 1L) {
    abort("time", "A total has series with different spacings, which cannot be added up. Pick some of them with `[`.")
  }
  last <- if (any(known)) ends[[which.max(vapply(ends, as.double, 0))]]
  behind <- function(series, end) {
    if (end == last) 0L else as.integer(position_until(series, last) - length(series$values))
  }
  replace(integer(length(each)), known, as.integer(unlist(Map(behind, each[known], ends))))
}

# As `forecast_part()`, with what a total needs: for each row the `mean`, the `deviation` and the typical `lead`; the
# `support`; whether it is `never_negative`; and the latest `errors` at the shortest lead, the longest and one between.
summand_part <- function(model, series, future, h, job) {
  if (!is_model(model)) abort("model", "Only this package's models can be added up.")
  made <- forecast_columns(model, h, job$level, future, job$options)
  nodes <- nodes_of(made$distribution)
  ensemble <- as_ensemble(model)
  n <- length(series$values)
  leads <- pmax.int(pmin.int(correlation_leads(h), floor(correlation_limits[["lead_share"]] * n)), 1L)
  first <- max(n - correlation_limits[["errors"]], 1L)
  errors <- lapply(unique(leads), function(lead) error_scores(ensemble, as.integer(lead), first)[first:n])
  groups <- made$sums$groups %||% seq_len(h)
  c(part_of_forecast(made, series, h), list(
    mean = mean_of(made$distribution), deviation = sqrt(rowMeans((nodes - rowMeans(nodes))^2)),
    lead = c(rowsum(seq_along(groups), groups)) / tabulate(groups), support = ensemble$support %||% "reals",
    never_negative = all(nodes >= 0, na.rm = TRUE), errors = errors[match(leads, unique(leads))], h = h
  ))
}

correlation_leads <- function(h) round(h^c(0, 0.5, 1))

# The part of a total at `h` leads, from the named `parts` of its series. Each has so many leads before those as it ends
# `behind`. The rows of sums over time serve only if they cover the same times.
total_part <- function(parts, behind, h, job) {
  made <- !vapply(parts, function(part) is.null(part$mean), NA)
  if (!any(made)) {
    cause <- paste0("For ", names(parts)[1L], ": ", parts[[1L]]$problem)
    return(list(problem = paste("None of its series has a forecast.", cause)))
  }
  latest <- which.min(ifelse(made, behind, NA))
  times <- lapply(parts, function(part) part$total_time %||% part$time)
  count <- min(length(times[[latest]]), h)
  rows <- lapply(times, function(own) pmax.int(length(own) - count + seq_len(count), 0L))
  times <- Map(`[`, times, rows)
  same_times <- function(own) identical(round(as.double(own), 5L), round(as.double(times[[latest]]), 5L))
  summed <- made & vapply(times, same_times, NA)
  columns <- if (sum(summed) == 1L) {
    parts[[latest]]$columns[rows[[latest]], , drop = FALSE]
  } else {
    summed_columns(parts[summed], rows[summed], behind[summed], job)
  }
  list(
    time = times[[latest]], total_time = times[[latest]], columns = columns,
    label = paste("Total of", sum(summed), "series"), history = summed_history(parts[summed], parts[[latest]], h),
    warnings = total_warnings(parts, summed, behind)
  )
}

# The point forecast and the limits of the sum of these `rows` of some parts.
summed_columns <- function(parts, rows, behind, job) {
  figures <- function(name) matrix(unlist(Map(function(part, at) part[[name]][at], parts, rows)), ncol = length(parts))
  means <- rowSums(figures("mean"))
  deviations <- figures("deviation")
  together <- correlations_by_row(parts, behind, deviations)
  alone <- rowSums(deviations^2)
  variances <- pmax.int(alone + together$correlation * (rowSums(deviations)^2 - alone), alone / together$times)
  supports <- unique(joined_field(parts, "support"))
  support <- if ("reals" %in% supports) "reals" else if (length(supports) == 1L) supports else "amounts"
  view <- list(
    mean = means, deviation = sqrt(variances), df = together$times + 0 * means, fade = 0 * means, logs = FALSE
  )
  total <- new_pool(list(view), cbind(1 + 0 * (means + variances)), support)
  columns <- median_and_limits(new_floored(total, if (all(joined_field(parts, "never_negative"))) 0), job$level)
  if (identical(job$options$point, "mean")) columns[, 1L] <- means
  by_level(columns)
}

# The mean `correlation` for each row, and the number of `times` behind it, which are its degrees of freedom. Series
# that were never seen together are taken to move as one, which gives the widest interval.
correlations_by_row <- function(parts, behind, deviations) {
  latest <- parts[[which.min(behind)]]
  leads <- correlation_leads(latest$h)
  latest$lead <- utils::tail(latest$lead, nrow(deviations))
  found <- vapply(seq_along(leads), function(k) {
    errors <- Map(function(part, lag) c(part$errors[[k]], rep(NA_real_, lag)), parts, behind)
    cpp_mean_correlation(errors, zero_unless_finite(deviations[which.min(abs(latest$lead - leads[k])), ]))
  }, numeric(2L))
  known <- which(!is.na(found[1L, ]) & !duplicated(leads))
  correlation <- if (length(known) > 1L) {
    stats::approx(log(leads[known]), found[1L, known], log(latest$lead), rule = 2L)$y
  } else {
    c(found[1L, known], 1)[1L]
  }
  list(correlation = correlation, times = max(found[2L, ], 3))
}

# A series adds nothing at a time when it has no value.
summed_history <- function(parts, latest, h) {
  times <- utils::tail(latest$history$time, history_length(h))
  values <- numeric(length(times))
  for (part in parts) {
    values <- values + zero_unless_finite(part$history$value[match(round(times, 5L), round(part$history$time, 5L))])
  }
  list(time = times, value = values, count = length(times))
}

total_warnings <- function(parts, summed, behind) {
  troubled <- summed & lengths(lapply(parts, .subset2, "warnings")) > 0L
  named <- function(which) backticked(names(parts)[which])
  c(
    if (!all(summed)) paste0("The total leaves out ", named(!summed), ", for want of forecasts at its times."),
    if (any(behind[summed] > 0L)) paste0("It counts on ", named(summed & behind > 0L), ", whose data end early."),
    if (any(troubled)) paste0("It adds up forecasts with problems of their own: ", named(troubled), ".")
  )
}
