# A model written out with the backshift operator B, as text or as LaTeX.

notations <- list(
  text = list(
    power = "B^%d", raised = "%s^%d", at_t = "%s[t]", times = " ", log = "log(x[t])", box_cox = "BoxCox(x[t], %g)",
    regressors = function(names) sprintf("%s[t]", names)
  ),
  # Names stay out of LaTeX, where their characters could be markup.
  latex = list(
    power = "B^{%d}", raised = "%s^{%d}", at_t = "%s_t", times = "\\,", log = "\\log x_t", box_cox = "x_t^{(%g)}",
    regressors = function(names) sprintf("z_{%d,t}", seq_along(names))
  )
)

# One line, or two where a regression is followed by the model of its errors.
model_equation <- function(model, digits = 4L, notation = notations$text) {
  core <- model_core(model)
  number <- function(values) equation_numbers(values, digits, notation)
  response <- response_symbol(model$lambda, notation)
  terms <- core$coef[seq_along(core$coef) > count_arma(core$arma)]
  symbols <- c(switch(core$constant, mean = "", drift = "t"), notation$regressors(colnames(model$xreg)))
  regression <- NULL
  if (length(terms) > (core$constant != "none")) {
    errors <- sprintf(notation$at_t, "u")
    regression <- paste0(
      response, " = ", sub("^ \\+ |^ (-) ", "\\1", signed_sum(terms, symbols, number, notation)), " + ", errors
    )
    response <- errors
  } else if (length(terms) == 1L) {
    response <- paste0("(", response, signed_sum(-terms, symbols, number, notation), ")")
  }
  sides <- lag_operators(core, number, notation)
  c(regression, paste(trimws(paste(sides[1L], response)), "=", trimws(paste(sides[2L], sprintf(notation$at_t, "w")))))
}

equation_numbers <- function(values, digits, notation) {
  text <- trimws(formatC(values, digits = digits, format = "g"))
  if (identical(notation, notations$text)) text else sub("e\\+?(-?)0*([0-9]+)$", " \\\\times 10^{\\1\\2}", text)
}

response_symbol <- function(lambda, notation) {
  if (is.null(lambda)) {
    sprintf(notation$at_t, "x")
  } else {
    if (lambda == 0) notation$log else sprintf(notation$box_cox, lambda)
  }
}

# Such as " - 0.5 B + 0.2 B^2".
signed_sum <- function(values, symbols, number, notation) {
  terms <- paste0(
    ifelse(values < 0, " - ", " + "), number(abs(values)), ifelse(nzchar(symbols), notation$times, ""), symbols
  )
  paste(terms, collapse = "")
}

# The operators of the left and the right side.
lag_operators <- function(core, number, notation) {
  power <- function(lags) ifelse(lags == 1L, "B", sprintf(notation$power, lags))
  polynomial <- function(values, period) {
    lags <- which(values != 0)
    if (length(lags) > 0L) paste0("(1", signed_sum(values[lags], power(period * lags), number, notation), ")")
  }
  difference <- function(order, period) {
    once <- paste0("(1 - ", power(period), ")")
    if (order == 1L) once else if (order > 1L) sprintf(notation$raised, once, order)
  }
  parts <- split_arma(core$coef, core$arma)
  period <- core$arma[5L]
  c(
    paste0(
      "", polynomial(-parts$ar, 1L), polynomial(-parts$sar, period), difference(core$arma[6L], 1L),
      difference(core$arma[7L], period)
    ),
    paste0("", polynomial(parts$ma, 1L), polynomial(parts$sma, period))
  )
}
