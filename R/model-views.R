# A view is one way to forecast a series: ARIMA models of it or of its logs, say, or the mean of its latest values. An
# average is its data and a list of views. Its forecast is the mixture of theirs, so no one decision can carry it away.
#
# A view is plain data, with whatever its kind needs and:
#   kind, label    The name of its kind, and a few words for people.
#   scale          NULL, or the transformation under which it sees the series.
#   weight, leads  Its share in the average at each of the leads that were tested. Until then it has one, its prior.
#   memory         How many of the latest values it has learnt from; Inf for all.
#   family, role   With drivers: the number of its family (view-families.R), if any, and one of the `family_roles`.
#   spread, df     How wide its errors are, and the degrees of freedom of that. See view-spread.R.
#
# The file of each kind defines `<kind>_view`, a list of these functions. `ensemble` is that of the whole average.
#   propose(context)                The views of this kind that suit a series. average-context.R says what is known.
#   moments(view, ensemble, cases)  The `mean` and `variance` of each case, on the view's scale; NA where it has none.
#                                   For the future also any `df`, and the `dependence`: a distribution whose normal
#                                   scores move together as the view's errors do.
#   move(view, ensemble, start)     The view for an ensemble that has other data, or NULL if it no longer applies.
#
# A case is the forecast of one value from the first so many. `cases` has the `origins` and the `leads`, and says with
# `full` whether to allow for the error of the estimates. It may also have the `future` that `future_of()` made, or be
# `held_out`, in which case what can overfit a value is to be estimated without it.

view_kind <- function(view) topenv()[[sprintf("%s_view", view$kind)]]

new_view <- function(kind, label, prior, context, ..., scale = shared_transform(context$ensemble)) {
  list(kind = kind, label = label, scale = scale, weight = prior, memory = context$memory, ...)
}

# The position of the first value that a view remembers.
first_remembered <- function(view, ensemble) as.integer(max(length(ensemble$series$values) - view$memory, 0) + 1)

# The values on a view's scale, with NA at closed times.
open_values <- function(ensemble, scale = shared_transform(ensemble)) {
  values <- as.double(transformed(ensemble$series$values, scale))
  replace(values, is_closed(ensemble$zeros, seq_along(values)), NA)
}

# The first view has ARIMA models on the scale of the average, and is never dropped.
views_over <- function(views, ensemble, start) {
  moved <- lapply(views, function(view) {
    if (view$kind == "format_3" || fits_scale(view$scale, ensemble)) view_kind(view)$move(view, ensemble, start)
  })
  if (length(moved) > 0L) moved[lengths(moved) > 0L]
}
