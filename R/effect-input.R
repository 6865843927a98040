# The effect of an input. Its constructor is in model-inputs.R, since it takes a model of the input.

input_kind <- list(
  timeless = TRUE,
  part = function(effect) "regression",
  describe = function(effect) {
    sprintf(
      "the input `%s` with delay %d, numerator %d and denominator %d", effect$input, effect$delay, effect$numerator,
      effect$denominator
    )
  },
  place = function(effect, series) replace(effect, "name", effect[["name"]] %||% effect$input),
  terms = function(effect) {
    paste0(effect$name, c(sprintf("_omega%d", 0:effect$numerator), sprintf("_delta%d", seq_len(effect$denominator))))
  },
  response = function(effect, input, at) {
    c(list(input = input), effect[c("delay", "numerator", "denominator")], list(at_rest = FALSE))
  }
)

input_effects <- function(effects) effects_with(effects, "input")

input_names <- function(effects) unlist(lapply(effects, .subset2, "input"))
