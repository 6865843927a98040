# An ensemble on other data than its own, with its estimates kept.

# `data` are as the user gave them. A `start` of NULL keeps that of each member.
ensemble_over <- function(ensemble, data, start = NULL) {
  later <- periods_between(grid_of(ensemble$series), grid_of(data$series))
  zeros <- zeros_over(ensemble$zeros, data$series$values, later)
  if (!is.null(ensemble$zeros$shut)) zeros$shut <- shut_over(ensemble$zeros$shut, data$series$values, data$xreg)
  data <- with_drivers(without_zeros_in(data, zeros), drivers_over(ensemble, data$xreg))
  usable <- usable_members(ensemble, data$series$values)
  if (length(usable$members) < length(ensemble$members)) {
    inform("data", "The series is no longer all positive, so the average leaves out its models of the logs.")
  }
  moved <- c(data, list(
    members = members_over(usable$members, data, start), weights = usable$weights, zeros = zeros,
    support = support_over(ensemble$support, data)
  ))
  shift <- list(later = later, added = length(data$series$values) - length(ensemble$series$values))
  moved$families <- families_over(ensemble$families, c(moved, shift))
  c(moved, list(views = views_over(ensemble$views, c(moved, shift), start)))
}

# The families of an average's views, which view-families.R describes. One whose scale the series has left loses its
# views.
families_over <- function(families, ensemble) {
  moved <- lapply(families, function(family) {
    family$effects <- suppressMessages(lapply(family$effects, move_effect, ensemble$series))
    regression <- family$regression
    if (!is.null(regression)) family$regression$shift <- moved_shift(regression$shift, ensemble, regression$week)
    if (!fits_scale(regression$scale, ensemble)) family$regression <- NULL
    family
  })
  if (length(moved) > 0L) moved
}

# Whether a view or a regression can keep its `scale`. Logs that the average has added need positive values.
fits_scale <- function(scale, ensemble) {
  is.null(scale) || !is.null(shared_transform(ensemble)) || has_logs(ensemble$series$values)
}

# The point of a cycle at which a series starts, once it starts so many periods `later`.
moved_shift <- function(shift, ensemble, period) as.integer((shift + zero_unless_finite(ensemble$later)) %% period)

members_over <- function(members, data, start) lapply(with_start(members, start), with_transients, data)

with_start <- function(members, start) {
  if (is.null(start)) members else lapply(members, replace, "start", start)
}

has_logs <- function(values) min(unclass(values), Inf, na.rm = TRUE) > 0

# The `members` and `weights` of an ensemble, without the models of the logs if these values have none.
usable_members <- function(ensemble, values) {
  whole <- ensemble[c("members", "weights")]
  if (has_logs(values)) whole else on_own_scale(whole)
}

are_counts <- function(values) cpp_are_counts(as.double(values))

support_over <- function(support, data) {
  if (identical(support, "counts") && !are_counts(observed_values(data))) {
    inform("data", "The series no longer has only whole numbers from 0, so it is not forecast as counts.")
    return("reals")
  }
  if (identical(support, "amounts") && any(data$series$values < 0, na.rm = TRUE)) "reals" else support
}
