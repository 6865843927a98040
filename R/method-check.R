#' Check a model
#'
#' This is the third step of the method. For a fit it tests the residuals, looks at the coefficients and the roots, and
#' says in words whether the model will do. For an [arima_model()] there are only the roots.
#'
#' | Check | It passes if |
#' |---|---|
#' | Autocorrelation | The residuals pass [ljung_box()], so the model has left nothing to forecast |
#' | Variance | They pass [arch_test()], so their size does not come in spells |
#' | Distribution | They pass Jarque and Bera's test of skewness and kurtosis, so normal intervals suit them |
#' | Stationary | Every root of the AR polynomial has a modulus above 1. The series then keeps its mean and variance |
#' | Invertible | Every MA root does. The errors can then be recovered from past values |
#' | Common factors | No root is in both parts, where it would cancel and leave the model larger than it needs to be |
#'
#' The tests are at the 5% level, so one good model in twenty fails each. A seasonal root is printed in its own lag, as
#' a root in \eqn{B^{12}}. The plot shows the inverse roots, 1 / root, which lie inside the circle when all is well.
#' `plot(fit)` draws the residuals.
#'
#' A model from [fit_varma()] gets a check of its roots, of whether it is identified, and of its residuals.
#'
#' @param model An [arima_model()] or a fit.
#' @param tolerance Number. AR and MA factors count as common if two inverse roots are closer than this.
#' @return A list of class `bj_check`, with `print()` and `plot()` methods.
#'
#' | Field | Content |
#' |---|---|
#' | `stationary` | The AR roots lie outside the unit circle, and there are no differences |
#' | `causal` | The AR roots lie outside the unit circle, so the differenced series is stationary |
#' | `invertible` | The MA roots lie outside the unit circle |
#' | `redundant` | The AR and MA parts share a factor |
#' | `roots` | List of complex vectors: `ar`, `ma` and `differences`, with seasonal factors multiplied out |
#' | `eventual` | What the forecast does: `"decays"`, `"levels off"`, `"oscillates"`, `"trends"` or `"explodes"` |
#' | `tests` | For a fit, the `htest`s `ljung_box`, `arch` and `normality`, where it has enough residuals |
#' | `advice` | For a fit, a sentence on each thing that is wrong |
#' @examples
#' check_model(fit_arima(sqrt(sunspot.year), c(1, 0, 0)))
#' check_model(arima_model(ar = 0.5, ma = -0.5))
#' plot(check_model(arima_model(ar = c(1.4, -0.7), sma = 0.6, period = 4)))
#' @export
check_model <- function(model, tolerance = 0.05) {
  if (!missing(model) && inherits(model, "bj_varma")) {
    if (!missing(tolerance)) abort("argument", "`tolerance` is for a model of one series. Leave it out.")
    return(of_several("check")(model))
  }
  if (!missing(model) && inherits(model, "bj_average")) {
    abort(
      "argument", "An average has many models, and no one set of roots. Check its residuals with ljung_box(), ",
      "arch_test() or plot(model, \"diagnostics\"), and its forecasts with cross_validate()."
    )
  }
  check <- check_roots(model, tolerance)
  if (inherits(model, "bj_arima")) {
    fit <- as_fit(model)
    tests <- list(
      ljung_box = routine_ljung_box(fit), arch = routine_test(arch_test, fit),
      normality = routine_test(normality_test, fit)
    )
    terms <- split_arma(names(fit$coef), fit$orders)
    check$cancelling <- !is.null(cancellation_doubt(factor_roots(fit), terms, fit$nobs))
    check$tests <- Filter(Negate(is.null), tests)
    check$advice <- as.character(c(residual_advice(fit, check$tests), coefficient_advice(fit)))
  }
  check
}

# With fewer residuals than this, their skewness and kurtosis say little.
fewest_for_normality <- 20L

# Jarque and Bera's, with Urzua's (1996) exact means and variances. Student's errors are first made normal.
normality_test <- function(fit) {
  errors <- c(stats::na.omit(counted_residuals(fit)))
  n <- length(errors)
  if (n < fewest_for_normality) {
    return(NULL)
  }
  scores <- c(scale(scores_of_errors(errors, error_df(sole_member(unclass(fit)))))) * sqrt(n / (n - 1))
  statistic <- mean(scores^3)^2 * (n + 1) * (n + 3) / (6 * (n - 2)) +
    (mean(scores^4) - 3 * (n - 1) / (n + 1))^2 * (n + 1)^2 * (n + 3) * (n + 5) / (24 * n * (n - 2) * (n - 3))
  if (!is.na(statistic)) {
    chi_squared_test(c(JB = statistic), 2L, NULL, "Jarque-Bera test", paste("residuals of", fit$series))
  }
}

