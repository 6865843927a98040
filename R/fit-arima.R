#' Fit a seasonal ARIMA model
#'
#' Estimates a model of given orders. The model is
#' \deqn{\phi(B)\Phi(B^s)(1-B)^d(1-B^s)^D (x_t - \beta'z_t) = \theta(B)\Theta(B^s) w_t.}
#' Here \eqn{B} steps back one period, so that \eqn{B x_t = x_{t-1}}, and \eqn{w_t} is white noise: independent errors,
#' called innovations, with variance \eqn{\sigma^2}. The autoregressive (AR) part is
#' \eqn{\phi(B) = 1 - \phi_1 B - \dots - \phi_p B^p} and the moving average (MA) part is
#' \eqn{\theta(B) = 1 + \theta_1 B + \dots + \theta_q B^q}. Some books write the MA part with minus signs, and their
#' coefficients then have the opposite sign. \eqn{\Phi} and \eqn{\Theta} are the same for a season of \eqn{s} periods,
#' with orders P and Q. The series is differenced d times, and D times at lag \eqn{s}. The vector \eqn{z_t} holds the
#' constant, the regressors and the effects. Each further period multiplies both sides by factors of its own.
#'
#' @param x A series: a numeric vector, `ts`, `zoo`, `xts`, `tsibble`, one-column matrix, or a data frame of time and
#'   value. It may have missing values. See [boxjenkins-input]. Or a [formula][boxjenkins-formulas] such as
#'   `sales ~ log(price)`.
#' @param data For a formula: a data frame, tsibble or multivariate series with its variables and any times.
#' @param order Three whole numbers, `c(p, d, q)`.
#' @param seasonal Three whole numbers, `c(P, D, Q)`, which serve every period; or a list of those, one for each.
#' @param period Up to three whole numbers, the observations in each seasonal cycle. `NULL` takes the frequency of
#'   `x`, or for a list the periods of an `msts` or of the dates, shortest first.
#' @param ... For the arguments of `arima()` and `Arima()` that mean the same here, such as `include.mean`. Any other
#'   is an error that names its replacement. The arguments after it must be named.
#' @param xreg Regressors: a vector, matrix, time series or data frame. A row with a missing value counts as a
#'   missing observation. Columns that are empty, collinear or removed by differencing leave with a warning.
#' @param constant Flag or `NULL`. `NULL` fits a mean if d + D = 0 and no constant otherwise. `TRUE` also fits a
#'   drift per observation if d + D = 1.
#' @param lambda Number, the Box-Cox parameter; or `"auto"` for the most likely one from -1 to 2 under this model.
#' @param fixed,init Numeric vectors of coefficients to hold or to start from: by name, as in `c(ar2 = 0)`, or by
#'   position with `NA` for the others. Only the ARMA part needs starting values. An effect that is held by name may
#'   start after the series.
#' @param method String, the estimator. See below.
#' @param starts Whole number of starting points, or `NULL` to search for the global maximum.
#' @param effects A list of [effects][effect_cycle]: regression terms that the model continues by itself.
#' @param garch Two whole numbers or `NULL`: the lags of the squared errors and of the variance in a model of a
#'   [changing variance][boxjenkins-variance]. `c(1, 1)` is usual.
#' @param asymmetric Flag: may a negative error raise that variance by more than a positive one?
#' @param errors String, the distribution of the errors: `"normal"`, or Student's `"t"` for heavy tails.
#' @param fractional Flag: add a fractional difference `d`, for [long memory][boxjenkins-variance]?
#'
#' @section Estimators:
#' | `method` | Models | Standard errors |
#' |---|---|---|
#' | `"ml"`: exact maximum likelihood | All | Observed information |
#' | `"reml"`: restricted maximum likelihood | All but inputs and estimated decays | Observed information |
#' | `"css"`: conditional nonlinear least squares | All | Curvature of the sum of squares |
#' | `"least-squares"`: with an intercept if there is a constant; variance RSS / (n - p) | AR | Regression |
#' | `"yule-walker"`, `"burg"` | AR | \eqn{\sigma^2 \Gamma^{-1} / n} |
#' | `"innovations"`: 17 steps, more for long series | ARMA | Delta method from the psi weights |
#' | `"hannan-rissanen"`: with the bias-correcting third step | ARMA | That step's regression |
#' | `"inverse-function"`: from AR(max(p, q) + q) | ARMA | None with MA terms, where it is not consistent |
#'
#' The last five take differences, but no gaps, seasonal ARMA terms or fixed ARMA coefficients. They estimate the
#' constant and regressors first, by least squares. MA roots inside the unit circle are inverted.
#'
#' The Yule-Walker variance has no correction for degrees of freedom. `ar.yw()` multiplies it by n / (n - p - 1).
#'
#' `"css"` and `"least-squares"` give the residuals of the zero start (see [filter_arima()]). With every method
#' but `"reml"`, `loglik` is the exact log-likelihood at the estimates. If they are not stationary (which gives a
#' warning) or all but so, it is the conditional one.
#'
#' @section Short series and REML:
#' Maximum likelihood treats the fitted regression as the true one. In a short series it therefore finds errors that
#' are too small and too little correlated, and the intervals of regressors and effects are too narrow. Restricted
#' maximum likelihood (REML) maximises the likelihood of what the regression leaves, which corrects that. Each
#' regression coefficient also gets its own degrees of freedom (`coef_df`, by Satterthwaite's approximation), which are
#' few when the data say little about its standard error. The estimates and `loglik` are those of `nlme::gls()`. Its
#' standard errors take the ARMA coefficients as known, and ours allow for their error, so ours are mostly larger.
#'
#' Restricted likelihoods cannot be compared across regressors. Choose the regressors by `"ml"`, and then refit.
#'
#' @return A list of class `c("bj_arima", "Arima")`. It is plain data, safe to save with [saveRDS()].
#'
#' | Field | Content |
#' |---|---|
#' | `coef` | `ar1.., ma1.., sar1.., sma1..`, `sar1_168..` for a later period, `mean` or `drift`, then the rest |
#' | `mask`, `var.coef` | Which coefficients were estimated, and their covariance |
#' | `sigma2` | The innovation variance, with no correction for degrees of freedom except by REML |
#' | `loglik`, `aic`, `aicc`, `bic` | For the transformed series, if there is a `lambda` |
#' | `nobs` | The observations in the likelihood: those not missing, less d + sD |
#' | `orders` | A data frame of `period`, `p`, `d` and `q`, with a row for each factor, period 1 first |
#' | `arma` | p, q, P, Q, period, d, D: the first two factors, as [stats::arima()] has them |
#' | `residuals`, `fitted` | See [residuals.bj_arima()] |
#' | `optima` | A data frame of the distinct maxima found, best first |
#' | `code` | 0, or 1 if the optimiser did not converge |
#' | `x`, `xreg`, `lambda`, `series`, `call` | The data as a `ts` and a matrix, and how they were given |
#' | `effects` | The effects, whose columns are in `xreg` too |
#' | `volatility` | With `garch`, the standard deviation of each innovation |
#' | `format_version` | The version of this layout |
#' @seealso [forecast.bj_arima()], [plot.bj_arima()], [compare_orders()], [auto_arima()]
#' @examples
#' airline <- fit_arima(AirPassengers, c(0, 1, 1), c(0, 1, 1), lambda = 0)
#' airline
#'
#' fit_arima(LakeHuron, c(2, 0, 0), xreg = cbind(year = time(LakeHuron) - 1920))
#' fit_arima(lh, c(3, 0, 0), fixed = c(ar2 = 0))
#' fit_arima(lh, c(3, 0, 0), method = "yule-walker")
#' law <- list(law = effect_step("1983-02"))
#' fit_arima(UKDriverDeaths, c(0, 1, 1), c(0, 1, 1), lambda = 0, effects = law)
#' @export
fit_arima <- function(x, order = c(0, 0, 0), seasonal = c(0, 0, 0), period = NULL, ..., xreg = NULL,
                      constant = NULL, lambda = NULL, fixed = NULL, init = NULL, method = "ml", starts = NULL,
                      effects = NULL, data = NULL, garch = NULL, asymmetric = FALSE, errors = c("normal", "t"),
                      fractional = FALSE) {
  if (missing(x) && ...length() > 0L) check_dots_empty(...)
  given <- model_data(x, substitute(x), xreg, substitute(xreg), data)
  if (...length() > 0L) {
    adopt_peer_arguments(
      fit_translations(count_differences(suppressMessages(as_orders(order, seasonal, period, given$series)))), ...
    )
  }
  arguments <- list(
    order = order, seasonal = seasonal, period = period, constant = constant, lambda = lambda, fixed = fixed,
    init = init, method = method, starts = starts, effects = effects, garch = garch, asymmetric = asymmetric,
    errors = errors, fractional = fractional
  )
  call <- match.call()
  if (is.call(x)) {
    arguments <- with_asked(arguments, given$series$reading$recipe)
    call <- without_environments(call)
  }
  run_fit_arima(given, arguments, list(call = call, request = list(fitter = "fit_arima", arguments = arguments)))
}

