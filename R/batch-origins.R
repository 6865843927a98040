# The backtest of one series: its origins, a fit and a forecast at each, and the table of those.

# `scheme` has the arguments that place the origins, and the `options` of `forecast()`. It may have the time of the
# `only` origin that is to be tested now.
origins_of <- function(n, h, scheme) {
  if (is.null(scheme$origins)) {
    initial <- scheme$initial %||% scheme$window %||% max(1L, n %/% 2L)
    last <- n - if (is.null(scheme$options$total)) 1L else h
    if (initial > last) {
      abort(
        "argument", "The first origin is at observation ", initial, " of ", n, ". Use a smaller `initial` or `window`."
      )
    }
    return(seq.int(initial, last, by = scheme$step))
  }
  origins <- n - h - scheme$step * (min(scheme$origins, n):1 - 1)
  origins <- as.integer(origins[origins >= (scheme$initial %||% scheme$window %||% 2L)])
  if (length(origins) == 0L) {
    abort(
      "data", "The series has ", counted(n, "value"), ", too few for an origin with ", h, " after it. Shorten `h`."
    )
  }
  origins
}

# Returns the function that gives the table of a series' backtest.
start_validation <- function(data, fitter, h, scheme, level, crew) {
  n <- length(data$series$values)
  force(fitter)
  origins <- origins_of(n, h, scheme)
  if (!is.null(scheme$only)) origins <- origins[round(as.double(series_times(data$series, origins)), 5L) == scheme$only]
  caveats <- effect_caveats()
  said <- list() # how weeks are read and what an input is given, which every fit would say
  guarded <- function(origin, code) {
    attempt(caveats$collect(origin, leaving_out_effects(
      withCallingHandlers(
        code,
        boxjenkins_time_message = function(condition) said$time <<- condition,
        boxjenkins_given_input = function(condition) said$input <<- condition
      ),
      function(condition) check_within(condition$effect, data$series)
    )))
  }
  end_all <- start_each(origins, function(origin) {
    train <- max(1L, origin - (scheme$window %||% origin) + 1L):origin
    end <- guarded(origin, start_origin(data, fitter, train, min(h, n - origin), level, scheme$options, crew))
    function() if (inherits(end, "error")) end else guarded(origin, end())
  }, crew, "origins")
  function() {
    rows <- end_all()
    caveats$report("origin")
    for (condition in said) message(condition)
    if (is.null(scheme$only) && all(vapply(rows, inherits, NA, "error"))) stop(rows[[length(rows)]])
    collect_origins(rows, origins, pmin(h, n - origins), data$series, level)
  }
}

# The latest value at the same point of the series' shortest cycle, or before a whole cycle the latest value.
seasonal_naive <- function(series, origins, targets) {
  period <- shortest_period(implied_cycles(series, NULL))
  latest <- function(lag) cpp_latest_means(as.double(series$values), lag, 1L, 1L, origins, targets - origins)$mean
  ifelse(origins >= period, latest(period), latest(1L))
}

# A function of a training series, its regressors and a crew, which starts a fit. The `arguments` are those in `...` and
# those of any formula.
as_fitter <- function(model, arguments, ...) {
  if (is.function(model)) {
    return(function(x, xreg, crew) start_model(model, x, xreg, arguments, crew))
  }
  check_dots_empty(...)
  if (is_model(model)) {
    model <- as_model(model)
    function(x, xreg, crew) {
      request <- changed_request(model, arguments)
      data <- model_data(x, quote(x), xreg)
      start_request(if (is.null(xreg)) request else request_beside(request, data$xreg, model), data, NULL, crew)
    }
  } else if (inherits(model, "bj_model") && length(arguments) == 0L) {
    function(x, xreg, crew) function() filter_arima(model, x, xreg = xreg)
  } else {
    abort_argument("model", "a function such as auto_arima, a fitted model or an arima_model()", model)
  }
}

# Returns the function that gives the `columns` and any `sums` of `forecast_columns()`.
start_origin <- function(data, fitter, train, h, level, options, crew) {
  origin <- train[length(train)]
  xreg <- data$xreg[train, , drop = FALSE]
  if (!is.null(coding_of(data$xreg)$formula)) attr(xreg, "coding") <- coding_of(data$xreg)
  end <- fitter(as_carrying_ts(series_slice(data$series, train[1L], origin)), xreg, crew)
  function() {
    fit <- end()
    if (is_model(fit)) inform_given_inputs(setdiff(input_names(fit$effects), past_columns(data$xreg)))
    future <- omit_regressors(data$xreg, past_columns(data$xreg))[origin + seq_len(h), , drop = FALSE]
    forecast_columns(fit, h, level, future, options)[c("columns", "sums")]
  }
}

inform_given_inputs <- function(inputs) {
  if (length(inputs) > 0L) {
    inform_as(
      "boxjenkins_given_input", "regressor", "The backtest is given the true future of the input ", backticked(inputs),
      ". If that will not be known, write it as past(", inputs[1L], ") in a formula."
    )
  }
}

collect_origins <- function(rows, origins, counts, series, level) {
  failed <- vapply(rows, inherits, NA, "error")
  problem <- rep(NA_character_, length(rows))
  problem[failed] <- vapply(rows[failed], conditionMessage, "")
  if (any(failed)) {
    warn("estimate", "The model failed at ", counted(sum(failed), "origin"), ". See the column `problem`.")
  }
  # Where the rows are totals, an origin that failed gets one empty row.
  if (any(lengths(lapply(rows[!failed], .subset2, "sums")) > 0L)) counts[failed] <- 0L
  rows[failed] <- lapply(counts[failed], function(count) {
    list(columns = matrix(NA_real_, max(count, 1L), 1L + 2L * length(level)))
  })
  values <- do.call(rbind, lapply(rows, .subset2, "columns"))
  sizes <- vapply(rows, function(made) nrow(made$columns), 0L)
  cases <- tested_cases(rows, origins, sizes, series)
  actual <- replace(cases$actual, rep(counts == 0L, sizes), NA)
  new_frame(c(
    list(
      origin = series_times(series, rep(origins, sizes)), lead = sequence(sizes),
      time = series_times(series, cases$first),
      actual = actual, forecast = values[, 1L], error = actual - values[, 1L]
    ),
    stats::setNames(lapply(seq_len(ncol(values))[-1L], function(j) values[, j]), limit_names(level)),
    list(problem = rep(problem, sizes), naive = cases$naive)
  ), "bj_cv")
}

# For each of the `sizes` rows of each origin: the `first` position that it covers, and the `actual` and `naive` values.
# A row is one lead, or else the sum of some and of what had been observed of that total.
tested_cases <- function(rows, origins, sizes, series) {
  groups <- Map(function(made, size) made$sums$groups %||% seq_len(size), rows, sizes)
  observed <- unlist(Map(function(made, size) made$sums$observed %||% numeric(size), rows, sizes))
  row <- unlist(Map(`+`, groups, cumsum(sizes) - sizes))
  origin <- rep(origins, lengths(groups))
  targets <- origin + sequence(lengths(groups))
  add_up <- function(values) observed + c(rowsum(values, row))
  list(
    first = targets[!duplicated(row)], actual = add_up(as.double(series$values)[targets]),
    naive = add_up(seasonal_naive(series, origin, targets))
  )
}
