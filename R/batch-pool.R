# What the series of a collection learn from each other. A pooled job has three phases: some donors are summarised in a
# lesson, a few of them are fitted on trial to weigh the kinds of view, and then each series is fitted with what it
# borrows. src/core/sharing/ has the methods.
#
# Each group has a `lesson` for each spacing of its series. That is plain data:
#   grid, period     Where its times count from, and the cycle of its patterns.
#   indices, firsts  Each donor's seasonal indices, and how many periods after the grid's start they begin.
#   dynamics, effects, tilts  As in average-borrowed.R.

# A group has at most so many donors, each with its latest `values`, and with so many `cells` in all unless that leaves
# under the `fewest`. More would slow every series' search and hardly bring a closer match.
donor_limits <- c(most = 1000, fewest = 50, values = 6000, cells = 2e6)

# This `share` of the series is fitted on trial, which leaves room within half as much time again. The weights of a
# dozen kinds of view are settled by the `most`.
trial_limits <- c(share = 0.1, most = 200)

check_pool <- function(pool, model) {
  if (!isTRUE(pool) && !isFALSE(pool) && !(is.character(pool) && length(pool) > 0L && !anyNA(pool))) {
    abort_argument("pool", "TRUE, FALSE or the names of key columns", pool)
  }
  if (!isFALSE(pool) && !identical(model, average_arima)) {
    abort("argument", "Only `model = average_arima` can learn from other series. Leave out `pool` or `model`.")
  }
  pool
}

# The columns that `pool` names are kept beside the keys.
with_pool_role <- function(roles, pool, model) {
  if (is.character(check_pool(pool, model))) roles$labels <- pool
  roles
}

# The name of each series' group.
pool_groups <- function(pool, keys) {
  if (isTRUE(pool)) {
    return(rep("all", length(keys[[1L]])))
  }
  check_columns(pool, "pool", names(keys))
  paste("group", clean_text(key_labels(keys[pool])))
}

# So many of the items, evenly spread.
spread_among <- function(items, count) {
  if (count >= length(items)) items else items[ceiling((seq_len(count) - 0.5) * length(items) / count)]
}

attempt_data <- function(input) {
  data <- attempt(read_input(input))
  if (sum(!is.na(data[["series"]]$values)) >= 2L) data
}

reader_of <- function(collection) function(i) attempt_data(inputs_of(collection$take(i))[[1L]])

# The job of the series at `wanted`, with the `lessons` of their groups and the group that each is `of`. read(i) gives
# the data of any series, or NULL. `tilts` are by group, or NULL to learn them. No choice depends on the series' order.
with_lessons <- function(job, pool, keys, read, wanted = seq_along(keys[[1L]]), tilts = NULL) {
  if (isFALSE(pool %||% FALSE)) {
    return(job)
  }
  groups <- pool_groups(pool, keys)
  ordered <- order(key_labels(keys), method = "radix")
  members <- split(ordered, factor(groups[ordered], unique(groups[wanted])))
  is_wanted <- replace(logical(length(groups)), wanted, TRUE)
  learnt <- lapply_with_progress(members, function(own) {
    donors <- Filter(Negate(is.null), lapply(spread_among(own, donor_limits[["most"]]), read))
    count <- min(floor(trial_limits[["share"]] * sum(is_wanted[own])), trial_limits[["most"]])
    list(lessons = lessons_of(donors, job), trials = if (is.null(tilts)) spread_among(donors, count))
  }, "groups")
  lessons <- stats::setNames(lapply(learnt, .subset2, "lessons"), names(members))
  tilts <- tilts %||% tilts_from_trials(job, lessons, lapply(learnt, .subset2, "trials"))
  for (group in intersect(names(lessons), names(tilts))) {
    for (spacing in intersect(names(lessons[[group]]), names(tilts[[group]]))) {
      lessons[[group]][[spacing]]$tilts <- tilts[[group]][[spacing]]
    }
  }
  replace(job, "pooled", list(list(lessons = lessons, of = match(groups[wanted], names(lessons)))))
}

tilts_of <- function(job) if (!is.null(job$pooled)) lapply(job$pooled$lessons, lapply, .subset2, "tilts")

# Only series with the same spacing learn from each other.
spacing_of <- function(series) {
  paste(c(signif(stats::frequency(series$values), 6L), series$calendar$unit, series$calendar$step), collapse = " ")
}

spacings_of <- function(all_data) vapply(all_data, function(data) spacing_of(data$series), "")

