#' @rdname effect_cycle
#' @export
effect_ramp <- function(from, to = NULL) {
  new_effect("ramp", list(from = check_time(from, "from"), to = if (!is.null(to)) check_time(to, "to")))
}

ramp_kind <- list(
  part = function(effect) "trend",
  describe = function(effect) {
    from <- describe_time(effect$from)
    if (is.null(effect$to)) {
      paste("change of slope after", from)
    } else {
      paste("ramp from", from, "to", describe_time(effect$to))
    }
  },
  place = function(effect, series) {
    last <- if (is.null(effect$to)) Inf else time_position(effect$to, series)
    effect$ends <- c(time_position(effect$from, series), last)
    if (effect$ends[2L] <= effect$ends[1L]) {
      abort("effect", "The ", describe_effect(effect), " has no length. `to` must be in a later period than `from`.")
    }
    effect$name <- effect[["name"]] %||% paste0("ramp_", position_label(effect$ends[1L], series))
    effect
  },
  outside = function(effect, series) {
    ends <- effect$ends - effect$shift
    n <- length(series$values)
    outside <- ends[2L] <= 1 || ends[1L] >= n
    if (!outside && (ends[1L] < 1 || (is.finite(ends[2L]) && ends[2L] > n))) {
      warn(
        "effect", "The effect `", effect$name, "` (", describe_effect(effect), ") reaches outside the series, ",
        describe_span(series), ". Its slope is estimated from the part inside. Correct its times if that is not meant."
      )
    }
    outside
  },
  course = function(effect, series) {
    ends <- effect$ends - effect$shift
    ends[1L]:max(ends[1L] + 1, min(ends[2L] + fading_lag(0), length(series$values)))
  },
  columns = function(effect, series, at) {
    named_column(pmin(pmax(at + effect$shift - effect$ends[1L], 0), diff(effect$ends)), effect$name)
  }
)
