#' Errors, warnings and messages
#'
#' Every error inherits `boxjenkins_error`, every warning `boxjenkins_warning` and every message
#' `boxjenkins_message`. Each also has a class `boxjenkins_<kind>_error`, `boxjenkins_<kind>_warning` or
#' `boxjenkins_<kind>_message`, so that a program can handle one kind alone.
#'
#' | Kind | Cause |
#' |---|---|
#' | `argument` | An argument has the wrong type, length, range or name |
#' | `data` | The values cannot be used: text, `Inf`, too few, constant, or not positive for a logarithm |
#' | `time` | The times are duplicated, ambiguous, irregular or have gaps |
#' | `period` | The seasonal period is absent or not whole |
#' | `regressor` | A regressor is absent, misaligned or redundant |
#' | `effect` | An effect's time, dates or name do not suit the series |
#' | `model` | The coefficients do not allow the computation, as when they are not stationary |
#' | `estimate` | An estimate or its standard error needs care |
#' | `forecast` | A forecast or limit is not finite |
#' | `limit` | A size is past the package's limits |
#' | `dependency` | An optional package is needed |
#' | `worker` | The workers of a future plan failed |
#'
#' @examples
#' tryCatch(fit_arima(c(1, Inf, 3)), boxjenkins_data_error = conditionMessage)
#' @name boxjenkins-conditions
NULL

new_condition <- function(type, kind, text) {
  classes <- c(paste0("boxjenkins_", kind, "_", type), paste0("boxjenkins_", type), type, "condition")
  structure(list(message = text, call = NULL), class = classes)
}

# Signal a classed condition.
abort <- function(kind, ...) stop(new_condition("error", kind, paste0(...)))

warn <- function(kind, ...) warning(new_condition("warning", kind, paste0(...)))

inform <- function(kind, ...) message(new_condition("message", kind, paste0(..., "\n")))

# A message with a further class, by which a run of many fits can tell it from the others of its kind.
inform_as <- function(class, kind, ...) {
  condition <- new_condition("message", kind, paste0(..., "\n"))
  message(`class<-`(condition, c(class, class(condition))))
}

# The first few items, as "a, b, c and 4 more".
enumerate <- function(items, most = 5L) {
  items <- as.character(items)
  if (length(items) > most) items <- c(items[seq_len(most)], paste(length(items) - most, "more"))
  last <- length(items)
  if (last <= 1L) paste(items, collapse = "") else paste(toString(items[-last]), "and", items[last])
}

backticked <- function(names) enumerate(paste0("`", names, "`"))

# A short description of what a user passed.
describe_value <- function(value) {
  if (is.null(value) || (is.atomic(value) && !is.object(value) && is.null(dim(value)) && length(value) <= 6L)) {
    return(paste(deparse(unname(value), control = NULL), collapse = ""))
  }
  describe_object(value)
}

describe_object <- function(value) {
  if (inherits(value, "bj_models")) {
    return("a collection of models, from which `[[` takes one")
  }
  paste0("an object of class <", class(value)[1L], "> and length ", length(value))
}

need_package <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    abort("dependency", "The package ", package, " is needed ", purpose, ". Run install.packages(\"", package, "\").")
  }
}

# The value of `code`, or the error that stopped it. Warnings and messages are dropped.
attempt <- function(code) tryCatch(suppressMessages(suppressWarnings(code)), error = unless_time_limit)

# A time limit is no failure of the code that it stops, so it is passed on. R gives it no class.
unless_time_limit <- function(error) {
  limits <- paste("reached", c("elapsed", "CPU", "session elapsed", "session CPU"), "time limit")
  if (conditionMessage(error)[1L] %in% gettext(limits, domain = "R")) stop(error)
  error
}

# Of the warnings that a loop over many fits drops, those about effects change the forecasts. collect(run, code) keeps
# the first from each run, and report(noun) gives one warning for them all.
effect_caveats <- function() {
  kept <- character()
  list(
    collect = function(run, code) {
      withCallingHandlers(code, boxjenkins_effect_warning = function(condition) {
        if (!run %in% names(kept)) kept[[as.character(run)]] <<- conditionMessage(condition)
      })
    },
    report = function(noun) report_caveats(kept, noun)
  )
}

report_caveats <- function(messages, noun) {
  if (length(messages) > 0L) {
    warn(
      "effect", "An effect needs care for ", counted(length(messages), noun), ". For the last: ",
      messages[length(messages)]
    )
  }
}

# For work that would only say again what has been said.
quietly_again <- function(code) suppressMessages(suppressWarnings(code, "boxjenkins_warning"), "boxjenkins_message")