lessons_of <- function(all_data, job) {
  by_spacing <- split(lapply(all_data, as_donor), spacings_of(all_data))
  lapply(by_spacing[lengths(by_spacing) > 1L], lesson_of, job$arguments$period)
}

as_donor <- function(data) {
  data <- attempt(on_local_clock(data[c("series", "xreg")]))
  data_from(data, max(length(data$series$values) - donor_limits[["values"]], 0) + 1)
}

lesson_of <- function(donors, period) {
  sizes <- vapply(donors, function(donor) length(donor$series$values), 0)
  kept <- spread_among(seq_along(donors), max(donor_limits[["cells"]] %/% mean(sizes), donor_limits[["fewest"]]))
  donors <- donors[kept]
  values <- lapply(donors, function(donor) as.double(donor$series$values))
  cycles <- implied_cycles(donors[[1L]]$series, period)
  season <- short_season(cycles)
  c(
    patterns_of(donors, values, cycles),
    list(
      dynamics = cpp_common_autoregression(values, season, tuning_values), effects = effects_of(donors, values, season)
    )
  )
}

# The patterns are of the longest cycle that a quarter of the donors have seen whole.
patterns_of <- function(donors, values, cycles) {
  sizes <- lengths(values)
  period <- max(cycles[cycles <= stats::quantile(sizes, 0.75, type = 1L)], 1)
  if (period < 2) {
    return(NULL)
  }
  grid <- grid_of(donors[[which.max(sizes)]]$series)
  firsts <- vapply(donors, function(donor) periods_between(grid, grid_of(donor$series)), 0)
  usable <- !is.na(firsts) & sizes >= period
  indices <- lapply(values[usable], cpp_seasonal_indices, period, tuning_values)
  list(grid = grid, period = period, indices = indices, firsts = firsts[usable])
}

effects_of <- function(donors, values, season) {
  columns <- unique(unlist(lapply(donors, function(donor) setdiff(colnames(donor$xreg), past_columns(donor$xreg)))))
  if (length(columns) == 0L) {
    return(NULL)
  }
  each <- Map(function(donor, own) {
    drivers <- matrix(NA_real_, length(own), length(columns), dimnames = list(NULL, columns))
    shared <- intersect(columns, colnames(donor$xreg))
    if (length(shared) > 0L) drivers[, shared] <- donor$xreg[, shared]
    list(values = own, drivers = drivers)
  }, donors, values)
  effects <- cpp_common_effects(each, season, tuning_values)
  stats::setNames(effects, columns[joined_field(effects, "driver")])
}

# What a series takes from the `lessons` of its group, or NULL.
borrowed_by <- function(data, lessons) {
  lesson <- if (length(lessons) > 0L) lessons[[spacing_of(data$series)]]
  if (is.null(lesson)) {
    return(NULL)
  }
  borrowed <- list(dynamics = lesson$dynamics, effects = lesson$effects, tilts = lesson$tilts)
  series <- quietly_again(on_local_clock(data["series"]))$series
  later <- if (!is.null(lesson$grid)) periods_between(lesson$grid, grid_of(series))
  pattern <- if (isTRUE(is.finite(later))) {
    cpp_borrow_pattern(as.double(series$values), lesson$indices, lesson$firsts - later, lesson$period, tuning_values)
  }
  if (!is.null(pattern)) borrowed$pattern <- c(pattern, list(grid = grid_of(series)))
  borrowed
}

# By group and spacing, from the backtests of the `trials` of each group. The run ends if this is interrupted.
tilts_from_trials <- function(job, lessons, trials) {
  of <- rep(seq_along(trials), lengths(trials))
  if (length(of) == 0L) {
    return(NULL)
  }
  all_data <- lapply(do.call(c, unname(trials)), function(data) `oldClass<-`(data[c("series", "xreg")], "bj_data"))
  job <- c(
    job[c("model", "arguments")], list(task = "trial_one", on_trial = TRUE, pooled = list(lessons = lessons, of = of))
  )
  results <- lapply(parts_of_job(job, function(which) all_data[which], length(of)), .subset2, "trial")
  done <- !vapply(results, function(result) is.null(result$worth), NA)
  lapply(split(which(done), factor(names(lessons)[of[done]])), function(own) {
    lapply(split(results[own], spacings_of(all_data[own])), cpp_common_tilts, tuning_values)
  })
}

trial_one <- function(input, h, job) {
  start_part(new_listener(), {
    data <- read_input(input)
    trial <- if (!is.null(job$lessons[[spacing_of(data$series)]])) start_fit(data, job)
    function() list(trial = if (!is.null(trial)) trial())
  })
}
