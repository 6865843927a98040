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
  members <- lapply(with_start(usable$members, start), with_transients, data)
  moved <- list(members = members, weights = usable$weights, zeros = zeros, counts = counts_over(ensemble$counts, data))
  moved["views"] <- list(views_over(ensemble, data$series, later, start))
  c(data, moved)
}

with_start <- function(members, start) {
  if (is.null(start)) members else lapply(members, replace, "start", start)
}

# The `members` and `weights` of an ensemble or a view, without the models of the logs if these values have none.
usable_members <- function(ensemble, values) {
  whole <- ensemble[c("members", "weights")]
  if (min(unclass(values), Inf, na.rm = TRUE) > 0) whole else split_by_transform(whole)[[1L]]
}

are_counts <- function(values) {
  values <- as.double(values)
  all(values >= 0 & values == round(values), na.rm = TRUE)
}

counts_over <- function(counts, data) {
  if (isTRUE(counts) && !are_counts(observed_values(data))) {
    inform("data", "The series no longer has only whole numbers from 0, so it is not forecast as counts.")
    return(FALSE)
  }
  counts
}

# A series that goes on from the same start leaves each view its own start. Any other leaves it its length.
views_over <- function(ensemble, series, later, start) {
  if (is.null(ensemble$views)) {
    return(NULL)
  }
  added <- length(series$values) - length(ensemble$series$values)
  views <- lapply(ensemble$views, function(view) {
    if (view$from > 1L && !(isTRUE(later == 0) && added >= 0L)) view$from <- max(1L, view$from + added)
    if (is.null(view$members)) {
      return(view)
    }
    arima_view_over(view, series_slice(series, view$from, length(series$values)), start)
  })
  views[lengths(views) > 0L]
}

# NULL if the view's part of the series is too short for its differences.
arima_view_over <- function(view, series, start) {
  view[c("members", "weights")] <- usable_members(view, series$values)
  view$members <- with_start(view$members, start)
  # If the times cannot be compared, the effects of the main view have said so.
  view["effects"] <- list(suppressMessages(lapply(view$effects, move_effect, series)))
  if (sum(!is.na(series$values)) > max(vapply(view$members, function(member) count_start_up(member$orders), 0))) view
}
