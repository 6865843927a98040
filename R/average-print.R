# An average in words and tables.

#' @export
as.character.bj_average <- function(x, ...) {
  views <- x[["views"]]
  sizes <- lengths(lapply(views, .subset2, "members"))
  if (!isTRUE(sizes[1L] > 0L)) sizes[1L] <- length(x$members) # formats 2 and 3 keep those of the first view there
  models <- sum(sizes)
  simple <- sum(sizes == 0L)
  paste0("Average of ", counted(models, "ARIMA model"), if (simple > 0L) paste(" and", counted(simple, "simple rule")))
}

# Every model and simple rule of an average, with its `view` and its mean weight over the leads, by falling weight.
member_table <- function(average) {
  ensemble <- as_ensemble(average)
  regression <- !is.null(given_regressors(ensemble))
  rows_of <- function(part) {
    labels <- vapply(part$members, function(member) model_label(member$orders, member$constant, regression), "")
    logs <- is_transformed(part) & is.null(shared_transform(ensemble))
    list(model = paste0(labels, ifelse(logs, ", of the logs", "")), weight = part$weights)
  }
  views <- ensemble$views
  table <- if (is.null(views)) {
    rows_of(ensemble)
  } else {
    if (is.null(views[[1L]]$members)) views[[1L]][c("members", "weights")] <- ensemble[c("members", "weights")]
    do.call(Map, c(list(c), lapply(views, function(view) {
      rows <- if (is.null(view$members)) list(model = view$label, weight = 1) else rows_of(view)
      list(model = rows$model, weight = mean(view$weight) * rows$weight, view = rep(view$label, length(rows$model)))
    })))
  }
  table$weight <- proportions(table$weight)
  new_frame(lapply(table, `[`, order(-table$weight)))
}

# What the plot of weights shows: the views, or the heaviest models of an average that has only one.
weights_to_plot <- function(average) {
  views <- average[["views"]]
  if (length(views) < 2L) {
    return(utils::head(member_table(average)[c("model", "weight")], 12L))
  }
  weights <- proportions(vapply(views, function(view) mean(view$weight), 0))
  new_frame(list(model = joined_field(views, "label")[order(-weights)], weight = sort(weights, TRUE)))
}

# The `most` heaviest models and rules and the rest together, with weights as text.
weight_table <- function(average, most) {
  table <- member_table(average)[c("model", "weight")]
  if (nrow(table) > most + 1L) {
    table[most + 1L, ] <- list(paste(nrow(table) - most, "others"), sum(table$weight[-seq_len(most)]))
    table <- table[seq_len(most + 1L), ]
  }
  table$weight <- sprintf("%.1f%%", 100 * table$weight)
  table
}

# The backtest as text. An average of format 3 has one weight for all leads.
view_table <- function(average) {
  table <- average$backtest
  # Drivers multiply the views, so those that have no weight are then left out, but for naive and the average.
  if (!is.null(average[["drivers"]])) table <- table[!table$weight %in% 0 | table$relative_loss %in% 1, ]
  as_text <- function(weights) ifelse(is.na(weights), "", percent(weights))
  new_frame(list(
    view = table$view, near = as_text(table[["near"]] %||% table$weight),
    far = as_text(table[["far"]] %||% table$weight),
    error = ifelse(is.na(table$relative_loss), "", formatC(table$relative_loss, 2L, format = "f"))
  ))
}

views_heading <- "The forecast blends several views of the series. Each view is one way to forecast it."

# What the table of views shows, and how the average did.
backtest_note <- function(average) {
  whole <- average$backtest[nrow(average$backtest), ]
  series <- series_of(average)
  if (is.na(whole$relative_loss)) {
    return("Near and Far are the views' shares of the forecast. The series is too short to test them on its past.")
  }
  gain <- 1 - whole$relative_loss
  verdict <- if (abs(gain) < 0.005) "the same as" else paste(percent(abs(gain)), if (gain > 0) "below" else "above")
  paste0(
    "Near and Far are the views' shares of the forecast, ", periods_text(1, series), " and ",
    periods_text(average$decisions$horizon, series), " ahead. They come from ",
    counted(whole$forecasts, "trial forecast"), " of past values. Error compares those trials with the naive view's, ",
    "and lower is better. The ARIMA models start with the most weight, and any view gains if it is right where the ",
    "others are wrong. In the trials the average's error was ", verdict, " naive's."
  )
}

members_heading <- "The models and rules with the most weight are:"

average_title <- function(average) {
  paste0(
    as.character(average), " for ", average$series,
    if (!is.null(average$lambda)) paste(", with lambda =", average$lambda)
  )
}

average_notes <- function(average) c(borrowed_note(average), average[["decisions"]]$note, residual_note(average))

#' @export
print.bj_average <- function(x, n = 5, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  table <- weight_table(x, check_count(n, "n", 1L))
  cat(average_title(x), "\n\n", sep = "")
  if (!is.null(x[["backtest"]])) {
    views <- Map(c, c("View", "Near", "Far", "Error"), view_table(x))
    rows <- sprintf("%7s %5s %6s  %s", views$Near, views$Far, views$Error, views$View)
    writeLines(c(strwrap(views_heading, line_width()), "", rows, ""))
    writeLines(c(strwrap(backtest_note(x), line_width()), "", members_heading, ""))
  }
  cat(sprintf("%7s  %s\n", table$weight, table$model), sep = "")
  print_drivers(as_model(x))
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
