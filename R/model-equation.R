# A model written out with the backshift operator B, as text or as LaTeX.

notations <- list(
  text = list(
    power = "B^%d", raised = "%s^%d", at_t = "%s[t]", times = " ", log = "log(x[t])", box_cox = "BoxCox(x[t], %g)",
    regressors = function(names) sprintf("%s[t]", distinct_symbols(on_one_line(as.character(names)))),
    ratio = "%s / %s",
    fraction = "(1 - B)^%s", variance = c(alpha = "w[t-%d]^2", gamma = "min(w[t-%d], 0)^2", beta = "h[t-%d]")
  ),
  # Names stay out of LaTeX, where their characters could be markup.
  latex = list(
    power = "B^{%d}", raised = "%s^{%d}", at_t = "%s_t", times = "\\,", log = "\\log x_t", box_cox = "x_t^{(%g)}",
    regressors = function(names) sprintf("z_{%d,t}", seq_along(names)), ratio = "\\frac{%s}{%s}",
    fraction = "(1 - B)^{%s}", variance = c(alpha = "w_{t-%d}^2", gamma = "\\min(w_{t-%d}, 0)^2", beta = "h_{t-%d}")
  )
)

# The letters x, u and w stand for the series, its errors and its innovations, so a regressor cannot have them too.
distinct_symbols <- function(names) ifelse(names %in% c("x", "u", "w"), paste0("xreg$", names), names)

# The lines of one equation, or of two where a regression is followed by the model of its errors.
model_equation <- function(model, digits = 4L, notation = notations$text) {
  core <- model_core(model)
  number <- function(values) equation_numbers(values, digits, notation)
  response <- response_symbol(model$lambda, notation)
  coef <- core$coef[seq_along(core$coef) > count_arma(core$orders)]
  linear <- coef[seq_len(length(coef) - length(response_terms(model$effects)))]
  symbols <- notation$regressors(equation_variables(model))
  responses <- responsive_effects(model$effects)
  constant <- switch(core$constant, mean = "", drift = "t")
  regression <- NULL
  if (length(symbols) > 0L) {
    errors <- sprintf(notation$at_t, "u")
    ratios <- vapply(responses, response_operator, "", core, number, notation)
    terms <- c(
      signed_terms(linear, c(constant, symbols)[seq_along(linear)], number, notation),
      sprintf(" + %s%s%s", ratios, notation$times, utils::tail(symbols, length(ratios))), paste(" +", errors)
    )
    regression <- wrap_terms(c(paste(response, "= "), sub("^ \\+ |^ (-) ", "\\1", terms[1L]), terms[-1L]), notation)
    response <- errors
  } else if (length(coef) == 1L) {
    response <- paste0("(", response, signed_terms(-coef, constant, number, notation), ")")
  }
  sides <- lag_operators(core, number, notation)
  arma <- paste(trimws(paste(sides[1L], response)), "=", trimws(paste(sides[2L], sprintf(notation$at_t, "w"))))
  # A line may break between two factors, or within a long one.
  split_at <- function(text, pattern) strsplit(gsub(pattern, "\n\\1", text, perl = TRUE), "\n", fixed = TRUE)[[1L]]
  factors <- split_at(arma, "( = |(?<=\\))\\()")
  terms <- unlist(lapply(factors, function(factor) if (nchar(factor) > 45L) split_at(factor, "( [-+] )") else factor))
  c(regression, wrap_terms(terms, notation), if (has_garch(core)) variance_equation(model, number, notation))
}

# The equation of the innovations' variance h, unless that is constant.
variance_equation <- function(fit, number, notation) {
  parts <- variance_parts(fit)
  lagged <- function(form, values) signed_terms(values, sprintf(form, seq_along(values)), number, notation)
  if (length(parts$alpha) > 0L) {
    terms <- unlist(Map(lagged, notation$variance, parts[names(notation$variance)]), use.names = FALSE)
    wrap_terms(c(paste(sprintf(notation$at_t, "h"), "= "), number(parts$omega), terms), notation)
  }
}

# The names of a model's regressors, and then of what drives each response.
equation_variables <- function(model) {
  drivers <- vapply(responsive_effects(model$effects), function(effect) effect[["input"]] %||% effect$name, "")
  c(setdiff(colnames(model$xreg), input_names(model$effects)), drivers)
}

# Joins the terms of a sum into lines that fit the console or the page.
wrap_terms <- function(terms, notation) {
  text <- identical(notation, notations$text)
  widths <- nchar(if (text) terms else gsub("\\\\[a-z,]+|[{}_^]", "", terms), "width")
  room <- if (text) line_width() else 66L
  lines <- terms[1L]
  used <- widths[1L]
  for (i in seq_along(terms)[-1L]) {
    if (i > 2L && used + widths[i] > room) {
      lines <- c(lines, if (text) "    " else "\\qquad")
      used <- 4L
    }
    lines[length(lines)] <- paste0(lines[length(lines)], terms[i])
    used <- used + widths[i]
  }
  lines
}

# Text such as "(4.7 + 0.2 B) B^3 / (1 - 0.7 B)".
response_operator <- function(effect, member, number, notation) {
  parts <- response_parts(effect, member)
  rest <- signed_terms(parts$omega[-1L], lag_power(seq_along(parts$omega[-1L]), notation), number, notation)
  numerator <- paste0(number(parts$omega[1L]), paste(rest, collapse = ""))
  if (length(rest) > 0L || parts$omega[1L] < 0) numerator <- paste0("(", numerator, ")")
  if (parts$delay > 0L) numerator <- paste0(numerator, notation$times, lag_power(parts$delay, notation))
  denominator <- lag_polynomial(-parts$delta, 1L, number, notation)
  if (nzchar(denominator)) sprintf(notation$ratio, numerator, denominator) else numerator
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

# Text such as " - 0.5 B" and " + 0.2 B^2".
signed_terms <- function(values, symbols, number, notation) {
  times <- ifelse(nzchar(symbols), notation$times, "")
  sprintf("%s%s%s%s", ifelse(values < 0, " - ", " + "), number(abs(values)), times, symbols)
}

lag_power <- function(lags, notation) replace(sprintf(notation$power, lags), lags == 1L, "B")

# Text such as "(1 - 0.5 B^12)", or "" if it is 1.
lag_polynomial <- function(values, period, number, notation) {
  lags <- which(values != 0)
  terms <- signed_terms(values[lags], lag_power(period * lags, notation), number, notation)
  if (length(lags) > 0L) paste0("(1", paste(terms, collapse = ""), ")") else ""
}

# The operators of the left and the right side.
lag_operators <- function(core, number, notation) {
  orders <- core$orders
  parts <- split_arma(core$coef, orders)
  product <- function(blocks) {
    paste(Map(lag_polynomial, blocks, orders$period, c(number), list(notation)), collapse = "")
  }
  once <- paste0("(1 - ", lag_power(orders$period, notation), ")")
  differences <- ifelse(orders$d > 1L, sprintf(notation$raised, once, orders$d), once)[orders$d > 0L]
  if (fraction_of(core) != 0) {
    whole <- orders$d[1L]
    seasonal <- if (whole > 0L) differences[-1L] else differences
    differences <- c(sprintf(notation$fraction, number(whole + fraction_of(core))), seasonal)
  }
  c(paste0(product(lapply(parts$ar, `-`)), paste(differences, collapse = "")), product(parts$ma))
}
