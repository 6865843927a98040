# The arguments of stats, forecast and fable: obeyed where they mean the same here, and otherwise answered with advice.
#
# A translation is a function of an argument's value that gives a list of our own arguments, or the text of a refusal.

# Our arguments for the peers' in `given`. `supplied` names those that the caller gave, and `accepted` all of ours.
translated <- function(given, translations, supplied, accepted) {
  names <- names(given) %||% character(length(given))
  unknown <- setdiff(names, names(translations))
  if (length(unknown) > 0L) abort_unknown_argument(c(unknown[nzchar(unknown)], "")[1L], accepted)
  result <- list()
  for (name in names) {
    ours <- translations[[name]](given[[name]])
    if (is.character(ours)) abort("argument", ours, " The arguments are ", toString(accepted), ".")
    differing <- Filter(function(each) each %in% names(result) && !identical(result[[each]], ours[[each]]), names(ours))
    clash <- c(intersect(names(ours), supplied), differing)
    if (length(clash) > 0L) {
      abort("argument", "`", name, "` and another argument both set `", clash[1L], "`. Give that alone.")
    }
    result[names(ours)] <- ours
  }
  result
}

# Sets the caller's own arguments from those in its `...`.
adopt_peer_arguments <- function(translations, ...) {
  caller <- sys.function(-1L)
  accepted <- setdiff(names(formals(caller)), "...")
  frame <- parent.frame()
  unknown <- setdiff(names(substitute(list(...)))[-1L] %||% "", names(translations))
  if (length(unknown) > 0L) abort_unknown_argument(c(unknown[nzchar(unknown)], "")[1L], accepted)
  supplied <- Filter(function(name) !eval(call("missing", as.name(name)), frame), accepted)
  list2env(translated(list(...), translations, supplied, accepted), frame)
}

# The translation of a flag, from our arguments for TRUE and for FALSE. A string refuses with that advice.
by_flag <- function(name, yes = list(), no = list()) {
  function(value) {
    ours <- if (check_flag(value, name)) yes else no
    if (is.character(ours)) paste0("`", name, " = ", value, "` is not offered. ", ours) else ours
  }
}

# `differences` is d + D, which only these translations need.
fit_translations <- function(differences = 0L) {
  list(
    include.mean = function(value) {
      if (!check_flag(value, "include.mean") && differences == 0L) list(constant = FALSE)
    },
    include.drift = function(value) {
      if (check_flag(value, "include.drift") && differences == 0L) {
        abort("argument", "Without differences, a drift is a regressor. Give `xreg = cbind(t = seq_along(x))`.")
      }
      if (value) list(constant = TRUE)
    },
    include.constant = by_flag("include.constant", list(constant = TRUE), list(constant = FALSE)),
    transform.pars = by_flag("transform.pars"),
    biasadj = by_flag("biasadj", yes = biasadj_advice)
  )
}

biasadj_advice <- "Ask for the mean in forecast(), with `point = \"mean\"`."

# `stepwise` and `approximation` allow shortcuts, which this search does not need.
automatic_translations <- list(
  seasonal = by_flag("seasonal", no = list(period = 1)), stationary = by_flag("stationary", list(d = 0, D = 0)),
  stepwise = by_flag("stepwise"), approximation = function(value) NULL,
  allowdrift = by_flag("allowdrift", no = "`constant = FALSE` rules out both a drift and a mean."),
  allowmean = by_flag("allowmean", no = "`constant = FALSE` rules out both a mean and a drift."),
  trace = by_flag("trace", yes = "The result's field `candidates` lists every model tried."),
  biasadj = by_flag("biasadj", yes = biasadj_advice)
)

forecast_translations <- list(
  biasadj = by_flag("biasadj", list(point = "mean")), bootstrap = by_flag("bootstrap", list(intervals = "bootstrap")),
  npaths = function(value) list(paths = value), fan = by_flag("fan", list(level = seq(51, 99, by = 3))),
  PI = by_flag("PI", no = "Intervals cost next to nothing: take the field `mean`, or give `PI = FALSE` to plot()."),
  newxreg = function(value) list(xreg = value), n.ahead = function(value) list(h = value)
)

# For each peer's argument, one of ours that the function must have for the advice to apply, and the advice.
peer_advice <- local({
  advise <- function(names, needs, text) stats::setNames(rep(list(c(needs, text)), length(names)), names)
  c(
    advise("model", "order", "To apply a fit to other data, use filter_arima(fit, x) or append_data()."),
    advise("y", "x", "The series is `x`."),
    advise(c("include.mean", "include.drift", "include.constant"), "constant", "Use `constant = FALSE` or `TRUE`."),
    advise(
      c("optim.method", "optim.control", "kappa", "SSinit", "n.cond"), "starts",
      "Leave it out: the likelihood is exact and every fit is converged fully. `starts` and `init` steer the search."
    ),
    advise(c("max.p", "max.q", "max.order"), "max_order", "`max_order` limits p + q."),
    advise(c("max.P", "max.Q"), "max_seasonal", "`max_seasonal` limits P and Q."),
    advise(c("max.d", "max.D", "test", "seasonal.test"), "max_order", "Give `d` or `D` to fix the differences."),
    advise(
      c("start.p", "start.q", "start.P", "start.Q", "nmodels", "truncate", "method"), "max_order",
      "Leave it out: every candidate up to `max_order` is fitted by exact maximum likelihood."
    ),
    advise(c("parallel", "num.cores"), "max_order", "The option `boxjenkins.threads` sets the threads."),
    advise("lambda", "intervals", "Give `lambda` when fitting. Forecasts are then transformed back."),
    advise("simulate", "intervals", "Use `intervals = \"bootstrap\"`, or simulate()."),
    advise(c("newdata", "data"), "new_data", "Give future regressors as `new_data`, or use append_data()."),
    advise("h", "n.ahead", "Use `n.ahead`, or forecast()."), advise("xreg", "newxreg", "Use `newxreg`."),
    advise("selection_metric", "order_constraint", "Choose the criterion with `ic`."),
    advise("unitroot_spec", "order_constraint", "Fix the differences in pdq() and PDQ().")
  )
})
