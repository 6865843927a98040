# GARCH and Student's errors on an ARIMA mean. model-process.R describes the functions.

garch_process <- list(
  fit = function(data, member, settings, presets, given) {
    process <- member$process
    check_held_variance(presets$fixed[process$terms])
    raw <- cpp_fit_garch(
      transformed(data$series$values, member$scale), data$xreg, member$constant, member$orders, process, presets$fixed,
      arma_starts(member, presets, given), settings$starts %||% 0L,
      presets$init[process$terms] %||% rep(NA_real_, length(process$terms))
    )
    replace(raw, "fields", list(with_garch_likelihood(raw$fields, raw$free)))
  },
  filter = function(design, member, sigma2, held, free) {
    with_garch_likelihood(cpp_garch_filter(design$values, design$xreg, member), free)
  },
  # `level` is the variance of the shocks behind each error.
  steps = function(y, xreg, members, weights, lead) {
    steps <- cpp_steps(y, xreg, members, weights, lead)
    level <- cpp_garch_levels(y, xreg, members[[1L]], lead)
    list(mean = steps$mean, variance = steps$variance * level / members[[1L]]$sigma2, level = level)
  },
  smooth = function(y, xreg, members, weights) {
    filled <- cpp_smooth(y, xreg, members, weights)
    filled$variance <- filled$variance * cpp_garch_levels(y, xreg, members[[1L]], 1L) / members[[1L]]$sigma2
    filled
  },
  forecast = function(y, xreg, members, full, h) {
    check_limit(h, limits$joint_horizon, "With GARCH errors, `h`")
    made <- cpp_forecast(y, xreg, members, full, h)
    own <- cpp_garch_variances(y, xreg, members[[1L]], full, h)
    variance <- ifelse(is.finite(made$plugin), own$variance, made$plugin)
    made[c("innovation", "plugin", "df")] <- list(variance * made$innovation / made$plugin, variance, own$df)
    made
  },
  shocks = function(single, standardised, continued) {
    design <- design_of(single, single$members[[1L]])
    cpp_garch_shocks(design$values, design$xreg, single$members[[1L]], standardised, continued)
  },
  notes = function(fit) c(persistence_note(fit), variance_bound_note(fit), wild_error_note(fit))
)

# The criteria count a variance beside the estimates, and here that is `omega`.
with_garch_likelihood <- function(fields, free) {
  criteria <- cpp_criteria(fields$garch_loglik, fields$sigma2, free - 1L, fields$nobs, fields$nobs, "standard")
  fields[c("loglik", "aic", "aicc", "bic")] <- c(fields$garch_loglik, unlist(criteria))
  fields[names(fields) != "garch_loglik"]
}

check_held_variance <- function(held) {
  if (is.null(held)) {
    return(invisible())
  }
  least <- ifelse(names(held) == "df", 2, 0)
  gammas <- startsWith(names(held), "gamma")
  least[gammas] <- -held[startsWith(names(held), "alpha")]
  wrong <- held < least | (held == least & names(held) %in% c("omega", "df"))
  if (any(wrong, na.rm = TRUE)) {
    abort(
      "argument", "`fixed` has an impossible ", backticked(names(held)[which(wrong)]), ". Give an omega above 0, a df ",
      "above 2, and an alpha, an alpha + gamma and a beta of at least 0."
    )
  }
}

persistence_note <- function(fit) {
  if (fit$process$squares == 0L) {
    return(NULL)
  }
  parts <- variance_parts(fit)
  persistence <- sum(parts$alpha, parts$gamma / 2, parts$beta)
  if (all(c(parts$alpha, parts$gamma) == 0)) {
    paste0(
      "The errors have no effect on the variance, so GARCH adds nothing to a constant one. Leave out `garch`.",
      if (any(parts$beta > 0)) " A beta then only lets the first variance drift, so its p-value means nothing."
    )
  } else if (persistence >= 1) {
    paste0(
      "The persistence of the variance is ", sprintf("%.3f", persistence), ". It is not below 1, so the variance has ",
      "no long-run level, and its far forecasts grow without bound. A lasting change in the variance can cause that."
    )
  } else {
    paste0(
      "The persistence of the variance is ", sprintf("%.3f", persistence), ". Half of a rise fades in about ",
      format(signif(max(log(0.5) / log(persistence), 1), 2L)), " periods, towards a standard deviation of ",
      format(signif(sqrt(parts$omega / (1 - persistence)), 3L)), "."
    )
  }
}

variance_bound_note <- function(fit) {
  bound <- intersect(without_errors(fit), fit$process$terms)
  if (length(bound) > 0L) {
    paste0(
      "There is no standard error for ", enumerate(bound), ", which the data leave open or put at a bound.",
      if ("df" %in% bound) " Normal errors may fit as well."
    )
  }
}

# Normal errors are this many standard deviations out less than once in a billion.
wild_error <- 6.2

wild_error_note <- function(fit) {
  sizes <- abs(as.double(fit$residuals) / as.double(fit$volatility))
  at <- which.max(sizes)
  if (!fit$process$student && sizes[at] > wild_error) {
    paste0(
      "The error at ", position_text(series_of(fit), at), " is ", round(sizes[at]), " standard deviations, which ",
      "normal errors rule out. It can sway the estimates, and give the likelihood further maxima. Try `errors = \"t\"`."
    )
  }
}
