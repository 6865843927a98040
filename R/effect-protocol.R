# An effect is plain data of class `bj_effect`, with a `kind`. Its file defines `<kind>_kind`, a list of those of these
# functions that it needs:
#   describe(effect)              A few words for people.
#   place(effect, series)         The effect with its times turned into positions, and a default `name`.
#   outside(effect, series)       Whether a placed effect lies outside this series.
#   columns(effect, series, at)   Its named regressors at positions `at`, which may lie past the end.
#   part(effect)                  Its column of components(); for a cycle, the period of each regressor.
#   course(effect, series)        The positions over which a plot follows it, from its start.
#   offset(effect, at)            What it adds with no coefficient.
#   terms(effect)                 If it is not linear in its coefficients, their names. It then has no columns.
#   response(effect, input, at)   For such an effect, list(input, delay, numerator, denominator, at_rest) for the core.
# The list also has `timeless = TRUE` if the effect follows the dates or an input, and so has no positions.
# A placed effect has the `grid` of the series that it lies on and a `shift`: position `at` of that series is position
# `at + shift` of the one on which it was first placed. `columns` holds the names of its regressors.

new_effect <- function(kind, fields) `oldClass<-`(c(list(kind = kind), fields), "bj_effect")

kind_of <- function(effect) get(sprintf("%s_kind", .subset2(effect, "kind")), mode = "list")

# A checked list of effects, each with the name that it has in the list.
as_effects <- function(effects) {
  if (inherits(effects, "bj_effect")) effects <- list(effects)
  if (!(is.null(effects) || is.list(effects)) || !all(vapply(effects, inherits, NA, "bj_effect"))) {
    abort_argument("effects", "a list of effects, such as list(effect_easter())", effects)
  }
  for (i in which(nzchar(names(effects)))) effects[[i]]$name <- names(effects)[i]
  unname(effects)
}

# The effects on a series. One that lies outside it is an error, unless `leaving_out_effects()` marks it `absent`, or
# its name is among those that are `sized`, and so need no estimate.
place_effects <- function(effects, series, sized = NULL) {
  given <- as_effects(effects)
  unnamed <- lengths(lapply(given, .subset2, "name")) == 0L
  effects <- lapply(given, place_effect, series)
  names <- vapply(effects, function(effect) .subset2(effect, "name") %||% .subset2(effect, "kind"), "")
  if (anyDuplicated(names)) {
    names[unnamed] <- utils::tail(make.unique(c(names[!unnamed], names[unnamed]), "_"), sum(unnamed))
  }
  effects <- lapply(seq_along(effects), function(i) with_terms(effects[[i]], names[i], series, sized))
  inform_dating(effects, given, series)
  effects
}

# A placed effect with its name, the names of its coefficients, and whether it is `absent`.
with_terms <- function(effect, name, series, sized = NULL) {
  fields <- unclass(effect)
  kind <- kind_of(fields)
  fields$name <- name
  fields$terms <- if (!is.null(kind$terms)) kind$terms(fields)
  estimated <- !is.null(kind$outside) && !all((fields$terms %||% name) %in% sized)
  fields$absent <- estimated && kind$outside(fields, series) && leave_out(fields, series)
  fields$columns <- if (is.null(fields$terms)) dimnames(kind$columns(fields, series, integer()))[[2L]]
  `oldClass<-`(fields, "bj_effect")
}

# An effect that was placed before keeps its place in time, if the times of the two series can be compared.
place_effect <- function(effect, series) {
  moved <- if (!is.null(effect$grid)) periods_between(effect$grid, grid_of(series))
  if (isTRUE(!is.na(moved))) {
    return(anchored(effect, series, effect$shift + moved))
  }
  place <- kind_of(effect)$place
  anchored(if (is.null(place)) effect else place(unclass(effect), series), series)
}

anchored <- function(effect, series, shift = 0) {
  fields <- unclass(effect)
  fields[c("grid", "shift")] <- list(grid_of(series), shift)
  `oldClass<-`(fields, "bj_effect")
}

# A model's effect on another series, where it need not be estimable.
move_effect <- function(effect, series) {
  moved <- periods_between(effect$grid, grid_of(series))
  if (is.na(moved) && is.null(kind_of(effect)$timeless)) {
    inform(
      "effect", "The times of the series cannot be compared with the model's, so `", effect[["name"]] %||% effect$kind,
      "` takes them to start together."
    )
  }
  anchored(effect, series, effect$shift + if (is.na(moved)) 0 else moved)
}

# Runs `code`. For each effect that lies outside its series, calls on_absent(condition) and goes on without it.
leaving_out_effects <- function(code, on_absent) {
  withCallingHandlers(code, boxjenkins_effect_error = function(condition) {
    if (!is.null(condition[["effect"]])) {
      on_absent(condition)
      invokeRestart("leave_out")
    }
  })
}

# An error, unless a caller has chosen to go on without the effect.
leave_out <- function(effect, series) {
  cause <- paste0(
    "The effect `", effect$name, "` (", describe_effect(effect), ") lies outside the series, ", describe_span(series),
    "."
  )
  remedy <- "Correct its time, or leave it out. For one that lies ahead, give fit_arima() its size in `fixed`."
  condition <- new_condition("error", "effect", paste(cause, remedy))
  condition[c("cause", "effect")] <- list(cause, effect)
  withRestarts(stop(condition), leave_out = function() TRUE)
}

effect_column_names <- function(effects) unlist(lapply(effects, .subset2, "columns"))

effect_columns <- function(effects, series, at) {
  do.call(
    cbind,
    lapply(effects_with(effects, "columns"), function(effect) kind_of(effect)$columns(unclass(effect), series, at))
  )
}

# One column with a name.
named_column <- function(values, name) matrix(as.double(values), ncol = length(name), dimnames = list(NULL, name))

# The sum of the effects that have no coefficients.
effect_offsets <- function(data, at) {
  total <- 0
  for (effect in data$effects) {
    offset <- kind_of(effect)$offset
    if (!is.null(offset)) total <- total + offset(effect, at)
  }
  total
}

describe_effect <- function(effect) kind_of(effect)$describe(effect)

#' @export
print.bj_effect <- function(x, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  cat("Effect: ", describe_effect(x), "\n", sep = "")
  invisible(x)
}

# Stops unless an effect that lies outside part of a series lies inside the whole.
check_within <- function(effect, series) {
  placed <- place_effect(effect, series)
  if (kind_of(placed)$outside(placed, series)) leave_out(placed, series)
}

# The effects that have this field.
effects_with <- function(effects, field) effects[lengths(lapply(effects, .subset2, field)) > 0L]

responsive_effects <- function(effects) effects_with(effects, "terms")

has_responses <- function(effects) !is.null(response_terms(effects))

response_terms <- function(effects) if (length(effects) > 0L) unlist(lapply(effects, .subset2, "terms"))

# The last lag at which to draw a response that is `delayed` and then fades by the largest of these factors: where 1% is
# left, within limits that keep the plot readable.
fading_lag <- function(factors, delayed = 0L) {
  max(10L, delayed + ceiling(log(0.01) / log(min(max(0.01, factors), 0.97))))
}
