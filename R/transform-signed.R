# `box_cox()` and `inv_box_cox()` mask functions of fabletools, whose calls they must serve.

# Whether fabletools is evaluating a model's transformation, or distributional its inverse.
is_called_by_fable <- function() {
  packages <- vapply(sys.frames(), function(frame) environmentName(topenv(frame)), "")
  any(packages %in% c("fabletools", "distributional"))
}

masks_fabletools <- function() "package:fabletools" %in% search()

# Bickel and Doksum's extension keeps the sign of negative values, and is what fabletools uses.
signed_box_cox <- function(x, lambda) {
  lambda <- check_lambdas(lambda, x)
  x[x < 0 & lambda <= 0] <- NA
  x[] <- ifelse(lambda == 0, log(abs(x)), (sign(x) * abs(x)^lambda - 1) / lambda)
  x
}

signed_inv_box_cox <- function(x, lambda) {
  lambda <- check_lambdas(lambda, x)
  base <- lambda * x + 1
  x[] <- ifelse(lambda == 0, exp(x), ifelse(base < 0 & lambda < 0, NA, sign(base) * abs(base)^(1 / lambda)))
  x
}

check_lambdas <- function(lambda, x) {
  if (!length(check_numbers(lambda, "lambda")) %in% c(1L, length(x))) {
    abort_argument("lambda", "one number, or one for each value", lambda)
  }
  rep_len(lambda, length(x))
}

# NULL unless the call is one that only the function of fabletools would answer.
box_cox_for_fable <- function(x, lambda) {
  negative <- any(x < 0, na.rm = TRUE)
  if (any(length(lambda) > 1L, x <= 0, na.rm = TRUE) && is_called_by_fable()) {
    signed_box_cox(x, lambda)
  } else if (length(lambda) > 1L || all(negative, masks_fabletools(), isTRUE(lambda > 0))) {
    structure(signed_box_cox(x, lambda), signed = if (negative) TRUE)
  }
}

inv_box_cox_for_fable <- function(x, lambda) {
  past <- is_number(lambda) && any(lambda * x < -1, na.rm = TRUE)
  if (any(isTRUE(attr(x, "signed")), length(lambda) > 1L, past && is_called_by_fable())) {
    return(signed_inv_box_cox(`attr<-`(x, "signed", NULL), lambda))
  }
  if (past && lambda > 0 && masks_fabletools()) {
    warn("data", "Values past the bound go back to 0. For negative values, use fabletools::inv_box_cox().")
  }
  NULL
}
