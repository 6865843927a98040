# Summaries of a backtest.

# The columns that tell the series of a backtest apart; none for a single series.
validation_keys <- function(scores) names(scores)[seq_len(match("origin", names(scores), 1L) - 1L)]

#' @rdname cross_validate
#' @export
summary.bj_cv <- function(object, ..., by = c("lead", "series", "all")) {
  warn_dots_unused(...)
  by <- check_choice(by, c("lead", "series", "all"), "by")
  object <- as.data.frame(object)
  keys <- validation_keys(object)
  series <- group_numbers(object[keys]) %||% rep(1L, nrow(object))
  group <- switch(by, lead = object$lead, series = series, all = rep(1L, nrow(object)))
  labels <- switch(by, lead = list(lead = sort(unique(group))), series = lapply(object[keys], `[`, !duplicated(series)))
  scores <- c(score_columns(object, group), relative_scores(object, group))
  if (by == "all" && length(keys) > 0L) {
    scores$better_than_naive <- mean(relative_scores(object, series)$relative_MAE < 1, na.rm = TRUE)
  }
  new_frame(c(labels, scores))
}

# The errors over those of the naive forecast, in the cases that both have. Two errors of 0 are equal.
relative_scores <- function(scores, group) {
  if (is.null(scores[["naive"]])) {
    return(NULL)
  }
  actual <- scores$actual + 0 * (scores$forecast + scores$naive)
  both <- lapply(list(scores$forecast, scores$naive), error_measures, actual = actual, group = group)
  ratio <- function(name) ifelse(both[[1L]][[name]] == both[[2L]][[name]], 1, both[[1L]][[name]] / both[[2L]][[name]])
  list(relative_MAE = ratio("MAE"), relative_RMSE = ratio("RMSE"))
}
