# The data on which an average's models are chosen, with its drivers and without them. src/core/average/fit_average.h
# says what is then made of each.

family_roles <- c(as_given = "with the drivers as given", without = "without the drivers", with = "with the drivers")

# With fewer values than this for each driver, the first models do without them all.
values_for_driver <- 3

# The `drivers` of these data, as model-drivers.R has them; or NULL. `holidays` are placed effects.
drivers_of <- function(data, holidays, options, periods, zeros) {
  given <- setdiff(colnames(data$xreg), input_names(as_effects(options$effects)))
  if (length(c(given, holidays)) == 0L) {
    return(NULL)
  }
  crowded <- values_for_driver * length(given) > sum(!is.na(data$series$values)) && length(given) > 1L
  shutting <- c(names(zeros$shut$open), effect_column_names(holidays[shuts(holidays, zeros)]))
  unusable <- c(past_columns(data$xreg), unmoved_drivers(data$xreg, options$borrowed_drivers))
  list(
    columns = c(given, effect_column_names(holidays)), season = short_season(periods),
    apart = union(if (crowded) given else intersect(unusable, given), shutting)
  )
}

shuts <- function(effects, zeros) vapply(effects, function(effect) any(effect$columns %in% names(zeros$shut$open)), NA)

# The user's effects that are drivers, placed on the series.
placed_holidays <- function(options, series) {
  holidays <- Filter(is_driver_effect, as_effects(options$effects))
  if (length(holidays) > 0L) quietly_again(place_effects(holidays, series)) else list()
}

# The `data` of the first ARIMA models and the user's placed `effects`. With `drivers` there is also:
#   xreg    The regressors as they were given.
#   apart   The placed holidays that those models do without.
#   filled  The drivers without their gaps.
#   bare    The data without the drivers.
first_data <- function(data, options, periods, zeros) {
  holidays <- if (!is.null(options$effects)) placed_holidays(options, data$series)
  drivers <- if (!is.null(data$xreg) || length(holidays) > 0L) drivers_of(data, holidays, options, periods, zeros)
  if (is.null(drivers)) {
    return(with_given_effects(data, options$effects))
  }
  if (anyNA(data$xreg)) data <- without_empty_regressors(data, NULL)
  effects <- as_effects(options$effects)
  driving <- vapply(effects, is_driver_effect, NA)
  apart <- shuts(holidays, zeros)
  with_only <- function(xreg, kept) with_given_effects(replace(data, "xreg", list(xreg)), if (any(kept)) effects[kept])
  filled <- if (!is.null(data$xreg)) filled_columns(data$xreg, drivers)$values
  if (anyNA(data$xreg)) drivers$fills <- filled[driver_gaps(data$xreg, drivers)]
  first <- with_only(omit_regressors(filled, drivers$apart), replace(!driving, driving, !apart))
  shutting <- suppressWarnings(effect_columns(holidays[apart], data$series, seq_along(data$series$values)))
  list(
    data = first$data, effects = c(first$effects, holidays[apart]), drivers = drivers, xreg = data$xreg,
    apart = holidays[apart], filled = cbind(filled, first$data$xreg, shutting)[, drivers$columns, drop = FALSE],
    bare = quietly_again(with_only(keep_regressors(filled, input_names(effects)), !driving))$data
  )
}

# What the core needs to know of the drivers.
driver_problem <- function(first) {
  columns <- first$drivers$columns
  if (!is.null(columns)) {
    list(
      drivers = first$filled, past = columns %in% past_columns(first$xreg),
      driver_columns = match(columns, term_names(first$data), 0L), bare = given_terms(first$bare)
    )
  }
}

# The data of the first models as the core has left them, with all the drivers again.
with_all_drivers <- function(data, first) {
  if (is.null(first$drivers)) {
    return(data)
  }
  given <- omit_regressors(first$xreg, data$dropped)
  added <- keep_regressors(data$xreg, effect_column_names(data$effects))
  data["xreg"] <- list(if (is.null(given)) added else structure(cbind(given, added), coding = attr(given, "coding")))
  data <- with_effects(data, first$apart)
  drivers <- replace(first$drivers, "columns", list(intersect(first$drivers$columns, colnames(data$xreg))))
  with_drivers(data, if (length(drivers$columns) > 0L) drivers)
}