run_fit_arima <- function(data, arguments, provenance) {
  if (!is.null(provenance$request$clock)) data <- on_local_clock(data)
  usual <- if (is.null(data$xreg) && is.null(data$user)) cpp_usual_fit(data$series$values, arguments, limits)
  if (is.null(usual)) {
    return(run_any_fit(data, arguments, provenance))
  }
  usual$fitted <- usual$one_step
  warn_about_estimate(new_model("bj_arima", usual, data, provenance))
}

run_any_fit <- function(data, arguments, provenance) {
  settings <- fit_settings(
    arguments$constant, arguments$lambda, arguments$fixed, arguments$init, arguments$method, arguments$starts
  )
  settings$process <- requested_process(arguments)
  orders <- as_orders(arguments$order, arguments$seasonal, arguments$period, data$series)
  effects <- with_past_inputs(arguments$effects, data, orders$period[-1L], settings$lambda)
  if (!is.null(effects)) {
    sized <- if (is.numeric(arguments$fixed)) names(arguments$fixed)[!is.na(arguments$fixed)]
    provenance$request$arguments$effects <- place_effects(effects, data$series, sized)
    data <- with_effects(data, provenance$request$arguments$effects)
  }
  estimate(data, orders, settings, provenance)
}

estimators <- c(
  "ml" = "exact maximum likelihood", "reml" = "restricted maximum likelihood", "css" = "conditional least squares",
  "yule-walker" = "Yule-Walker", "least-squares" = "least squares", "burg" = "Burg's method",
  "innovations" = "the innovations algorithm",
  "hannan-rissanen" = "Hannan-Rissanen", "inverse-function" = "the inverse function"
)

