#' Refit with changed arguments
#'
#' Repeats the call that made a model, on the data stored in it, so it works after the original variables are gone.
#' What was asked for is kept, and what was estimated or chosen is found afresh: after [append_data()] it uses the new
#' rows, and an automatic `lambda`, period or model is chosen again.
#'
#' To keep the orders that [auto_arima()] chose, name an argument that only [fit_arima()] has, such as `order` or
#' `method = "ml"`. The result is then a fit of the chosen model with that change.
#'
#' @param object A fit, an average or a trend model.
#' @param ... Named arguments of the function that made it. `NULL` restores a default. A new formula, such as
#'   `. ~ . + price`, needs the `data` again.
#' @return A new model.
#' @examples
#' fit <- fit_arima(lh, c(1, 0, 0))
#' update(fit, order = c(3, 0, 0))
#' update(average_arima(Nile), x = window(Nile, 1900))
#' @export
update.bj_arima <- function(object, ...) {
  object <- as_model(object)
  changes <- named_changes(list(...), object$request$fitter)
  code <- stats::setNames(as.list(substitute(list(...)))[-1L], names(changes))
  data <- updated_data(user_data(object), changes, code)
  request <- changed_request(object, changed_arguments(changes, object$reading$recipe, data$series$reading$recipe))
  if ("xreg" %in% names(changes) && !"effects" %in% names(changes)) {
    request <- request_beside(request, data$xreg, object)
  }
  call <- object$call
  if (!is.null(call)) call <- without_environments(replace(call, names(code), code))
  if ("effects" %in% names(changes)) {
    return(fit_request(request, data, call))
  }
  leaving_out_effects(fit_request(request, data, call), function(condition) {
    warn("effect", condition$cause, " It is left out of the refit.")
  })
}

# Only a formula needs no name.
named_changes <- function(changes, fitter) {
  names <- names(changes) %||% character(length(changes))
  names[!nzchar(names) & vapply(changes, is_formula, NA)] <- "x"
  if (!all(nzchar(names))) abort("argument", "Name each change by an argument of ", fitter, "().")
  stats::setNames(changes, names)
}

# The changes to the arguments, with those that follow from a new formula.
changed_arguments <- function(changes, before, after) {
  arguments <- changes[!names(changes) %in% c("x", "xreg", "data")]
  if (!is_formula(changes[["x"]])) {
    return(arguments)
  }
  arguments[setdiff(names(before$asked), names(arguments))] <- list(NULL)
  with_asked(arguments, after)
}

# The series and the given regressors, after the changes.
updated_data <- function(data, changes, code) {
  series <- data$series
  if (is.data.frame(changes[["x"]]) && !is.null(coding_of(data$xreg)$formula) && !"xreg" %in% names(changes)) {
    changes <- list(data = changes[["x"]])
  }
  formula <- updated_formula(series$reading$recipe, changes)
  if (!is.null(formula) || "data" %in% names(changes)) {
    return(model_data(formula, NULL, changes[["xreg"]], NULL, changes[["data"]]))
  }
  if ("x" %in% names(changes)) series <- named_series(changes[["x"]], code[["x"]], "x", conventions_for_refit(series))
  if ("xreg" %in% names(changes)) {
    xreg <- as_regressors(changes[["xreg"]], series, regressor_label(code[["xreg"]]), attr(data$xreg, "coding"))
    return(list(series = series, xreg = xreg))
  }
  list(series = series, xreg = given_regressors_over(data, series), dropped = data$dropped)
}

# The formula to read the data by, if that or the data have changed. A `.` stands for a side of the old one.
updated_formula <- function(recipe, changes) {
  new <- changes[["x"]]
  if (is.null(recipe) || !is_formula(new)) {
    return(if (is_formula(new)) new else if (!is.null(recipe) && !is.null(changes[["data"]])) recipe_formula(recipe))
  }
  scope <- list2env(as.list(recipe_scope(recipe)), parent = environment(new))
  `environment<-`(stats::update(recipe_formula(recipe), new), scope)
}

# A request for new regressors. They replace found outliers that they name, and NULL removes them all.
request_beside <- function(request, xreg, object) {
  if (!"effects" %in% names(request$arguments)) {
    if (is.null(xreg)) {
      return(request)
    }
    if (!inherits(object, "bj_arima")) abort("argument", "A trend model takes no `xreg`. Use fit_arima().")
    request <- plain_request(object)
  }
  effects <- as_effects(request$arguments$effects)
  replaced <- vapply(effects, function(effect) {
    isTRUE(effect$found) && (is.null(xreg) || effect$name %in% colnames(xreg))
  }, NA)
  if (any(replaced)) request$arguments["effects"] <- list(effects[!replaced])
  request
}
