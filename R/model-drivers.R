# The drivers of an average: the columns that the user gave, but for inputs, and those of holidays. The average decides
# what each is worth. Its `drivers` are NULL, or:
#   columns  Their names.
#   apart    Those of them that its first ARIMA models do without, such as the ones that are known only up to now.
#   season   The period that their gaps are filled with.
#   fills    The values in those gaps, so that later rows do not change them.
#
# A model keeps its regressors as they were given. Its ensemble has those as `given`, the drivers without their gaps as
# `filled`, and as `xreg` the filled columns that its members use.

with_drivers <- function(data, drivers) {
  if (is.null(drivers)) {
    return(data)
  }
  filled <- data$xreg
  gaps <- driver_gaps(filled, drivers)
  if (length(drivers$fills) != sum(gaps)) drivers$fills <- filled_columns(filled, drivers)$values[gaps]
  filled[gaps] <- drivers$fills
  data[c("drivers", "given", "filled")] <- list(drivers, data$xreg, filled[, drivers$columns, drop = FALSE])
  replace(data, "xreg", list(omit_regressors(filled, drivers$apart)))
}

driver_gaps <- function(xreg, drivers) is.na(xreg) & colnames(xreg)[col(xreg)] %in% drivers$columns

# An ensemble's drivers for other regressors. If those only continue its own, its gaps stay filled as they are.
drivers_over <- function(ensemble, xreg) {
  drivers <- ensemble$drivers
  if (length(drivers$fills) == 0L) {
    return(drivers)
  }
  old <- seq_len(nrow(ensemble$given))
  gaps <- driver_gaps(xreg, drivers)
  continued <- nrow(xreg) >= length(old) && identical(c(xreg[old, ]), c(ensemble$given))
  if (continued) xreg[old, drivers$columns] <- ensemble$filled
  replace(drivers, "fills", list(filled_columns(xreg, drivers)$values[gaps]))
}

as_given <- function(data) if (is.null(data[["given"]])) data else replace(data, "xreg", list(data$given))

# The `values` of regressors with each driver's gaps filled by a small model of it, and the `deviations` of those.
filled_columns <- function(xreg, drivers, columns = drivers$columns) {
  deviations <- replace(xreg, TRUE, 0)
  for (name in intersect(columns, colnames(xreg)[colSums(is.na(xreg)) > 0L])) {
    filled <- cpp_pilot_filling(xreg[, name], drivers$season)
    xreg[, name] <- filled$mean
    deviations[, name] <- sqrt(zero_unless_finite(pmax.int(filled$variance, 0)))
  }
  list(values = xreg, deviations = deviations)
}

# A `future` that has all the regressors as they were given, for an ensemble. It then has the same fields as that, and
# the `deviations` of the drivers that are not known.
with_future_drivers <- function(future, ensemble) {
  drivers <- ensemble$drivers
  if (is.null(drivers)) {
    return(future)
  }
  known <- setdiff(drivers$columns, past_columns(ensemble$given))
  future$given <- filled <- future$xreg
  if (anyNA(filled[, known])) {
    warn_unknown_drivers(future$given[future$leads, known, drop = FALSE], user_series(ensemble))
    both <- filled_columns(rbind(ensemble$given, filled), drivers, known[is.na(colSums(filled)[known])])
    rows <- nrow(ensemble$given) + seq_len(future$h)
    filled[] <- both$values[rows, ]
    future$deviations <- both$deviations[rows, drivers$columns, drop = FALSE]
    own <- future$user$xreg
    if (!is.null(own)) future$user$xreg[] <- ifelse(is.na(own), filled[future$leads, colnames(own)], own)
  }
  future$filled <- zero_unless_finite(filled[, drivers$columns, drop = FALSE])
  replace(future, "xreg", list(omit_regressors(filled, drivers$apart)))
}

warn_unknown_drivers <- function(given, series) {
  leads <- which(rowSums(is.na(given)) > 0L)
  if (length(leads) > 0L) {
    warn(
      "regressor", "The future of ", backticked(colnames(given)[colSums(is.na(given)) > 0L]), " is missing at ",
      enumerate_times(series, length(series$values) + leads), ". It is estimated from the driver's other values, ",
      "and the intervals allow for that. Give it if you know it."
    )
  }
}
