# In R Markdown, a result that is left to print by itself becomes tables and LaTeX. An explicit print() stays text.

# Character references keep markup characters as text in every output format.
escape_markdown <- function(text) {
  special <- gregexpr("[][\\\\`*<>|$&#~^@\"'{}]|(?<![[:alnum:]])_|_(?![[:alnum:]])|-(?=-)", text, perl = TRUE)
  regmatches(text, special) <- lapply(regmatches(text, special), function(found) {
    sprintf("&#%d;", vapply(found, utf8ToInt, 0L))
  })
  text
}

markdown_table <- function(table, left = 0L) {
  cells <- lapply(as.data.frame(table), function(column) {
    escape_markdown(format(column, trim = TRUE, justify = "none", digits = 5L))
  })
  align <- rep(c("l", "r"), c(left, length(cells) - left))
  lines <- knitr::kable(new_frame(cells), "pipe", col.names = escape_markdown(colnames(table)), align = align)
  paste(lines, collapse = "\n")
}

markdown <- function(...) knitr::asis_output(paste0("\n\n", paste(c(...), collapse = "\n\n"), "\n\n"))

markdown_heading <- function(text) paste0("**", escape_markdown(text), "**")

markdown_equation <- function(model) {
  names <- equation_variables(model)
  c(
    paste0("$$", model_equation(model, 4L, notations$latex), "$$"),
    if (length(names) > 0L) {
      paste0("Here ", toString(sprintf("$z_{%d,t}$ is %s", seq_along(names), escape_markdown(names))), ".")
    }
  )
}

markdown_notes <- function(notes) if (length(notes) > 0L) paste("-", escape_markdown(notes), collapse = "\n")

# nolint start: object_name_linter. These are methods of a generic that is not imported.

#' @exportS3Method knitr::knit_print
knit_print.bj_arima <- function(x, ...) {
  x <- as_fit(x)
  table <- if (length(x$coef) > 0L) markdown_table(cbind(Term = names(x$coef), format_coefficients(x, 4L)), 1L)
  figures <- sub("sigma^2", "$\\sigma^2$", fit_figures(x, 4L), fixed = TRUE)
  markdown(
    markdown_heading(fit_title(x)), markdown_equation(x), table, escape_markdown(effect_lines(x, 4L)), figures,
    markdown_notes(c(decision_lines(x), fit_notes(x)))
  )
}

#' @exportS3Method knitr::knit_print
knit_print.bj_model <- function(x, ...) {
  markdown(
    markdown_heading(as.character(x)), markdown_equation(x), paste("$\\sigma^2$ =", format(x$sigma2, digits = 4L))
  )
}

#' @exportS3Method knitr::knit_print
knit_print.bj_orders <- function(x, ...) {
  markdown(markdown_table(orders_for_display(x)), markdown_notes(orders_notes(x)))
}

#' @exportS3Method knitr::knit_print
knit_print.bj_forecast <- function(x, ...) {
  markdown(markdown_heading(forecast_title(x)), markdown_table(forecast_table(x), 1L), markdown_notes(floor_note(x)))
}

#' @exportS3Method knitr::knit_print
knit_print.bj_average <- function(x, ...) {
  markdown(
    markdown_heading(average_title(x)), markdown_table(weight_table(x, 10L), 1L),
    markdown_notes(c(decision_lines(as_model(x)), residual_note(x)))
  )
}

#' @exportS3Method knitr::knit_print
knit_print.bj_trend_arma <- function(x, ...) {
  markdown(
    markdown_heading(paste(as.character(x), "for", x$series)), knitr::knit_print(x$arma), markdown_notes(trend_note)
  )
}

# nolint end
