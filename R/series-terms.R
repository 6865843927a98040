# From the right side of a formula to the columns of a regression matrix, by R's own model.frame() and model.matrix().
#
# The coding of such a matrix is that of series-regressors.R, with `formula`: the recipe of series-formula.R and
#   examples   A value of each variable, which shows its type and stands in where it is not needed.
#   predvars   The calls that build the same terms for new data, such as poly() with its coefficients.
#   levels     By term, those of a factor; and their `contrasts`.
#   labels     For each column, its term.
#   past       The columns that are known only up to an origin.

formula_coding <- function(columns, rows, recipe, arg) {
  coding <- numeric_coding(recipe$variables)
  numeric <- vapply(columns, function(column) !is.factor(column) && holds_numbers(column), NA)
  example <- function(column) column[rows][which.max(!is.na(column[rows]))]
  coding$formula <- c(recipe, list(examples = replace(lapply(columns, example), numeric, list(0))))
  read <- read_variables(columns, rows, coding, arg)
  formula <- c(recipe, list(examples = lapply(read$variables, function(values) values[which.max(!is.na(values))])))
  terms <- terms_of(formula)
  if (length(attr(terms, "term.labels")) == 0L) {
    return(NULL)
  }
  formula$predvars <- as.call(c(quote(list), lapply(attr(terms, "variables")[-1L], repeatable, read$variables, terms)))
  frame <- frame_of(read$variables, formula)
  formula$levels <- lapply(Filter(is_text, frame), function(values) {
    levels_in_use(levels(as.factor(values)), as.character(values))
  })
  design <- design_matrix(frame, formula, rows, arg)
  formula$contrasts <- attr(design, "contrasts")
  formula$labels <- attr(terms, "term.labels")[attr(design, "assign")]
  coding$columns <- free_names(colnames(design)[attr(design, "assign") > 0L])
  check_limit(length(coding$columns), limits$regressors, "The number of regressors", "Use fewer terms or levels.")
  formula$past <- coding$columns[vapply(formula$labels, function(label) is_past_term(str2lang(label)), NA)]
  check_own_rows(frame, read$variables, formula)
  replace(coding, c("formula", "readings"), list(formula, read$readings))
}

is_past_term <- function(code) {
  is.call(code) && (identical(code[[1L]], quote(past)) || any(vapply(as.list(code)[-1L], is_past_term, NA)))
}

terms_of <- function(formula) {
  terms <- stats::terms(stats::as.formula(call("~", formula$right), recipe_scope(formula)))
  `attr<-`(terms, "predvars", formula$predvars)
}

# A term's call with what it has learnt from the rows that have its variables.
repeatable <- function(code, variables, terms) {
  used <- variables[intersect(all.vars(code), names(variables))]
  complete <- lapply(used, `[`, !Reduce(`|`, lapply(used, is.na), FALSE))
  if (is.call(code) && identical(code[[1L]], quote(past))) {
    return(repeatable(as_formula_error(code[[2L]]), variables, terms))
  }
  as_formula_error(stats::makepredictcall(suppressWarnings(eval(code, complete, environment(terms))), code))
}

# The `variables` at these rows, with the types that the coding's examples have, and their `readings`.
read_variables <- function(columns, rows, coding, arg) {
  readings <- coding$readings
  for (name in coding$variables) {
    example <- coding$formula$examples[[name]]
    column <- columns[[name]]
    label <- replace(arg, 1L, paste0(arg, "$", name))
    if (length(rows) < length(column)) column[setdiff(seq_along(column), rows)] <- NA # unused rows may hold anything
    if (is.logical(example)) {
      column <- as_flags(column, label)
    } else if (is.numeric(example) && !is_time_class(example)) {
      read <- read_values(if (is.logical(column)) column + 0 else column, label, list(reading = readings[[name]]), TRUE)
      column <- read$values
      readings[[name]] <- joined_readings(readings[[name]], read$reading)
    } else if (is.character(column)) {
      column <- for_each_distinct(column, clean_text)
    }
    columns[[name]] <- column[rows]
  }
  list(variables = columns[coding$variables], readings = readings)
}

