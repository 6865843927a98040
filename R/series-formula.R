# A formula and its data, to a series and its regressors.
#
# A `recipe` is a formula as plain data, which holds no environment of its caller:
#   response, right  Its two sides as calls. The response is without any log() around it.
#   asked            The arguments of the fit that it implies: `lambda` for that log, and `constant` for a `- 1`.
#   variables        The columns that the right side names.
#   objects          The other values and the functions of the caller that it names.
#   packages         By name, the package of each function that comes from one.
# A series that came from a formula keeps it in its reading, as `recipe`.

#' A driver that is known only up to now
#'
#' In a [formula][boxjenkins-formulas], `past(x)` marks a driver whose future values are not known, such as a leading
#' indicator. The model finds the delay with which the series follows it. Up to that lead its effect is known. Beyond it
#' the driver is forecast too, and the intervals widen. Neither `new_data` nor a backtest gives it its future.
#'
#' [average_arima()] chooses and shrinks its lags, or leaves it out. [fit_arima()] and [auto_arima()] make it an
#' [input][effect_input] with the delay and the orders that the same search finds.
#' @param x Numeric column of `data`, or an expression in its columns.
#' @return Nothing: it has a meaning only inside a formula, and is an error elsewhere.
#' @examples
#' sales <- data.frame(sales = c(BJsales), lead = c(BJsales.lead))
#' forecast(average_arima(sales ~ past(lead), data = sales), 6)
#' @export
past <- function(x) {
  abort("argument", "past() marks a driver only in the formula of a model such as average_arima(). Use it there.")
}

is_formula <- function(x) inherits(x, "formula")

# The `series` and the `xreg` that a formula makes of a table, which is NULL if it names the caller's own variables.
formula_data <- function(formula, data) {
  table <- formula_table(formula, data)
  times <- formula_times(table, formula)
  recipe <- as_recipe(formula, table$columns, names(times))
  columns <- c(times, table$columns[setdiff(names(table$columns), names(times))])
  frame <- response_frame(columns, recipe, names(times))
  observations <- read_observations(if (length(times) > 0L) frame else ts_on(frame[[1L]], table$tsp), "data")
  check_observed(observations$values, paste0("data$", deparse1(recipe$response)))
  series <- place_observations(observations, "data")
  series$name <- deparse1(recipe$response)
  series$reading$recipe <- recipe
  rows <- rows_at(seq_along(series$values), observations, series, "data") %||% seq_len(table$rows)
  coding <- formula_coding(columns[recipe$variables], rows, recipe, "data")
  coding$index <- series$reading[intersect(c("time_columns", "date_orders"), names(series$reading))]
  xreg <- if (length(coding$columns) > 0L) code_regressors(columns[recipe$variables], rows, coding, "data")
  list(series = series, xreg = xreg)
}

ts_on <- function(values, tsp) if (is.null(tsp)) values else new_ts(as_numbers(values, "data"), tsp[1L], tsp[3L])

# The columns of `data`, and those variables of the caller that the formula names and that are as long.
formula_table <- function(formula, data) {
  check_two_sides(formula)
  table <- if (!is.null(data)) as_table(plain_columns(data), "data")
  names <- setdiff(all.vars(formula), c(names(table$columns), "."))
  found <- Filter(is.atomic, mget(names, environment(formula), ifnotfound = list(list()), inherits = TRUE))
  if (is.null(table)) table <- list(rows = max(lengths(found), 0L), tsp = unlist(lapply(found, attr, "tsp"))[1:3])
  if (!is.null(data)) check_length(table$rows, "data")
  table$columns <- c(table$columns, Filter(function(values) length(values) == table$rows && table$rows > 1L, found))
  table
}

# Columns of lists can be no variable, and must not stand in the way of the others.
plain_columns <- function(data) {
  if (!is.data.frame(data) || inherits(data, "tbl_ts")) {
    return(data)
  }
  as.data.frame(data)[!vapply(data, function(column) is.list(column) && !inherits(column, "POSIXlt"), NA)]
}

check_two_sides <- function(formula, arg = "x") {
  if (!is_formula(formula) || length(formula) != 3L) {
    abort_argument(arg, "a formula with a series on its left, such as `sales ~ price`", formula)
  }
}

# The columns that make up the time, by their names. A driver serves only if no other column does, as `year` may.
formula_times <- function(table, formula) {
  if (!is.null(table$index) || !is.null(table$tsp)) {
    return(index_column(table))
  }
  others <- table$columns[setdiff(names(table$columns), all.vars(formula[[2L]]))]
  if (looks_like_times(table$row_names)) others$time <- others$time %||% table$row_names
  apart <- time_sources(others[setdiff(names(others), all.vars(formula[[3L]]))])
  if (!anyDuplicated(apart$times) && !is.null(apart)) {
    return(others[apart$names])
  }
  among <- time_sources(others)
  others[if (anyDuplicated(among$times)) apart$names else among$names]
}

time_sources <- function(columns) {
  joined <- Filter(Negate(is_label), join_times(columns, 1L))
  at <- if (length(joined) > 0L) time_column(c(joined, list(NA, NA)), "data")
  if (length(at) == 1L) list(times = joined[[at]], names = attr(joined[[at]], "joined_from") %||% names(joined)[at])
}

