#' @rdname effect_cycle
#' @export
effect_pulse <- function(at, decay = 0) new_intervention("pulse", check_time(at, "at"), decay)

#' @rdname effect_cycle
#' @export
effect_step <- function(at, decay = 0) new_intervention("step", check_time(at, "at"), decay)

new_intervention <- function(shape, time, decay) {
  estimated <- is.atomic(decay) && length(decay) == 1L && is.na(decay)
  if (!estimated && !(is_number(decay) && decay > -1 && decay <= 1)) {
    abort_argument("decay", "one number above -1 and at most 1, or NA to estimate it", decay)
  }
  new_effect("intervention", list(shape = shape, time = time, decay = as.double(decay)))
}

intervention_kind <- list(
  part = function(effect) if (effect$shape == "step" || isTRUE(effect$decay == 1)) "trend" else "irregular",
  describe = function(effect) {
    fading <- if (is.na(effect$decay)) {
      " with an estimated decay"
    } else if (effect$decay != 0) {
      paste(" with decay", effect$decay)
    }
    paste0(effect$shape, " at ", describe_time(effect$time), fading)
  },
  place = function(effect, series) {
    effect$position <- time_position(effect$time, series)
    effect$name <- effect[["name"]] %||% paste0(effect$shape, "_", position_label(effect$position, series))
    effect
  },
  outside = function(effect, series) {
    position <- effect$position - effect$shift
    position < 1 || position > length(series$values)
  },
  columns = function(effect, series, at) {
    since <- at + effect$shift - effect$position
    decay <- effect$decay
    values <- if (effect$shape == "pulse") {
      decay^since
    } else if (decay == 1) {
      since + 1
    } else {
      (1 - decay^(since + 1)) / (1 - decay)
    }
    named_column(replace(values, since < 0, 0), effect$name)
  },
  course = function(effect, series) effect$position - effect$shift + 0:fading_lag(abs(effect$decay) %% 1),
  terms = function(effect) if (is.na(effect$decay)) paste0(effect$name, c("", "_decay")),
  response = function(effect, input, at) {
    # The response to an event before the series runs from the event, and `lead_in` rows of it are dropped.
    lead_in <- max(0, 1 + effect$shift - effect$position)
    since <- seq.int(1 - lead_in, length(at)) + effect$shift - effect$position
    input <- as.double(if (effect$shape == "pulse") since == 0 else since >= 0)
    list(input = input, delay = 0L, numerator = 0L, denominator = 1L, at_rest = TRUE)
  }
)
