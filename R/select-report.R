# What automatic modelling decided, and on what evidence, in words.

print_decisions <- function(model) {
  lines <- decision_lines(model)
  if (length(lines) > 0L) cat("\n")
  for (line in lines) {
    label <- formatC(sub(": .*", ":", line), width = -13L)
    writeLines(
      strwrap(sub("^[^:]*: ", "", line), line_width(), initial = label, prefix = strrep(" ", 13L))
    )
  }
}

decision_lines <- function(model) {
  decisions <- model[["decisions"]]
  if (is.null(decisions)) {
    return(NULL)
  }
  given <- if (inherits(model, "bj_average")) vapply(as_effects(model$request$arguments$effects), describe_effect, "")
  lines <- c(
    Zeros = zeros_line(model), Counts = if (isTRUE(model[["counts"]])) counts_line,
    Season = cycles_line(model), Dates = if (!is.null(decisions$dates)) paste(
      enumerate(decisions$dates, 8L), "stand out each time"
    ),
    Scale = scale_line(decisions$scale),
    Effects = if (length(given) > 0L) paste(given, collapse = "; "), Calendar = calendar_line(decisions$effects),
    Outliers = outliers_line(decisions$effects, stats::frequency(model$x)),
    Differences = differences_line(decisions$differences, model_periods(model)),
    Orders = orders_line(decisions$orders)
  )
  paste0(names(lines), ": ", lines, ".")
}

counts_line <- "the values are small whole numbers, so their forecasts are too. `counts = FALSE` turns that off"

# An exit has a note of its own.
zeros_line <- function(model) {
  zeros <- model[["zeros"]]
  series <- data_of(model)$series
  closed <- zeros$closed
  parts <- c(
    if (!is.null(zeros$launch)) {
      paste("those before", position_text(series, zeros$launch), "are left out, as before a launch")
    },
    if (length(closed$phases) > length(closed$absent)) paste(
      "the series is always 0", closed_times(series, setdiff(closed$phases, closed$absent), closed$period),
      "and is forecast as closed then"
    ),
    if (length(closed$absent) > 0L) paste(
      "the series has no value", closed_times(series, closed$absent, closed$period), "and is taken as closed then"
    )
  )
  if (length(parts) > 0L) paste(parts, collapse = "; ")
}

closed_times <- function(series, phases, period) {
  if (is_daily(series) && period <= 7L) {
    return(paste("on", enumerate(paste0(weekday_names[weekday_of(days_of(series)[phases + 1L]) + 1], "s"))))
  }
  paste("at", length(phases), "of every", period, "times")
}

cycles_line <- function(model) {
  decisions <- model$decisions
  notes <- Filter(function(note) note$outcome != "short" || !is.null(note$evidence), decisions$cycles)
  if (length(notes) == 0L) {
    looked <- isTRUE(decisions$searched) || length(decisions$cycles) > 0L
    return(if (looked) "none found" else "none is known; period = \"auto\" would look for one")
  }
  paste0(
    paste(vapply(notes, cycle_text, "", model), collapse = "; "),
    if (!is.null(decisions$left_out)) paste0(
      "; ", enumerate(signif(decisions$left_out, 6L)), " left out, since it would need the whole series"
    ),
    if (decisions$clock) "; by the local clock"
  )
}

# Text such as "12 months, from the dates".
cycle_text <- function(note, model) {
  searched <- isTRUE(note$hidden) || isTRUE(model$decisions$searched)
  outcome <- if (note$outcome != "declared") {
    cycle_outcome(note$outcome, note$evidence)
  } else if (is.numeric(model$request$arguments$period)) {
    "as given"
  } else if (!searched) {
    paste("from the", if (is.null(model$calendar)) "frequency" else "dates")
  }
  toString(c(periods_text(note$period, series_of(model)), if (searched) "which a search found", outcome))
}

cycle_outcome <- function(outcome, evidence) {
  switch(outcome,
    asked = "by a seasonal factor, as `D` asks",
    short = paste0("left out, since it is seen only ", rounded(evidence, 1L), " times"),
    lag = paste0("by a seasonal factor (residual correlation ", rounded(evidence[["correlation"]]), ")"),
    sharp = paste0("by a seasonal factor (it would take ", evidence[["harmonics"]], " harmonics)"),
    harmonics = paste0(
      "by ", counted(evidence[["harmonics"]], "harmonic"), " (AIC lower by about ", rounded(evidence[["gain"]], 0L), ")"
    ),
    patchy = "left out, since most of its times are missing",
    absent = "not in the data"
  )
}

scale_line <- function(scale) {
  if (isTRUE(scale$share > 0)) {
    lead <- paste(rounded(abs(scale$lead), 1L), if (isTRUE(scale$lead < 0)) "lower" else "higher")
    return(paste0(
      "both the series and its logs", if (isTRUE(is.finite(scale$lead))) paste(", whose log-likelihood is", lead)
    ))
  }
  if (is.null(scale$lambda)) {
    "the series as it is"
  } else {
    paste0("lambda = ", scale$lambda, if (is.numeric(scale$asked)) ", as given" else ", the likeliest")
  }
}

