# Which views an average takes of a series, besides the main one. view-protocol.R says what a view is.
#
# `context` has the `ensemble` with the main view, that view's `selection`, the `options` that bind the others, the
# `spans` of `view_spans()` and the names of the `shared` regressors, which every view must model or be blind to.

# The weights that the views have before the backtest. The main view has 1, and so has one that differs from it only in
# how it carries the year. The level of the latest values tells much about `counts`, and otherwise little.
prior_weights <- c(recent = 0.4, shocks = 0.5, differenced = 1, naive = 0.3, typical = 0.5, level = 0.1, counts = 1)

# The typical view looks back over this many cycles: two months of weekdays.
typical_cycles <- 8L

# A view must have this many times fewer values than the main view to be worth fitting.
least_shortening <- 1.3

# A regressor that has its usual value at all but fewer than this many of a view's times is not estimated there.
fewest_departures <- 5L

other_views <- function(context) {
  if (has_responses(context$ensemble$effects)) { # their starting values and inputs belong to the whole series
    return(list())
  }
  views <- c(
    list(recent_view(context), view_with_shocks(context), differenced_view(context)),
    if (allows_simple_views(context)) simple_views(context)
  )
  views[lengths(views) > 0L]
}

with_prior <- function(view, name) replace(view, "weight", prior_weights[[name]])

# The periods that the main view models, or 1.
main_periods <- function(context) {
  periods <- modelled_cycles(context$selection)
  if (length(periods) > 0L) periods else 1
}

# The latest values alone, with the cycles that they show three times.
recent_view <- function(context) {
  n <- length(context$ensemble$series$values)
  factors <- context$selection$decisions$periods
  span <- max(context$spans[["recent"]], least_cycles[["factor"]] * factors[!vapply(factors, is_yearly, NA)])
  if (context$selection$input$count < least_shortening * span) {
    return(NULL)
  }
  periods <- main_periods(context)
  periods <- c(periods[least_cycles[["factor"]] * periods <= span], 1)
  departures <- departures_from_usual(context, n - span + 1L)
  rare <- departures$count < fewest_departures
  view <- new_view(
    "arima", paste("ARIMA models of the last", span, "values"), n - span + 1L, departures$usual[rare],
    context$spans[["horizon"]],
    columns = context$shared[!rare]
  )
  given <- context$options$period
  if (!is.numeric(given) || all(given[given >= 2] %in% periods)) {
    fitted_view(with_prior(view, "recent"), context, period = periods)
  }
}

# The `usual` value of each shared regressor from a position on, and the `count` of times at which it has another.
departures_from_usual <- function(context, from) {
  xreg <- context$ensemble$xreg
  columns <- lapply(stats::setNames(nm = context$shared), function(name) xreg[max(from, 1L):nrow(xreg), name])
  usual <- vapply(columns, function(values) c(sort(values)[ceiling(sum(!is.na(values)) / 2)], 0)[1L], 0)
  count <- vapply(names(columns), function(name) sum(columns[[name]] != usual[[name]], na.rm = TRUE), 0L)
  list(usual = usual, count = count)
}

whole_series_view <- function(label, context) {
  new_view("arima", label, context$ensemble$views[[1L]]$from, columns = context$shared)
}

# Where the main view has set outliers apart by itself, one that takes them for part of the series.
view_with_shocks <- function(context) {
  if (is.null(context$options$outliers) && length(context$selection$evidence$effects$outliers$type) > 0L) {
    view <- whole_series_view("ARIMA models that keep the outliers", context)
    fitted_view(with_prior(view, "shocks"), context, period = main_periods(context), outliers = FALSE)
  }
}

# A seasonal difference needs one cycle and this many further values.
values_beyond_cycle <- 8L

