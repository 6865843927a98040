# Views by ARIMA models. Each has `members` on one scale, their `weights`, its `purpose`, and the positions of those of
# its family's regressors that it has `left_out`.

arima_labels <- c(
  chosen = "ARIMA models", year_before = "ARIMA models of the change from a year before",
  outliers_kept = "ARIMA models that keep the outliers", common = "the autoregression that the series have in common"
)

arima_view <- list(
  label = function(view, ensemble) {
    logs <- !is.null(view$scale) && is.null(shared_transform(ensemble)) && !identical(view$role, "with")
    paste0(arima_labels[[view$purpose]], if (logs) ", of the logs")
  },
  dependence = function(view, seen, future, full) {
    future["xreg"] <- list(view_regressors(view, future$xreg))
    source <- list(ensemble = view_ensemble(view, seen), future = future, full = full)
    new_distribution("t", length(future$leads), source = source)
  },
  move = function(view, ensemble, start) replace(view, "members", list(members_over(view$members, ensemble, start)))
)

view_regressors <- function(view, xreg) regressors_where(xreg, !seq_along(colnames(xreg)) %in% view$left_out)

# The view's members on the data that they remember. The effects have done their work once they are columns, except for
# inputs and undecided outliers, which only the whole data have.
view_ensemble <- function(view, seen) {
  first <- as.integer(max(length(seen$series$values) - view$memory, 0) + 1)
  if (first > 1L || length(view$left_out) > 0L) {
    seen <- data_from(list(series = seen$series, xreg = view_regressors(view, seen$xreg)), first)
  }
  replace(seen, c("members", "weights"), view[c("members", "weights")])
}

# The view with what unknown inputs and undecided outliers add to the variance of each member's forecasts.
with_further_variance <- function(view, seen, future, full) {
  single <- view_ensemble(view, seen)
  inputs <- lapply(seq_along(view$members), function(i) input_variance(only_member(single, i), future))
  view$further <- unlist(lapply(inputs, rep_len, future$h)) + if (full) c(undecided_loadings(single, future$h))^2 else 0
  view
}

# Responses find their coefficients by name.
with_coefficient_names <- function(part, data) {
  if (has_responses(data$effects) && !is.null(part$members)) {
    part$members <- lapply(part$members, function(member) {
      names(member$coef) <- c(cpp_arma_names(member$orders), setdiff(member$constant, "none"), term_names(data))
      member
    })
  }
  part
}
