# What an average has made of its drivers, in words.

# A sentence for each driver, and one on what they gained. None for an average without drivers.
driver_notes <- function(average) {
  if (is.null(average[["drivers"]])) {
    return(NULL)
  }
  ensemble <- as_ensemble(average)
  owners <- owner_names(average, ensemble)[ensemble$drivers$columns]
  regression <- Find(Negate(is.null), lapply(ensemble$families, .subset2, "regression"))
  forms <- lapply(split(seq_along(owners), factor(owners, unique(owners))), function(drivers) {
    shuts <- any(ensemble$drivers$columns[drivers] %in% names(ensemble$zeros$shut$open))
    c(if (shuts) "it closes the series, which is then 0", driver_forms(regression, drivers, ensemble$series))
  })
  used <- lengths(forms) > 0L
  c(
    sprintf("`%s`: %s.", names(forms)[used], vapply(forms[used], paste, "", collapse = "; ")),
    if (!all(used) && has_families(ensemble)) {
      paste0(
        "No clear effect was found for ", enumerate(paste0("`", names(forms)[!used], "`"), 20L),
        ", so ", if (sum(!used) > 1L) "they count" else "it counts", " for little or nothing."
      )
    },
    gain_note(average), if (has_families(ensemble)) first_models_note(ensemble$views)
  )
}

first_models_note <- function(views) {
  role <- views[[1L]]$role
  weight <- sum(vapply(views, function(view) mean(view$weight) * (view$role == role), 0))
  paste0("What follows is of the models ", family_roles[[role]], ", which have ", percent(weight), " of the weight.")
}

has_families <- function(ensemble) !is.null(ensemble$views[[1L]]$role)

# The forms in which the regression has these drivers.
driver_forms <- function(regression, drivers, series) {
  used <- if (!is.null(regression)) unlist(lapply(drivers, terms_in_use, regression = regression))
  if (length(used) == 0L) {
    return(NULL)
  }
  terms <- as.data.frame(regression$terms[used, , drop = FALSE])
  shapes <- term_shapes[terms$shape]
  prompt <- terms$lag == 0 & terms$decay == 0
  lags <- function(which) enumerate(vapply(sort(unique(abs(terms$lag[which]))), periods_text, "", series))
  later <- terms$lag > 0 & terms$decay == 0
  c(
    if (any(prompt)) paste0("acts at once, ", prompt_form(shapes[prompt], regression$logs)),
    if (any(shapes == "by day")) "more so on busy days",
    if (any(later)) paste("acts", lags(later), "later"),
    if (any(terms$lag < 0)) paste("acts", lags(terms$lag < 0), "before"),
    if (any(terms$decay > 0)) paste("has an effect that starts", lags(terms$decay > 0), "later and fades"),
    if (any(regression$by_hour[used])) "differs by the time of day"
  )
}

# In the order of `Shape` in src/core/drivers/terms.h.
term_shapes <- c("line", "log", "curve", "curve", "by day")

prompt_form <- function(shapes, logs) {
  if ("curve" %in% shapes) {
    "along a curve"
  } else if ("log" %in% shapes) {
    "by a percentage for each percent of its own"
  } else if (logs) {
    "by a percentage"
  } else {
    "by an amount"
  }
}

gain_note <- function(average) {
  gain <- average$decisions[["gain"]]
  if (!is.null(gain)) {
    verdict <- if (abs(gain) < 0.005) "the same as" else paste(percent(abs(gain)), if (gain > 0) "below" else "above")
    paste0("In the trials the error with the drivers was ", verdict, " that without them.")
  }
}

drivers_heading <- "What the drivers do:"

print_drivers <- function(average) {
  notes <- driver_notes(average)
  if (length(notes) > 0L) {
    writeLines(c("", drivers_heading))
    print_notes(notes)
  }
}
