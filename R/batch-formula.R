# A formula for many series, as the roles of a table's columns.

# `roles` with the `value`, the `xreg` and the `recipe` that a formula gives.
with_formula_roles <- function(roles, formula, data, arg = "formula") {
  if (is.null(formula)) {
    return(roles)
  }
  check_two_sides(formula, arg)
  if (!is.null(c(roles$value, roles$xreg)) || !is.data.frame(data)) {
    abort("argument", "A formula takes a data frame, and names its `value` and `xreg` itself. Leave those out.")
  }
  times <- roles$time %||% names(Filter(holds_times, data))
  recipe <- as_recipe(formula, as.list(data), c(roles$key, times))
  if (!is.name(recipe$response)) {
    abort("argument", "For many series, the left of a formula must be a column or its log. Make it a column.")
  }
  variables <- if (length(recipe$variables) > 0L) recipe$variables
  replace(roles, c("value", "xreg", "recipe"), list(as.character(recipe$response), variables, recipe))
}

# As `column_roles()`. A formula may name a column that has another role too, as in `weekdays(date)`.
roles_with_recipe <- function(data, given) {
  recipe <- given$recipe
  given$recipe <- NULL
  if (is.null(recipe)) {
    return(column_roles(data, given))
  }
  taken <- c(given$key, given$time %||% names(Filter(holds_times, data)))
  roles <- column_roles(data, replace(given, "xreg", list(setdiff(recipe$variables, taken))))
  replace(roles, c("xreg", "recipe"), list(recipe$variables, recipe))
}

# The regressors that `new_data` must have: all but those that are known only up to now.
future_columns <- function(roles) {
  if (is.null(roles$recipe)) {
    return(roles$xreg)
  }
  terms <- lapply(attr(terms_of(roles$recipe), "term.labels"), str2lang)
  intersect(roles$xreg, unlist(lapply(Filter(Negate(is_past_term), terms), all.vars)))
}