# The series and the regressors that a user passed. `x_code` and `xreg_code` are the expressions that gave them.
model_data <- function(x, x_code, xreg = NULL, xreg_code = NULL, data = NULL) {
  if (!missing(x) && is.call(x) && is_formula(x)) {
    if (!is.null(xreg)) abort("argument", "A formula names its own regressors. Put those of `xreg` in `data`.")
    return(formula_data(x, data))
  }
  if (!is.null(data)) abort("argument", "`data` goes with a formula, such as `sales ~ price`. Give one as `x`.")
  series <- named_series(x, x_code)
  list(series = series, xreg = if (!is.null(xreg)) as_regressors(xreg, series, regressor_label(xreg_code)))
}

# The model that an automatic `fitter` makes of a user's call. A batch marks `x` with its crew, and then gets the
# function that ends the fit. It may also mark `x` with what it has borrowed from other series.
fit_call <- function(fitter, arguments, x, given, call) {
  force(given)
  if (is_formula(x)) arguments <- with_asked(arguments, given$series$reading$recipe)
  request <- new_request(fitter, arguments)
  request$borrowed <- attr(x, "boxjenkins_borrowed")
  crew <- attr(x, "boxjenkins_crew")
  if (is.null(crew)) {
    fit_request(request, given, without_environments(call))
  } else {
    start_request(request, given, without_environments(call), crew)
  }
}

# The name for a single unnamed regressor. `cbind(year = <ts>)` loses its name, so that is read from the code.
regressor_label <- function(code) {
  if (is.name(code)) {
    return(as.character(code))
  }
  named <- is.call(code) && identical(code[[1L]], quote(cbind)) && length(code) == 2L && !is.null(names(code))
  if (named) names(code)[2L] else "xreg"
}

fit_settings <- function(constant = NULL, lambda = NULL, fixed = NULL, init = NULL, method = "ml", starts = NULL) {
  if (!identical(method, "ml")) {
    method <- if (identical(method, "CSS-ML")) "ml" else check_choice(method, names(estimators), "method")
    if (!method %in% c("ml", "reml", "css") && !is.null(c(init, starts))) {
      warn("argument", "`init` and `starts` have no effect, since method = \"", method, "\" needs no search.")
    }
  }
  list(
    constant = constant, lambda = if (!is.null(lambda)) check_lambda(lambda), fixed = fixed, init = init,
    method = method, starts = if (!is.null(starts)) check_count(starts, "starts", 1L, limits$starts)
  )
}
