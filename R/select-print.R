# An average in words and tables.

#' @export
as.character.bj_average <- function(x, ...) {
  views <- x[["views"]]
  models <- length(x$members) + sum(lengths(lapply(views, .subset2, "members")))
  simple <- sum(vapply(views, .subset2, "", "kind") != "arima")
  paste0("Average of ", counted(models, "ARIMA model"), if (simple > 0L) paste(" and", counted(simple, "simple rule")))
}

# The `model` and `weight` of each member of an ensemble or a view, by falling weight.
members_by_weight <- function(part, regression) {
  labels <- vapply(part$members, function(member) model_label(member$orders, member$constant, regression), "")
  if (is.null(shared_transform(part))) labels <- paste0(labels, ifelse(is_transformed(part), ", of the logs", ""))
  heaviest <- order(-part$weights)
  new_frame(list(model = labels[heaviest], weight = part$weights[heaviest]))
}

# Every model and simple rule of an average, with its weight in the whole and its `view`, by falling weight.
member_table <- function(average) {
  ensemble <- as_ensemble(average)
  regression <- !is.null(given_regressors(ensemble))
  if (is.null(ensemble$views)) {
    return(members_by_weight(ensemble, regression))
  }
  table <- do.call(rbind, lapply(ensemble$views, function(view) {
    rows <- if (view$kind == "arima") {
      members_by_weight(if (is.null(view$members)) ensemble else view, regression)
    } else {
      new_frame(list(model = view$label, weight = 1))
    }
    new_frame(list(model = rows$model, weight = view$weight * rows$weight, view = rep(view$label, nrow(rows))))
  }))
  new_frame(lapply(table, `[`, order(-table$weight)))
}

# What the plot of weights shows: the views, or the heaviest models of an average that has only one.
weights_to_plot <- function(average) {
  views <- average[["views"]]
  if (length(views) < 2L) {
    return(utils::head(member_table(average)[c("model", "weight")], 12L))
  }
  weights <- vapply(views, .subset2, 0, "weight")
  new_frame(list(model = vapply(views, .subset2, "", "label")[order(-weights)], weight = sort(weights, TRUE)))
}

# The `most` heaviest models of the main view and the rest together, with weights as text.
weight_table <- function(average, most) {
  ensemble <- as_ensemble(average)
  table <- members_by_weight(ensemble, !is.null(given_regressors(ensemble)))
  if (nrow(table) > most + 1L) {
    table[most + 1L, ] <- list(paste(nrow(table) - most, "others"), sum(table$weight[-seq_len(most)]))
    table <- table[seq_len(most + 1L), ]
  }
  table$weight <- sprintf("%.1f%%", 100 * table$weight)
  table
}

# The backtest as text; NULL for an average that an earlier release saved.
view_table <- function(average) {
  table <- average[["backtest"]]
  if (!is.null(table)) {
    new_frame(list(
      view = table$view, weight = ifelse(is.na(table$weight), "", percent(table$weight)),
      error = ifelse(is.na(table$relative_loss), "", formatC(table$relative_loss, 2L, format = "f"))
    ))
  }
}

backtest_note <- function(average) {
  ratio <- utils::tail(average$backtest$relative_loss, 1L)
  if (is.na(ratio)) {
    return("The series is too short to test these views on its latest values.")
  }
  verdict <- if (abs(ratio - 1) < 0.005) "as well as" else if (ratio < 1) "better than" else "worse than"
  paste0(
    "Each view forecast the last ", average$decisions$horizon, " values from the values before them. Its error is ",
    "relative to that of the naive forecast. The average did ", verdict, " naive there."
  )
}

main_view_heading <- "The first view has these models:"

average_title <- function(average) {
  paste0(
    as.character(average), " for ", average$series,
    if (!is.null(average$lambda)) paste(", with lambda =", average$lambda)
  )
}

average_notes <- function(average) c(average[["decisions"]]$note, residual_note(average))

#' @export
print.bj_average <- function(x, n = 5, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  table <- weight_table(x, check_count(n, "n", 1L))
  views <- view_table(x)
  cat(average_title(x), "\n\n", sep = "")
  if (!is.null(views)) {
    cat(sprintf("%7s %6s  %s\n", c("Weight", views$weight), c("Error", views$error), c("View", views$view)), sep = "")
    writeLines(c("", strwrap(paste(backtest_note(x), main_view_heading), line_width()), ""))
  }
  cat(sprintf("%7s  %s\n", table$weight, table$model), sep = "")
  print_pooled_terms(as_model(x))
  print_decisions(as_model(x))
  print_notes(average_notes(x))
  invisible(x)
}

print_pooled_terms <- function(average) {
  terms <- pooled_terms(average)
  if (nrow(terms) > 0L) {
    writeLines(c("", strwrap(pooled_terms_heading(terms), line_width()), ""))
    print(format_t_table(pooled_table(terms), 4L), quote = FALSE, right = TRUE)
  }
}
