# What each driver and effect adds to a model's forecasts or fitted values, in the units of the data.

# A matrix with a row for each of the `cases` and a column for each of the `owners`. `values` are the forecasts.
#
# Each view has parts of its own, on its scale. It counts by its weight times its density at the forecast, which is how
# strongly a mixture's median follows it. So a view that is far from the forecast does not dilute a driver's part.
driver_contributions <- function(ensemble, cases, values, owners) {
  sources <- if (is.null(ensemble$views) || is_format_3(ensemble)) {
    parts <- split_by_transform(ensemble)
    Map(function(part, share) {
      list(parts = member_contributions(part, cases, owners), scale = shared_transform(part), weight = share)
    }, parts, if (length(parts) > 1L) transform_shares(ensemble) else 1)
  } else {
    view_contributions(ensemble, cases, values, owners)
  }
  total <- Reduce(`+`, lapply(sources, .subset2, "weight"))
  zero_unless_finite(Reduce(`+`, lapply(sources, function(source) {
    zero_unless_finite(source$weight * in_data_units(source$parts, source$scale, values))
  })) / total)
}

view_contributions <- function(ensemble, cases, values, owners) {
  pool <- pool_of_views(ensemble, cases)
  shared <- shared_transform(ensemble)
  at <- transformed(replace(values, which(values <= 0 & !is.null(shared)), NA), shared)
  densities <- matrix(vapply(pool$parts, function(part) {
    centre <- if (part$logs) exp(part$mean) else part$mean
    stats::dnorm(at, centre, part$deviation * if (part$logs) centre else 1)
  }, values), length(values))
  weights <- zero_unless_finite(pool$weights * densities)
  idle <- rowSums(weights) == 0
  weights[idle, ] <- pool$weights[idle, ]
  # A view that moves no forecast would only turn the 0 of an unused driver into a tiny number.
  weights[which(weights < 1e-6 * rowSums(weights))] <- 0
  sights <- sights_of(ensemble, cases$future)
  Map(function(view, i) {
    sight <- sight_of(view, sights)
    parts <- parts_of_view(view, sight$seen, replace(cases, "future", list(sight$future)), owners)
    if (!is.null(sight$regression)) parts <- parts + by_owner(pool$driver_parts, ensemble$drivers$columns, owners)
    list(parts = parts, scale = view$scale, weight = weights[, i])
  }, ensemble$views, seq_along(ensemble$views))
}

parts_of_view <- function(view, seen, cases, owners) {
  if (is.null(view$members)) {
    coef <- stats::setNames(as.double(view[["coef"]]), term_names(seen)[seq_along(view[["coef"]])])
    return(linear_contributions(coef, seen, cases, owners))
  }
  seen[c("members", "weights", "xreg")] <- list(view$members, view$weights, view_regressors(view, seen$xreg))
  member_contributions(seen, cases, owners)
}

mean_coefficients <- function(ensemble, columns) {
  coefs <- unlist(lapply(ensemble$members, term_coefficients, ensemble, columns))
  drop(matrix(coefs, length(columns)) %*% ensemble$weights)
}

regressors_of_cases <- function(ensemble, cases) {
  future <- cases$future
  if (is.null(future)) regressor_rows(ensemble$xreg, cases$origins + cases$leads) else regressors_at_leads(future)
}

# The sums of the columns of `parts`, which belong to these `terms`, by their owners.
by_owner <- function(parts, terms, owners) {
  names <- unique(owners)
  shares <- outer(owners[terms], names, `==`)
  `colnames<-`(zero_unless_finite(parts) %*% replace(shares, is.na(shares), FALSE), names)
}

# A given column is measured from its median, and an effect from 0.
linear_contributions <- function(coef, ensemble, cases, owners) {
  terms <- intersect(names(coef), names(owners))
  if (length(terms) == 0L) {
    return(by_owner(matrix(0, length(cases$leads), 0L), terms, owners))
  }
  usual <- usual_values(ensemble$xreg[, terms, drop = FALSE]) * !terms %in% effect_column_names(ensemble$effects)
  columns <- regressors_of_cases(ensemble, cases)[, terms, drop = FALSE]
  by_owner(t((t(columns) - usual) * coef[terms]), terms, owners)
}

# Responses are those of the heaviest member. That to an input is measured from its median.
member_contributions <- function(ensemble, cases, owners) {
  columns <- colnames(linear_regressors(ensemble, ensemble$xreg))
  coef <- if (length(columns) > 0L) stats::setNames(mean_coefficients(ensemble, columns), columns)
  parts <- linear_contributions(coef, ensemble, cases, owners)
  effects <- responsive_effects(ensemble$effects)
  if (length(effects) == 0L) {
    return(parts)
  }
  member <- heaviest_member(ensemble)
  past <- seq_along(ensemble$series$values)
  at <- seq_len(length(past) + (cases$future$h %||% 0L))
  xreg <- rbind(ensemble$xreg, cases$future$xreg[, colnames(ensemble$xreg), drop = FALSE])
  if (!is.null(cases$future)) ensemble <- with_future_inputs(ensemble, cases$future)
  responses <- responses_of(ensemble, xreg, at)
  for (i in seq_along(effects)) {
    tangent <- response_tangent(effects[[i]], responses[[i]], member, i, at)
    response <- drop(tangent$columns %*% member$coef[effects[[i]]$terms]) + tangent$offset
    usual <- if (is.null(effects[[i]][["input"]])) 0 else stats::median(response[past], na.rm = TRUE)
    parts <- parts + by_owner(cbind(response[cases$origins + cases$leads] - usual), effects[[i]]$terms[1L], owners)
  }
  parts
}

# Parts on a scale, as shares of what taking them all out of the `values` would change.
in_data_units <- function(parts, scale, values) {
  if (is.null(scale)) {
    return(parts)
  }
  values[which(values <= 0)] <- NA
  sums <- rowSums(parts)
  change <- values - untransformed(transformed(values, scale) - sums, scale)
  parts * ifelse(abs(change) > 1e-8 * values, change / sums, transform_slope(values, scale))
}

# The name of the driver or effect that each of a model's regressors and terms belongs to, as the user named it. What
# the search added has none.
owner_names <- function(model, ensemble) {
  given <- given_regressors(as_given(ensemble))
  owners <- stats::setNames(driver_names(given), colnames(given))
  unasked <- joined_field(unasked_effects(model), "name")
  for (effect in Filter(function(effect) !effect$name %in% unasked, ensemble$effects)) {
    owners[c(effect$columns, effect[["terms"]])] <- effect$name
  }
  owners[!names(owners) %in% input_names(ensemble$effects)]
}
