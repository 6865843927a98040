# In a report, a result that is left to print by itself becomes tables and equations. An explicit print() stays text.

# The method for results whose paragraphs(x, markup) these are.
knitting <- function(paragraphs) {
  function(x, ...) {
    markup <- current_markup()
    if (is.null(markup)) {
      return(print(x))
    }
    knitr::asis_output(paste0("\n\n", paste(paragraphs(x, markup), collapse = "\n\n"), "\n\n"))
  }
}

fit_paragraphs <- function(x, markup) {
  x <- as_fit(x)
  table <- if (length(x$coef) > 0L) markup_table(cbind(Term = names(x$coef), format_coefficients(x, 4L)), markup, 1L)
  c(
    markup_heading(fit_title(x), markup), markup_equation(x, markup), table,
    markup$escape(unquoted(effect_lines(x, 4L))),
    sub("sigma^2", "$\\sigma^2$", fit_figures(x, 4L), fixed = TRUE),
    markup_notes(c(decision_lines(x), fit_notes(x)), markup)
  )
}

pooled_paragraphs <- function(terms, markup) {
  if (nrow(terms) > 0L) {
    table <- format_t_table(pooled_table(terms), 4L)
    c(markup$escape(pooled_terms_heading(terms)), markup_table(cbind(Term = rownames(table), table), markup, 1L))
  }
}

varma_paragraphs <- function(x, markup) {
  tables <- varma_tables(x, 3L)
  cells <- vapply(tables, function(table) markup_table(cbind(Term = rownames(table), table), markup, 1L), "")
  c(
    markup_heading(varma_title(x), markup), rbind(markup$escape(names(tables)), cells), varma_figures(x),
    markup_notes(varma_notes(x), markup)
  )
}

# nolint start: object_name_linter. These are methods of a generic that is not imported.

#' @exportS3Method knitr::knit_print
knit_print.bj_arima <- knitting(fit_paragraphs)

#' @exportS3Method knitr::knit_print
knit_print.bj_varma <- knitting(varma_paragraphs)

#' @exportS3Method knitr::knit_print
knit_print.bj_model <- knitting(function(x, markup) {
  c(
    markup_heading(as.character(x), markup), markup_equation(x, markup),
    paste("$\\sigma^2$ =", format(x$sigma2, digits = 4L))
  )
})

#' @exportS3Method knitr::knit_print
knit_print.bj_orders <- knitting(function(x, markup) {
  c(markup_table(orders_for_display(x), markup), markup_notes(orders_notes(x), markup))
})

#' @exportS3Method knitr::knit_print
knit_print.bj_forecast <- knitting(function(x, markup) {
  c(
    markup_heading(forecast_title(x), markup), markup_table(forecast_table(x), markup, 1L),
    markup_notes(forecast_notes(x), markup)
  )
})

#' @exportS3Method knitr::knit_print
knit_print.bj_average <- knitting(function(x, markup) {
  drivers <- driver_notes(as_model(x))
  c(
    markup_heading(average_title(x), markup),
    if (!is.null(x[["backtest"]])) {
      c(
        markup$escape(views_heading), markup_table(view_table(x), markup, 1L),
        markup$escape(paste(backtest_note(x), members_heading))
      )
    },
    markup_table(weight_table(x, 5L), markup, 1L),
    if (length(drivers) > 0L) c(markup$escape(drivers_heading), markup_notes(drivers, markup)),
    pooled_paragraphs(pooled_terms(as_model(x)), markup),
    markup_notes(c(decision_lines(as_model(x)), average_notes(x)), markup)
  )
})

#' @exportS3Method knitr::knit_print
knit_print.bj_counterfactual <- knitting(function(x, markup) {
  table <- counterfactual_table(x, 4L)
  c(
    markup_heading(counterfactual_title(x), markup), markup_table(cbind(Figure = rownames(table), table), markup, 1L),
    markup_notes(counterfactual_notes(x), markup)
  )
})

#' @exportS3Method knitr::knit_print
knit_print.bj_trend_arma <- knitting(function(x, markup) {
  c(
    markup_heading(paste(as.character(x), "for", x$series), markup), fit_paragraphs(x$arma, markup),
    markup_notes(trend_note, markup)
  )
})

# nolint end