# `times` are the names of the columns that a `.` leaves out.
as_recipe <- function(formula, columns, times = NULL) {
  usable <- new_frame(c(list(. = 0), lapply(columns[setdiff(names(columns), times)], function(column) 0)))[-1L]
  terms <- as_formula_error(stats::terms(formula, data = usable))
  if (!is.null(attr(terms, "offset"))) {
    abort("argument", "A formula takes no offset(). Subtract it from the series, or give its coefficient in `fixed`.")
  }
  labels <- attr(terms, "term.labels")
  right <- Reduce(function(a, b) call("+", a, b), lapply(labels, str2lang), attr(terms, "intercept") + 0)
  response <- formula[[2L]]
  logged <- is.call(response) && identical(response[[1L]], quote(log)) && length(response) == 2L
  recipe <- list(
    response = if (logged) response[[2L]] else response, right = right,
    asked = c(if (logged) list(lambda = 0), if (attr(terms, "intercept") == 0L) list(constant = FALSE)),
    variables = intersect(all.vars(right), names(columns))
  )
  check_variables(recipe, names(columns), environment(formula))
  c(recipe, named_objects(setdiff(all.names(call("~", response, right)), "past"), names(columns), environment(formula)))
}

check_variables <- function(recipe, columns, scope) {
  both <- call("~", recipe$response, recipe$right)
  is_known <- function(name) name %in% columns || is.vector(get0(name, scope))
  unknown <- Filter(Negate(is_known), all.vars(both))
  if (length(unknown) > 0L) {
    abort(
      "regressor", "The formula names ", backticked(unknown), ", which is not a column of `data`. ",
      if (length(columns) > 0L) paste0("Use ", enumerate(paste0("`", columns, "`"), 12L), ".") else "Give `data`."
    )
  }
  if ("lag" %in% setdiff(all.names(both), all.vars(both))) abort_other_rows("lag()")
  if (any(all.vars(recipe$response) %in% recipe$variables) && is.name(recipe$response)) {
    abort("regressor", "`", recipe$response, "` is on both sides of the formula. The model finds its lags by itself.")
  }
}

abort_other_rows <- function(term) {
  abort(
    "regressor", "`", term, "` depends on other rows than its own, so it cannot be built for new data. Make it a ",
    "column of `data`. For lags, use past(), or average_arima(), which finds them."
  )
}

# The `objects` and `packages` of a recipe. A function of the caller's comes with the objects that it names in turn.
named_objects <- function(names, columns, scope, found = list(objects = list(), packages = character())) {
  for (name in setdiff(names, names(found$objects))) {
    object <- get0(name, scope, if (name %in% columns) "function" else "any")
    home <- if (is.function(object)) environment(object)
    if (is_package_function(object, name, home)) {
      found$packages[[name]] <- environmentName(home)
    } else if (isNamespace(home) || is.vector(object)) {
      found$objects[[name]] <- object
    } else if (!is.null(home)) {
      found$objects[[name]] <- `environment<-`(utils::removeSource(object), baseenv())
      found <- named_objects(setdiff(all.names(body(object)), names(formals(object))), NULL, home, found)
    }
  }
  found
}

is_package_function <- function(object, name, home) isNamespace(home) && identical(get0(name, home), object)

# The environment in which a recipe is evaluated.
recipe_scope <- function(recipe) {
  scope <- list2env(list(past = function(x) x), parent = baseenv())
  for (name in names(recipe$packages)) scope[[name]] <- get0(name, asNamespace(recipe$packages[[name]]))
  for (name in names(recipe$objects)) {
    object <- recipe$objects[[name]]
    own <- is.function(object) && identical(environment(object), baseenv())
    scope[[name]] <- if (own) `environment<-`(object, scope) else object
  }
  scope
}

recipe_formula <- function(recipe) {
  response <- if (is.null(recipe$asked$lambda)) recipe$response else call("log", recipe$response)
  stats::as.formula(call("~", response, recipe$right), recipe_scope(recipe))
}

as_formula_error <- function(code) {
  tryCatch(code, error = function(error) {
    if (inherits(unless_time_limit(error), "boxjenkins_error")) stop(error)
    abort("regressor", "The formula cannot be worked out: ", conditionMessage(error), ". Check its terms.")
  })
}

# A data frame of the `times` and the response.
response_frame <- function(columns, recipe, times) {
  values <- as_formula_error(eval(recipe$response, columns, recipe_scope(recipe)))
  if (!is.atomic(values) || length(values) != length(columns[[1L]])) {
    abort("data", "The left side of the formula must give one value for each row of `data`. Name one column there.")
  }
  new_frame(c(columns[times], stats::setNames(list(values), deparse1(recipe$response))))
}

# Later rows of a table as `response_frame()` made the first ones, or as they are if they are no such rows.
as_later_rows <- function(x, reading) {
  needed <- c(reading$time_columns, setdiff(all.vars(reading$recipe$response), names(reading$recipe$objects)))
  if (!is.data.frame(x) || !all(needed %in% names(x))) {
    return(x)
  }
  response_frame(as.list(x), reading$recipe, reading$time_columns)
}

# The arguments of a fit with those that its formula implies.
with_asked <- function(arguments, recipe) {
  for (name in names(recipe$asked)) {
    given <- arguments[[name]]
    if (!is.null(given) && !isTRUE(given == recipe$asked[[name]])) {
      cause <- c(lambda = "log() on its left", constant = "`- 1`")[[name]]
      abort("argument", "The formula's ", cause, " sets `", name, "` to ", recipe$asked[[name]], ". Give only one.")
    }
    arguments[[name]] <- recipe$asked[[name]]
  }
  arguments
}

# `do.call()` puts the formula itself into a call, with its environment.
without_environments <- function(call) {
  if (is_formula(call$x)) attributes(call$x) <- NULL
  call
}
