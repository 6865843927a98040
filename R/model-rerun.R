# An ensemble on other data than its own, with its estimates kept.

# `data` are as the user gave them. A `start` of NULL keeps that of each member.
ensemble_over <- function(ensemble, data, start = NULL) {
  later <- periods_between(grid_of(ensemble$series), grid_of(data$series))
  zeros <- zeros_over(ensemble$zeros, data$series$values, later)
  data <- without_zeros_in(data, zeros)
  usable <- usable_members(ensemble, data$series$values)
  if (length(usable$members) < length(ensemble$members)) {
    inform("data", "The series is no longer all positive, so the average leaves out its models of the logs.")
  }
  moved <- c(data, list(
    members = members_over(usable$members, data, start), weights = usable$weights, zeros = zeros,
    support = support_over(ensemble$support, data)
  ))
  shift <- list(later = later, added = length(data$series$values) - length(ensemble$series$values))
  c(moved, list(views = views_over(ensemble$views, c(moved, shift), start)))
}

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

are_counts <- function(values) {
  values <- as.double(values)
  all(values >= 0 & values == round(values), na.rm = TRUE)
}

support_over <- function(support, data) {
  if (identical(support, "counts") && !are_counts(observed_values(data))) {
    inform("data", "The series no longer has only whole numbers from 0, so it is not forecast as counts.")
    return("reals")
  }
  if (identical(support, "amounts") && any(data$series$values < 0, na.rm = TRUE)) "reals" else support
}