as_flags <- function(column, arg) {
  flags <- as.logical(column)
  wrong <- which(!is.na(column) & (is.na(flags) | (is.numeric(column) & !column %in% 0:1)))
  if (length(wrong) > 0L) {
    abort("regressor", "`", arg, "` is neither TRUE nor FALSE in ", describe_rows(wrong, NULL, arg), ". Correct it.")
  }
  flags
}

# A value that has no log gives a warning here, and an error once its row is known.
frame_of <- function(variables, formula) {
  as_formula_error(suppressWarnings(stats::model.frame(terms_of(formula), variables, na.action = stats::na.pass)))
}

design_matrix <- function(frame, formula, rows, arg) {
  for (name in names(formula$levels)) {
    levels <- formula$levels[[name]]
    text <- as.character(frame[[name]])
    check_levels(text, rows, levels, replace(arg, 1L, paste0(arg, "$", name)))
    # A lone level gets a column of zeros, so that the fit can report it.
    if (length(levels) < 2L) levels <- utils::head(c(levels, ".", ".."), 2L)
    frame[[name]] <- factor(text, levels, ordered = is.ordered(frame[[name]]))
  }
  as_formula_error(stats::model.matrix(attr(frame, "terms"), frame, formula$contrasts))
}

# As `code_regressors()`.
code_terms <- function(columns, rows, coding, arg) {
  read <- read_variables(stats::setNames(columns, coding$variables), rows, coding, arg)
  design <- design_matrix(frame_of(read$variables, coding$formula), coding$formula, rows, arg)
  design <- design[, attr(design, "assign") > 0L, drop = FALSE]
  for (j in which(colSums(!is.finite(design)) > 0L)) {
    label <- coding$formula$labels[j]
    given <- !Reduce(`|`, lapply(read$variables[intersect(all.vars(str2lang(label)), coding$variables)], is.na), FALSE)
    wrong <- which(given & (is.infinite(design[, j]) | is.nan(design[, j])))
    if (length(wrong) > 0L) {
      abort(
        "regressor", "`", label, "` has no finite value in ", describe_rows(rows[wrong], NULL, arg), " of `", arg,
        "`. Look for the logarithm of 0 or of a negative number, or a division by 0."
      )
    }
  }
  design[!is.finite(design)] <- NA
  coding$readings <- read$readings
  structure(design, dimnames = list(NULL, coding$columns), coding = coding)
}

# New data are built without the old, so the last rows must give alone what they gave among the others.
check_own_rows <- function(frame, variables, formula) {
  last <- utils::tail(which(stats::complete.cases(frame)), min(3L, nrow(frame) - 1L))
  alone <- if (length(last) > 0L) attempt(frame_of(lapply(variables, `[`, last), formula))
  for (name in if (is.data.frame(alone)) names(frame)) {
    same <- all.equal(c(as.matrix(frame[[name]])[last, ]), c(as.matrix(alone[[name]])), check.attributes = FALSE)
    if (!isTRUE(same)) abort_other_rows(name)
  }
}

# The variables that these columns of the matrix are built from.
variables_behind <- function(coding, columns) {
  labels <- unique(coding$formula$labels[match(columns, coding$columns)])
  intersect(coding$variables, unlist(lapply(labels, function(label) all.vars(str2lang(label)))))
}

# The variables of a formula among the `columns` of new data. Those that the `wanted` terms do not need get an example.
match_terms <- function(columns, coding, wanted, arg) {
  needed <- variables_behind(coding, wanted)
  lacking <- setdiff(needed, names(columns))
  if (length(lacking) > 0L) {
    abort(
      "regressor", "`", arg, "` lacks ", backticked(lacking), ". Give it the drivers of the formula as columns: ",
      backticked(needed), "."
    )
  }
  replace(lapply(coding$formula$examples, rep, length(columns[[1L]])), needed, columns[needed])
}

past_columns <- function(xreg) intersect(attr(xreg, "coding")$formula$past, colnames(xreg))

# For each column of given regressors, the driver as the user named it: a term, or a variable of `xreg`.
driver_names <- function(xreg) {
  coding <- coding_of(xreg)
  widths <- pmax.int(lengths(coding$levels) - 1L, 1L)
  names <- coding$formula$labels %||% rep(coding$variables, widths)
  names[match(colnames(xreg), coding$columns)]
}
