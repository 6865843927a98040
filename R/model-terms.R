# The regressors and effects of an average, pooled over the models that the pipeline chose.

# The harmonics and outliers that the search added are left out, since they only keep the others honest.
reported_terms <- function(average) {
  added <- Filter(function(effect) isTRUE(effect$found) || effect$kind == "cycle", unasked_effects(average))
  setdiff(term_names(data_of(average)), c(effect_column_names(added), average[["drivers"]]$apart))
}

unasked_effects <- function(average) {
  asked <- joined_field(as_effects(average$request$arguments$effects), "name")
  Filter(function(effect) !effect$name %in% asked, average[["effects"]])
}

# A data frame of `term`, `scale`, `estimate`, `std.error` and `df`, with the series' own scale first.
pooled_terms <- function(average) {
  terms <- as.character(reported_terms(average))
  do.call(rbind, lapply(split_by_transform(as_ensemble(average)), function(part) {
    by_member <- if (length(terms) > 0L) lapply(part$members, term_figures, terms, part)
    figures <- vapply(seq_along(terms), function(j) {
      pooled_term(vapply(by_member, function(one) one[, j], numeric(3L)), part$weights)
    }, numeric(3L))
    data.frame(
      term = terms, scale = rep(scale_label(part$members[[1L]]$scale), length(terms)), estimate = figures[1L, ],
      std.error = figures[2L, ], df = figures[3L, ]
    )
  }))
}

scale_label <- function(transform) {
  if (is.null(transform)) "series" else if (transform$lambda == 0) "logs" else paste("lambda =", transform$lambda)
}

# The mean, standard deviation and degrees of freedom of the mixture of the members' estimates, so that their
# disagreement counts as error (Buckland, Burnham and Augustin 1997). A member has no say on a term that its differences
# remove, and gives that as 0 with no variance.
pooled_term <- function(figures, weights) {
  used <- figures[1L, ] != 0 | figures[2L, ] != 0
  used[is.na(used)] <- FALSE
  if (!any(used)) {
    return(rep(NA_real_, 3L))
  }
  weights <- weights[used] / sum(weights[used])
  mixture <- cpp_mixture(figures[1L, used], figures[2L, used], weights)
  c(mixture$mean, sqrt(mixture$variance), 1 / sum(weights / figures[3L, used]))
}

# A column for each term, with a member's estimate, its variance and its degrees of freedom. The members of an average
# keep their coefficients without names, and those after the constant come last.
term_figures <- function(member, terms, data) {
  all_terms <- term_names(data)
  at <- length(member$coef) - length(all_terms) + match(terms, all_terms)
  unname(rbind(member$coef[at], diag(full_covariance(member))[at], member$df))
}

# The pooled terms as a matrix like `coefficient_table()`. Where there are two scales, the rows of the logs say so.
pooled_table <- function(terms) {
  labels <- ifelse(terms$scale == terms$scale[1L], terms$term, paste0(terms$term, " (", terms$scale, ")"))
  t_table(stats::setNames(terms$estimate, labels), terms$std.error, terms$df)
}

pooled_terms_heading <- function(terms) {
  scales <- unique(terms$scale)
  paste0(
    "Regressors and effects, averaged over the ARIMA models. Their errors include the disagreement of those ",
    "models. ",
    if (length(scales) > 1L) {
      "Rows marked (logs) come from the models of the logs, and the others are in the units of the series."
    } else {
      switch(scales,
        series = "They are in the units of the series.",
        logs = "They are on the log scale.",
        paste0("They are on the Box-Cox scale with ", scales, ".")
      )
    }
  )
}