calendar_line <- function(effects) {
  tests <- effects$calendar
  if (isTRUE(effects$untested)) {
    "too few values to look for outliers or calendar effects"
  } else if (!is.null(tests)) {
    p <- ifelse(tests$p < 1e-4, "< 0.0001", paste("=", signif(tests$p, 2L)))
    paste0(ifelse(tests$kept, "", "no "), tests$effect, " (p ", p, ")", collapse = "; ")
  }
}

outliers_line <- function(effects, frequency) {
  found <- effects$outliers
  if (length(found) == 0L) {
    return(NULL)
  }
  if (length(found$type) == 0L) {
    return(
      if (found$truncated) {
        "too many to set apart"
      } else if (isTRUE(found$harmful > 0L)) {
        paste("none set apart, though", kept_outliers(found$harmful))
      } else {
        paste("none with a statistic beyond", rounded(found$critical, 1L))
      }
    )
  }
  kinds <- c(AO = "pulse", LS = "step", TC = "fading pulse")[found$type]
  listed <- paste0(kinds, " at ", time_labels(found$time, frequency), " (", rounded(found$statistic, 1L), ")")
  paste0(
    enumerate(listed, 6L), ", with statistics beyond ", rounded(found$critical, 1L),
    if (isTRUE(found$harmful > 0L)) paste(";", kept_outliers(found$harmful))
  )
}

kept_outliers <- function(count) {
  paste(counted(count, "unusual value"), "had to stay in, being part of the pattern or all there is of the variance")
}

# The periods of the seasonal factors that were tried, in the order of their differences.
model_periods <- function(model) {
  notes <- Filter(function(note) note$outcome %in% c("asked", "declared", "lag", "sharp"), model$decisions$cycles)
  c(vapply(notes, .subset2, 0, "period"), round(stats::frequency(model$x)))
}

differences_line <- function(differences, periods) {
  labels <- vapply(differences$tried, differences_label, "", periods)
  used <- differences$shares > 0 | all(differences$shares == 0) & seq_along(labels) == 1L
  choice <- if (sum(used) > 1L) {
    shares <- percent(differences$shares[used])
    paste0(shares, c(" of the models' weight", character(sum(used) - 1L)), " has ", labels[used], collapse = "; ")
  } else {
    labels[used]
  }
  paste(c(choice, differences_evidence(differences, labels)), collapse = ". ")
}

differences_evidence <- function(differences, labels) {
  ranked <- order(differences$criteria)
  gap <- diff(differences$criteria[ranked[1:2]])
  strength <- differences$strength
  c(
    if (differences$D_given) "`D` was given",
    if (!is.null(strength)) {
      sprintf(
        "The seasonal strength is %.2f (over %.2f calls for a difference)", strength,
        differences$threshold %||% 0.64 # which models before format 4 did not record
      )
    },
    if (differences$d_given) {
      "`d` was given"
    } else {
      paste0("The KPSS test (statistic ", rounded(differences$kpss), ") suggests d = ", differences$tried[[1L]][1L])
    },
    if (is.finite(gap)) paste0("The criterion is lowest with ", labels[ranked[1L]], ", by ", rounded(gap, 1L))
  )
}

# Text such as "an ordinary difference and a difference at lag 12".
differences_label <- function(differences, periods) {
  kinds <- c("ordinary difference%s", sprintf("difference%%s at lag %s", periods[seq_along(differences[-1L])]))
  counts <- ifelse(differences == 1L, "one", differences)
  taken <- paste(counts, sprintf(kinds, ifelse(differences == 1L, "", "s")))[differences > 0L]
  if (length(taken) == 0L) "no difference" else enumerate(taken)
}

orders_line <- function(orders) {
  paste0(
    counted(orders$tried, "model"), " compared by ", orders$ic,
    if (orders$wider > 0L) paste0(", ", orders$wider, " of them longer ones that the residuals called for")
  )
}

# Real data seldom leave residuals that are quite white, so only a failure at this level is worth a note.
residual_alpha <- 0.001

# For an automatic model whose residuals are far from white, what is left and what to try.
residual_note <- function(model) {
  test <- if (!is.null(model[["decisions"]])) routine_ljung_box(model)
  if (!isTRUE(test$p.value < residual_alpha)) {
    return(NULL)
  }
  correlations <- as.double(sample_acf(model, test$lag))[-1L]
  lag <- which.max(abs(correlations))
  settings <- settings_to_try(model, lag)
  paste0(
    "The residuals fail the Ljung-Box test (p-value ", format_p(test$p.value), "), so the intervals may mislead. ",
    "Their largest autocorrelation is ", rounded(correlations[lag]), " at lag ", lag, ". ",
    if (length(settings) > 0L) paste0("Try ", sub(" and ", " or ", enumerate(settings)), ". "),
    "If you know what drives the series, give it in `xreg` or `effects`."
  )
}

settings_to_try <- function(model, lag) {
  arguments <- model$request$arguments
  cyclic <- length(model$decisions$cycles) > 0L
  open <- c(
    "period = \"auto\"" = !cyclic && !identical(arguments$period, "auto"),
    "a larger max_order" = !is.null(arguments$max_order),
    "max_seasonal = 2" = cyclic && lag >= 4L && isTRUE(arguments$max_seasonal == 1),
    "outliers = TRUE" = !isTRUE(arguments$outliers),
    "lambda = \"auto\"" = inherits(model, "bj_arima") && is.null(model$lambda)
  )
  names(open)[open]
}