# For weekly data whose year the main view smooths or leaves out, one that follows last year week by week.
differenced_view <- function(context) {
  period <- context$spans[["period"]]
  open <- is.null(context$options$D) && !period %in% context$selection$decisions$periods
  weekly <- is_yearly(period) && period <= longest_short_period
  if (open && weekly && context$selection$input$count >= period + values_beyond_cycle) {
    view <- whole_series_view("ARIMA models of the change from a year before", context)
    fitted_view(
      with_prior(view, "differenced"), context,
      period = period, D = 1L, max_seasonal = 0L, outliers = isTRUE(context$options$outliers)
    )
  }
}

# A view with the members that the pipeline gives its data under changed options. NULL if that fails, if the view
# could not estimate one of its regressors, or if it has no variance, though the whole series has.
fitted_view <- function(view, context, ...) {
  options <- replace(context$options, names(list(...)), list(...))
  fitted <- attempt(average_of(select_models(view_data(view, context$ensemble), options), FALSE, view$weight))
  usable <- !inherits(fitted, "error") && all(view$columns %in% colnames(fitted$data$xreg))
  if (!usable || innovation_variance(fitted) == 0) {
    return(NULL)
  }
  view <- c(
    view, fitted[c("members", "weights")], list(effects = fitted$data$effects, terms = colnames(fitted$data$xreg))
  )
  if (identical(shared_transform(view), shared_transform(context$ensemble))) {
    view$members <- with_open_variance(view_ensemble(view, context$ensemble), context$ensemble$zeros, view$from)
    view
  }
}

# The simple views have differences of their own and no constant, and they know no outliers.
allows_simple_views <- function(context) {
  options <- context$options
  found <- length(context$selection$evidence$effects$outliers$type) > 0L
  leaves_form_open(options) && !(isTRUE(options$outliers) && found)
}

leaves_form_open <- function(options) is.null(c(options$d, options$D, options$constant))

# They are blind to every shared regressor, and are left out if that hides most of the latest values.
simple_views <- function(context) {
  ensemble <- context$ensemble
  spans <- context$spans
  latest <- max(1L, length(ensemble$series$values) - spans[["recent"]] + 1L):length(ensemble$series$values)
  ignored <- departures_from_usual(context, latest[1L])$usual
  if (mean(is_blind(list(ignored = ignored), regressor_rows(ensemble$xreg, latest), 1L)) > 0.5) {
    return(NULL)
  }
  from <- ensemble$views[[1L]]$from
  horizon <- spans[["horizon"]]
  period <- spans[["period"]]
  naive <- seasonal_naive_view(context, ignored)
  typical <- function(label, period, count) new_typical_view(label, period, count, ensemble, from, ignored, horizon)
  level <- typical(paste("the spread of the last", horizon, "values"), 1L, horizon)
  list(
    if (isTRUE(naive$sigma > 0)) with_prior(naive, "naive"),
    if (period > 1L && context$selection$input$count >= 2L * period) {
      cycles <- min(typical_cycles, ceiling(context$selection$input$count / period))
      with_prior(typical(paste("the same time in the last", cycles, "cycles"), period, cycles), "typical")
    },
    with_prior(level, if (ensemble$counts) "counts" else "level")
  )
}

# It repeats the last value if the series has no cycle, or not yet a whole one.
seasonal_naive_view <- function(context, ignored = NULL) {
  period <- context$spans[["period"]]
  if (context$selection$input$count <= period + 1L) period <- 1L
  label <- if (period > 1L) paste("seasonal naive: the value", period, "periods before") else "naive: the last value"
  new_naive_view(
    label, period, context$ensemble, context$ensemble$views[[1L]]$from, ignored, context$spans[["horizon"]]
  )
}

# After an exit, the latest values are its zeros and one from before. So the chance of a return is about that of
# Laplace's rule of succession, and the main view keeps only the dependence between leads.
view_after_exit <- function(ensemble) {
  last <- ensemble$zeros$exit - 1L
  count <- min(length(ensemble$series$values) - last + 1L, longest_exit)
  new_typical_view("the zeros since the exit", 1L, count, ensemble, last)
}

# After this many zeros a return is too unlikely to matter at any usual level.
longest_exit <- 1000L
