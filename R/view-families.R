# Families of views. The views of a family see the same series: the user's without its drivers, or the user's less what
# the drivers add. Any kind of view can be in any family, and knows nothing of that.
#
# An average's `families` are NULL, or a list, and a view may have the number of its `family`. One without sees the
# data of the average itself. A family has:
#   effects, columns  Its effects, and the names of all its regressors.
#   members, weights  The heaviest of the models that the pipeline chose for it.
#   regression        NULL, or that on the drivers. See model-regression.R.

new_family <- function(context, regression = NULL) {
  ensemble <- only_heaviest(on_own_scale(context$ensemble))
  c(ensemble[c("members", "weights")], list(
    effects = ensemble$effects, columns = colnames(ensemble$xreg), regression = regression
  ))
}

# An ensemble with the one that each of its families `sees`, which all that follows needs.
with_families_seen <- function(ensemble) {
  if (!is.null(ensemble$families)) ensemble$sees <- lapply(ensemble$families, family_ensemble, ensemble)
  ensemble
}

family_ensemble <- function(family, ensemble) {
  seen <- c(list(series = ensemble$series, zeros = ensemble$zeros), family[c("effects", "members", "weights")])
  seen$user <- ensemble$user
  seen["xreg"] <- list(family_columns(family, ensemble$xreg, ensemble$series, seq_along(ensemble$series$values)))
  if (is.null(family$regression)) {
    return(c(seen, ensemble["support"]))
  }
  less_drivers(c(seen, list(support = "reals")), ensemble, family$regression, ensemble$filled)
}

family_columns <- function(family, xreg, series, at) {
  if (length(family$columns) > 0L) {
    given <- keep_regressors(xreg, setdiff(family$columns, effect_column_names(family$effects)))
    columns <- cbind(given, effect_columns(family$effects, series, at))[, family$columns, drop = FALSE]
    `attr<-`(columns, "coding", attr(given, "coding"))
  }
}

# `seen` with the ensemble's series on the regression's scale, less the `parts` that these `drivers` have in it.
less_drivers <- function(seen, ensemble, regression, drivers) {
  seen$parts <- cpp_driver_parts(regression, drivers)
  values <- transformed(ensemble$series$values, regression$scale)
  seen$series$values <- without_zeros(values - rowSums(seen$parts)[seq_along(values)], ensemble$zeros)
  seen
}

# `cases` with the `pieces` into which each family divides them, so that its views share that work.
with_pieces <- function(cases, ensemble) {
  if (!is.null(ensemble$families)) cases$pieces <- lapply(seq_along(ensemble$families), family_pieces, ensemble, cases)
  cases
}

# A piece is some of the `cases`, in order, with the ensemble that they are `seen` in and any `effects` of the drivers.
# Cases that are held out use the regression of the latest end that is not after their origin.
family_pieces <- function(number, ensemble, cases) {
  family <- ensemble$families[[number]]
  seen <- ensemble$sees[[number]]
  regression <- family$regression
  future <- cases$future
  if (!is.null(future)) {
    at <- length(ensemble$series$values) + seq_len(future$h)
    cases$future["xreg"] <- list(family_columns(family, future$xreg, ensemble$series, at))
  }
  if (is.null(regression)) {
    list(list(seen = seen, cases = cases))
  } else if (!is.null(future)) {
    list(future_piece(regression, seen, ensemble, cases))
  } else if (isTRUE(cases$held_out)) {
    folds <- split(seq_along(cases$leads), findInterval(cases$origins, regression$ends))
    Map(function(which, coefs) {
      regression$coefs <- coefs
      cases[c("origins", "leads")] <- list(cases$origins[which], cases$leads[which])
      new_piece(regression, less_drivers(seen, ensemble, regression, ensemble$filled), cases)
    }, folds, regression$earlier[as.integer(names(folds))])
  } else {
    list(new_piece(regression, seen, cases))
  }
}

