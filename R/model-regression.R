# The regression of a series on its drivers, in the forms that the data support. src/core/drivers/ has the method.
#
# A `regression` has:
#   scale, logs             The transformation under which it sees the series, and whether that is the log.
#   usual, past             For each driver, its median, and whether it is known only up to an origin.
#   day, profile, shift     As in src/core/drivers/terms.h. The profile has a value for each point of the `week`.
#   year                    The longest cycle, for which harmonics compete with the drivers.
#   terms                   A row for each term, with its `driver`, `shape`, `lag`, `decay` and `knot`.
#   coefs, covariances      A row for each hour of the day, or one.
#   gains, by_hour          The log of the odds that each driver matters, and whether each term differs by the hour.
#   noise_orders, noise_coef, deviation   The pilot model of the noise, and the size of its errors.

# The lower median of each column, which is a value that it takes.
usual_values <- function(columns) vapply(seq_along(colnames(columns)), function(j) cpp_usual_value(columns[, j]), 0)

# The terms of a driver that have a coefficient.
terms_in_use <- function(regression, driver) {
  which(regression$terms[, "driver"] == driver & colSums(regression$coefs != 0) > 0L)
}
