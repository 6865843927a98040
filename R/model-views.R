# A view is one way to forecast a series: ARIMA models of it or of its logs, say, or the mean of its latest values. An
# average is its data and a list of views. src/core/average/ proposes, tests and forecasts them.
#
# A view is plain data, with whatever its kind needs and:
#   kind, label    The name of its kind, and a few words for people.
#   scale          NULL, or the transformation under which it sees the series.
#   weight         Its share in the average at each of the `leads` that were tested, which the first view has.
#   memory         How many of the latest values it has learnt from; Inf for all.
#   family, role   With drivers: the number of its family (view-families.R), if any, and one of the `family_roles`.
#   spread, df     How wide its errors are, and the degrees of freedom of that. See src/core/average/spread.h.
#
# The file of each kind defines `<kind>_view`, a list of these functions:
#   label(view, ensemble)                 Its label. `ensemble` is that of the whole average.
#   dependence(view, seen, future, full)  A distribution whose normal scores move together as the view's errors do.
#                                         `seen` is the ensemble of its family.
#   move(view, ensemble, start)           The view for an ensemble that has other data, or NULL if it no longer applies.
#
# A case is the forecast of one value from the first so many. `cases` has the `origins` and the `leads`, and says with
# `full` whether to allow for the error of the estimates. It has the `future` that `future_of()` made, or else the lead
# `h` from which each past value is predicted.

view_kind <- function(view) topenv()[[sprintf("%s_view", view$kind)]]

# The values on the scale of the average, with NA at closed times.
open_values <- function(ensemble) {
  values <- as.double(transformed(ensemble$series$values, shared_transform(ensemble)))
  cpp_open_values(values, is_closed(ensemble$zeros, seq_along(values)))
}

# The first view has ARIMA models on the scale of the average, and is never dropped.
views_over <- function(views, ensemble, start) {
  moved <- lapply(views, function(view) {
    if (view$kind == "format_3" || fits_scale(view$scale, ensemble)) view_kind(view)$move(view, ensemble, start)
  })
  if (length(moved) > 0L) moved[lengths(moved) > 0L]
}
