# At the end of a series a pulse and a step look alike. A model forecasts by the kind of outlier that fitted best, and
# its full intervals allow for the other.

# An outlier's kind is settled once this many values have followed it.
values_to_settle <- 3L

# Outliers that automatic modelling found so near the end of these data are marked as `undecided`.
marked_undecided <- function(effects, data) {
  lapply(effects, function(effect) {
    if (values_after(effect, data) < values_to_settle) replace(effect, "undecided", TRUE) else effect
  })
}

values_after <- function(effect, data) {
  seen <- which(!is.na(data$series$values))
  sum(seen > effect$position - effect$shift)
}

# The outliers near the end that later values have not yet shown to be pulses or steps.
undecided_outliers <- function(data) {
  Filter(function(effect) values_after(effect, data) < values_to_settle, effects_with(data$effects, "undecided"))
}

# A member's coefficients of these terms of the data. Those of an average's members have no names, and come last.
term_coefficients <- function(member, data, names) {
  terms <- term_names(data)
  member$coef[length(member$coef) - length(terms) + match(names, terms)]
}

# A row for each lead and a column for each member: the root mean square of the error if the outliers are of the other
# kind. Their effect on the last value may vanish or stay. After k further values the chance of the other kind is taken
# as 1 / (k + 2), by Laplace's rule of succession.
undecided_loadings <- function(ensemble, h) {
  effects <- undecided_outliers(ensemble)
  if (length(effects) == 0L) {
    return(0)
  }
  n <- length(ensemble$series$values)
  columns <- effect_columns(effects, ensemble$series, c(max(which(!is.na(ensemble$series$values))), n + seq_len(h)))
  chance <- 1 / (min(vapply(effects, values_after, 0L, ensemble)) + 2)
  matrix(vapply(ensemble$members, function(member) {
    path <- drop(columns %*% term_coefficients(member, ensemble, colnames(columns)))
    sqrt(chance) * pmax.int(abs(path[-1L]), abs(path[1L] - path[-1L]))
  }, numeric(h)), h)
}