new_piece <- function(regression, seen, cases) {
  list(seen = seen, cases = cases, effects = driver_effects(regression, seen$parts, cases))
}

future_piece <- function(regression, seen, ensemble, cases) {
  drivers <- drivers_through(ensemble, cases$future, regression)
  piece <- new_piece(regression, less_drivers(seen, ensemble, regression, drivers), cases)
  if (!is.null(cases$future$user)) piece$effects$parts[, !regression$past] <- parts_on_clock(regression, drivers, cases)
  deviations <- cases$future$deviations
  if (!is.null(deviations)) piece$effects <- with_unknown_drivers(piece$effects, regression, drivers, deviations, cases)
  if (cases$full) {
    errors <- cpp_driver_errors(regression, drivers, open_values(ensemble))
    piece$effects[c("estimation", "noise")] <- list(errors[cases$leads], regression$deviation^2)
  }
  piece
}

# The moments that a view's kind gives, with the drivers of its family put back. They then have the fields of
# `driver_effects()` too.
moments_of_view <- function(view, ensemble, cases) {
  if (is.null(view$family)) {
    return(view_kind(view)$moments(view, ensemble, cases))
  }
  pieces <- cases$pieces[[view$family]] %||% family_pieces(view$family, ensemble, cases)
  each <- lapply(unname(pieces), function(piece) {
    moments <- view_kind(view)$moments(view, piece$seen, piece$cases)
    moments[names(piece$effects)] <- piece$effects
    if (is.null(piece$effects)) moments else replace(moments, "mean", list(moments$mean + rowSums(moments$parts)))
  })
  if (length(each) == 1L) {
    return(each[[1L]])
  }
  lapply(c(mean = "mean", variance = "variance", unknown = "unknown"), joined_field, lists = each)
}

# A view's `variance` of its noise, and its `dependence`, with what the drivers add to them.
with_driver_errors <- function(variance, moments, leads) {
  unknown <- moments$unknown %||% 0
  # The coefficients' error is that of forecasts a day ahead. A nearer one has less of it, as it has less noise.
  if (isTRUE(moments$noise > 0)) variance <- variance + moments$estimation * pmin.int(variance / moments$noise, 1)
  dependence <- moments$dependence
  if (!is.null(dependence) && any(unknown > 0, na.rm = TRUE)) {
    dependence <- new_summed(dependence, unknown, variance, leads)
  }
  list(variance = variance + unknown, dependence = dependence)
}

# The sum of a view's errors and those of unknown drivers. These are taken to add up as in exponential smoothing, at
# the rate that their variance grows at.
new_summed <- function(inner, unknown, variance, leads) {
  later <- which(unknown > 0)
  growth <- (unknown[max(later)] / unknown[later[1L]] - 1) / max(diff(leads[range(later)]), 1)
  new_distribution(
    "summed", inner$h, inner = inner, other = new_smoothed(leads, 1, sqrt(max(growth, 0))),
    share = zero_unless_finite(unknown / (unknown + variance))
  )
}

summed_distribution <- list(
  scores = function(distribution, paths, bootstrap) {
    sqrt(1 - distribution$share) * draw_scores(distribution$inner, paths, bootstrap) +
      sqrt(distribution$share) * draw_scores(distribution$other, paths)
  }
)

# The family whose views have the most weight at the first lead; NULL for the views of the average's own data.
heaviest_family <- function(ensemble) {
  if (!is.null(ensemble$families)) {
    weights <- vapply(ensemble$views, function(view) view$weight[1L], 0)
    totals <- rowsum(weights, vapply(ensemble$views, function(view) view$family %||% 0L, 0L))
    number <- as.integer(rownames(totals)[which.max(totals)])
    if (number > 0L) ensemble$families[[number]]
  }
}

families_to_keep <- function(ensemble) {
  kept <- lapply(ensemble$families, function(family) {
    if (!is.null(family$regression)) family$regression[c("ends", "earlier")] <- NULL
    family
  })
  if (length(kept) > 0L) kept
}
