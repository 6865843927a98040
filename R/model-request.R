# A `request` is what the caller asked for, apart from the data and from what was then estimated or chosen: the name of
# the `fitter` and all its other `arguments`. A refit runs it again. A request that keeps the orders of an automatic
# model may have `clock = TRUE`, and that of a pooled average has what it `borrowed` (average-borrowed.R).

new_request <- function(fitter, arguments) list(fitter = fitter, arguments = arguments)

# The model that a request asks for. `data` has no effects yet.
fit_request <- function(request, data, call = NULL) as_one_task(start_request(request, data, call)())

# Starts that fit, and returns a function that ends it and gives the model. The file of each fitter defines
# `run_<fitter>(data, arguments, provenance)`, as that of each effect defines its kind. It gives a model or a plan.
start_request <- function(request, data, call = NULL, crew = NULL) {
  fitter <- get(paste0("run_", request$fitter), mode = "function")
  made <- fitter(data, request$arguments, list(call = call, request = request))
  if (inherits(made, "bj_plan")) start_plan(made, crew) else function() made
}

# A plan has a `problem` for the core, and finish(result), which makes the model. In between the core needs nothing of
# R's, so the `crew` of a batch can work on it while R reads other series.
new_plan <- function(problem, finish) `oldClass<-`(list(problem = problem, finish = finish), "bj_plan")

start_plan <- function(plan, crew = NULL) {
  if (is.null(crew)) {
    return(function() plan$finish(cpp_automatic(plan$problem)))
  }
  ticket <- cpp_start_automatic(crew$threads, plan$problem)
  function() plan$finish(cpp_collect(crew$threads, ticket))
}

default_arguments <- function(fitter) {
  declared <- formals(get(if (fitter == "average_arima") "auto_arima" else fitter))
  declared <- declared[setdiff(names(declared), c("x", "xreg", "data", "..."))]
  if (fitter == "average_arima") declared[c("outliers", "counts")] <- list(NULL)
  lapply(declared, function(default) if (!is.name(default)) eval(default))
}

# The request to `fit_arima()` that gives a fit again, as far as its result shows it.
request_for_result <- function(fit, lambda = fit$lambda) {
  arguments <- default_arguments("fit_arima")
  orders <- orders_as_arguments(fit$orders)
  if (isTRUE(all.equal(orders$period, stats::frequency(fit$x)))) orders["period"] <- list(NULL)
  coef <- fit$coef
  if (fit$constant != "none") names(coef)[count_arma(fit$orders) + 1L] <- fit$constant
  chosen <- c(orders, list(
    constant = inherited_constant(fit), lambda = lambda, effects = fit$effects,
    fixed = if (is.finite(fit$df)) inheritable(coef[!fit$mask])
  ))
  if (identical(fit[["process"]]$kind, "fractional")) chosen$fractional <- TRUE
  arguments[names(chosen)] <- chosen
  c(new_request("fit_arima", arguments), if (isTRUE(fit$clock)) list(clock = TRUE))
}

# A constant that was not asked for holds only while the differences stay as they are.
inherited_constant <- function(fit) {
  structure(fit$constant != "none", differences = count_differences(fit$orders))
}

# The request to `fit_arima()` that keeps what a fit's own request asked for, and whatever else that chose.
plain_request <- function(fit) {
  if (fit$request$fitter == "fit_arima") {
    return(fit$request)
  }
  request <- request_for_result(fit)
  asked <- Filter(Negate(is.null), fit$request$arguments[c("lambda", "constant")])
  request$arguments[names(asked)] <- asked
  if (is.numeric(fit$request$arguments$period) && length(seasonal_periods(fit$orders)) > 0L) {
    request$arguments$period <- fit$orders$period[-1L]
  }
  if (!is.null(fit$request$arguments$discount)) request$arguments$method <- "css"
  request
}

# A model's request with some arguments changed. NULL restores a default.
changed_request <- function(object, changes) {
  request <- object$request
  current <- names(default_arguments(request$fitter))
  plain <- if (inherits(object, "bj_arima")) names(default_arguments("fit_arima"))
  accepted <- unique(c("x", "xreg", current, plain))
  for (name in setdiff(names(changes), accepted)) abort_unknown_argument(name, accepted)
  if (!all(names(changes) %in% current)) {
    if (!all(names(changes) %in% plain)) {
      abort(
        "argument", backticked(setdiff(names(changes), plain)), " would choose the model, and ",
        backticked(setdiff(names(changes), current)), " would give it. Change one kind at a time."
      )
    }
    request <- plain_request(object)
  }
  lost <- setdiff(request$lost, names(changes))
  if (length(lost) > 0L) {
    abort("argument", "This model was saved without the value of ", backticked(lost), ". Give it again in update().")
  }
  restored <- vapply(changes, is.null, NA)
  changes[restored] <- default_arguments(request$fitter)[names(changes)[restored]]
  request$arguments[names(changes)] <- changes
  request$lost <- NULL
  request
}