is_failed <- function(test) isTRUE(test$p.value < 0.05)

residual_advice <- function(fit, tests) {
  c(
    if (is_failed(tests$ljung_box)) autocorrelation_advice(fit, tests$ljung_box$lag),
    if (is_failed(tests$arch)) paste(
      "Intervals will be too narrow in rough spells and too wide in calm ones.", variance_remedy(fit)
    ),
    if (is_failed(tests$normality)) {
      at <- which.max(abs(counted_residuals(fit)))
      paste0(
        "The residual at ", position_text(series_of(fit), at), " is the largest. Look for outliers, or use ",
        "`intervals = \"bootstrap\"` in forecast()."
      )
    }
  )
}

autocorrelation_advice <- function(fit, lag) {
  correlations <- as.double(sample_acf(fit, lag))[-1L]
  largest <- which.max(abs(correlations))
  seasonal <- stats::frequency(fit$x) > 1 && largest %% round(stats::frequency(fit$x)) == 0
  paste0(
    "The model leaves something to forecast, so its standard errors and intervals may mislead. The largest ",
    "autocorrelation of the residuals is ", rounded(correlations[largest]), " at lag ", largest, ". Try ",
    if (seasonal) "a seasonal term or difference." else "a further AR or MA term."
  )
}

coefficient_advice <- function(fit) {
  if (fit$sigma2 == 0) {
    return(exact_fit_note(fit))
  }
  lasts <- unlist(lapply(unlist(split_arma(names(fit$coef), fit$orders), recursive = FALSE), utils::tail, 1L))
  idle <- lasts[which(coefficient_table(fit)[lasts, "p.value"] > 0.05)]
  c(
    if (fit$code != 0L) convergence_note, joined_field(fit_doubts(fit), "note"),
    if (length(idle) > 0L) paste0("A lower order may do as well, since ", enumerate(idle), " could be 0.")
  )
}

#' @export
print.bj_check <- function(x, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  lines <- c(test_lines(x[["tests"]]), root_lines(x))
  writeLines(c(x$model, "", paste(format(paste0(names(lines), ":")), "", lines)))
  if (!is.null(x[["advice"]])) {
    cat("\n", verdict_of(x), "\n", sep = "")
    print_notes(x$advice)
  }
  invisible(x)
}

test_lines <- function(tests) {
  words <- list(
    ljung_box = c("Autocorrelation", "none is left in the residuals", "some is left in the residuals", "Ljung-Box"),
    arch = c("Variance", "steady", "changing", "ARCH"),
    normality = c("Distribution", "as assumed", "skewed or heavy-tailed", "Jarque-Bera")
  )[names(tests)]
  lines <- Map(function(test, own) {
    paste0(own[2L + is_failed(test)], " (", own[4L], " p-value ", format_p(test$p.value), ")")
  }, tests, words)
  stats::setNames(as.character(lines), vapply(words, `[`, "", 1L))
}

root_lines <- function(x) {
  nearest <- function(moduli) {
    k <- which.min(moduli)
    lag <- if (isTRUE(x$periods[k] > 1L)) paste0(", in B^", x$periods[k])
    if (isTRUE(is.finite(moduli[k]))) paste0(" (smallest root modulus ", signif(moduli[k], 4L), lag, ")")
  }
  yes <- function(moduli) if (any(moduli * boundary_modulus <= 1)) "only just" else "yes"
  factors <- if (isTRUE(x[["cancelling"]])) "none exactly, but some are too close to tell apart" else "none"
  c(
    Stationary = paste0(
      if (x$stationary) yes(x$smallest$ar) else if (x$causal) "after differencing" else "no", nearest(x$smallest$ar)
    ),
    Invertible = paste0(if (x$invertible) yes(x$smallest$ma) else "no", nearest(x$smallest$ma)),
    "Common factors" = if (x$redundant) "yes, so lower orders describe nearly the same process" else factors,
    "Far forecast" = far_forecast_text(x)
  )
}

far_forecast_text <- function(x) {
  behaviour <- c(
    "decays" = "decays to the mean", "levels off" = "levels off at a constant", "oscillates" = "oscillates for ever",
    "trends" = "trends like a polynomial in the lead", "explodes" = "explodes"
  )
  if (isTRUE(x[["seasonal"]])) {
    behaviour[c("oscillates", "trends")] <- paste0("repeats the seasonal pattern", c("", " about a trend"))
  }
  behaviour[[x$eventual]]
}

verdict_of <- function(check) {
  if (is_failed(check$tests$ljung_box) || !check$causal) {
    "The model is not adequate."
  } else if (is.null(check$tests$ljung_box)) {
    "There are too few residuals to test."
  } else if (length(check$advice) > 0L) {
    "The model leaves no autocorrelation, but see below."
  } else {
    "The model passes every check."
  }
}
