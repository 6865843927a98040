# Estimation of a model whose effects have denominators.

# As `cpp_fit()`, for data with responses.
fit_responses <- function(data, member, settings, presets, given) {
  if (settings$method == "reml") {
    abort(
      "argument", "REML needs regressors that are known, and an input's response or an estimated decay is not. Use ",
      "method = \"ml\", or give the decay as a number and the input's lags as columns of `xreg`."
    )
  }
  if (length(given) > 0L || !is.null(presets$init)) {
    searched <- c(cpp_arma_names(member$orders), all_denominator_terms(data$effects))
    given <- lapply(c(if (!is.null(presets$init)) list(presets$init[searched]), given), `[`, seq_along(searched))
  }
  values <- usable_values(data, transformed(data$series$values, member$scale))
  raw <- cpp_fit_transfer(
    values, linear_regressors(data, data$xreg), member$constant, member$orders,
    responses_of(data, data$xreg, seq_along(values)), settings$method, presets$fixed, given, settings$starts %||% 0L
  )
  terms <- response_terms(data$effects)
  check_responses_estimated(terms, raw$status)
  names(raw$coef) <- c(rep("", length(raw$coef) - length(terms)), terms)
  member[c("coef", "start", "transients")] <- raw[c("coef", "start", "transients")]
  raw$fields <- filter_fields(data, member, raw$sigma^2, FALSE, raw$free)
  raw
}

check_responses_estimated <- function(terms, status) {
  status <- status[length(status) - length(terms) + seq_along(terms)]
  if (any(status > 1L)) {
    abort(
      "effect", paste0("`", terms[status > 1L], "` ", term_problem(status[status > 1L]), collapse = "; "),
      ", so its effect cannot be estimated. Leave the effect out, or lower its orders."
    )
  }
}
