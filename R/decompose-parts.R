# The parts of a model, at its own times. They are a list of `trend`, `calendar` and `regression`; `seasonals`, a list
# named by period; and `trend_variance` and `seasonal_variance`. The irregular is what those leave.

total_seasonal <- function(parts) Reduce(`+`, parts$seasonals, 0)

# The heaviest members that make this much of the weight stand for an average, up to so many.
decomposed_members <- c(share = 0.75, most = 5)

pooled_parts <- function(ensemble) {
  heaviest <- order(-ensemble$weights)
  needed <- sum(cumsum(ensemble$weights[heaviest]) < decomposed_members[["share"]]) + 1L
  used <- utils::head(heaviest, min(needed, decomposed_members[["most"]]))
  each <- lapply(ensemble$members[used], function(member) {
    parts <- member_parts(ensemble, member)
    convert <- is.null(shared_transform(ensemble)) && !is.null(member$scale)
    if (convert) on_data_scale(parts, ensemble, member$scale) else parts
  })
  report_decompositions(each)
  if (length(each) == 1L) each[[1L]] else pool_parts(each, ensemble$weights[used] / sum(ensemble$weights[used]))
}

member_parts <- function(data, member) {
  terms <- terms_by_part(data, member)
  noise <- as.double(usable_values(data, transformed(data$series$values, member$scale), Reduce(`+`, terms$sums, 0)))
  periods <- decomposed_periods(member$orders, stats::frequency(data$series$values))
  stable <- stationary_twin(member)
  result <- cpp_decompose(noise, member$orders, stable$coef, periods, terms$columns, terms$owners)
  sum_of <- function(part) terms$sums[[part]] %||% numeric(length(noise))
  seasonals <- stats::setNames(result$parts[-1L], periods)
  seasonals <- seasonals[vapply(seasonals, function(values) any(values != 0), NA)]
  cycles <- grep("^[0-9]", names(terms$sums), value = TRUE)
  for (period in cycles) seasonals[[period]] <- (seasonals[[period]] %||% 0) + terms$sums[[period]]
  variance <- function(unit) if (result$determined) stable$sigma2 * unit else rep(Inf, length(unit))
  list(
    trend = result$parts[[1L]] + sum_of("trend"), seasonals = seasonals, calendar = sum_of("calendar"),
    regression = sum_of("regression"), trend_variance = variance(result$trend_variance),
    seasonal_variance = variance(result$seasonal_variance),
    added_noise = result$added_noise, determined = result$determined, reflected = stable$reflected,
    rough = result$rough
  )
}

# The periods of the seasonal factors, or else the series' own, at which an ordinary AR root may lie.
decomposed_periods <- function(orders, frequency) {
  periods <- sort(seasonal_periods(orders))
  if (length(periods) == 0L && frequency >= 2 && is_whole_period(frequency)) as.integer(round(frequency)) else periods
}

# The ARMA `coef` and `sigma2` of a stationary model with the member's spectrum. Only estimators that start from zero
# give a member that is not stationary itself.
stationary_twin <- function(member) {
  coef <- arma_part(member)
  if (cpp_is_stationary(member$orders, coef)) {
    return(list(coef = coef, sigma2 = member$sigma2, reflected = FALSE))
  }
  blocks <- split_arma(coef, member$orders)
  twins <- lapply(blocks$ar, function(ar) cpp_make_invertible(new_orders(q = length(ar)), -ar))
  ar <- lapply(twins, function(twin) -twin$coef * 0.9999^seq_along(twin$coef)) # off the circle itself
  growth <- prod(vapply(twins, .subset2, 0, "growth"))
  list(coef = as.double(unlist(rbind(ar, blocks$ma))), sigma2 = member$sigma2 / growth, reflected = TRUE)
}

# A member's regression: its `sums` by part, where a cycle's part is its period; and the `columns` whose coefficients
# were estimated, with their `owners` as `cpp_decompose()` takes them.
terms_by_part <- function(data, member) {
  at <- seq_along(data$series$values)
  linear <- linear_regressors(data, data$xreg)
  columns <- regression_columns(member, at, linear)
  parts <- c(if (member$constant != "none") "trend", column_parts(colnames(linear), data$effects))
  offsets <- list()
  effects <- responsive_effects(data$effects)
  responses <- responses_of(data, data$xreg, at)
  for (i in seq_along(effects)) {
    tangent <- response_tangent(effects[[i]], responses[[i]], member, i, at)
    part <- kind_of(effects[[i]])$part(effects[[i]])
    columns <- cbind(columns, tangent$columns)
    parts <- c(parts, rep(part, ncol(tangent$columns)))
    offsets[[part]] <- (offsets[[part]] %||% 0) + tangent$offset
  }
  terms_at <- count_arma(member$orders) + seq_along(parts)
  sums <- lapply(stats::setNames(nm = unique(parts)), function(part) {
    drop(columns[, parts == part, drop = FALSE] %*% member$coef[terms_at][parts == part]) + (offsets[[part]] %||% 0)
  })
  free <- member$mask[terms_at]
  owners <- ifelse(parts == "trend", 0L, ifelse(grepl("^[0-9]", parts), 1L, 2L))
  list(sums = sums, columns = as.double(columns[, free]), owners = as.integer(owners[free]))
}

column_parts <- function(names, effects) {
  parts <- rep("regression", length(names))
  for (effect in effects_with(effects, "columns")) {
    at <- match(effect$columns, names)
    parts[at[!is.na(at)]] <- rep_len(kind_of(effect)$part(effect), length(at))[!is.na(at)]
  }
  parts
}

# Parts on a transformed scale as amounts on the data's: each is what taking it out changes.
on_data_scale <- function(parts, data, transform) {
  back <- function(values) untransformed(values, transform)
  series <- as.double(transformed(data$series$values, transform))
  smooth <- parts$trend + parts$regression + parts$calendar + total_seasonal(parts)
  left <- ifelse(is.na(series), smooth, series)
  take_out <- function(part) {
    before <- back(left)
    left <<- left - part
    before - back(left)
  }
  parts$seasonals <- lapply(parts$seasonals, take_out)
  parts$seasonal_variance <- parts$seasonal_variance * transform_slope(back(left), transform)^2
  parts$calendar <- take_out(parts$calendar)
  parts$regression <- back(parts$trend + parts$regression) - back(parts$trend)
  parts$trend <- back(parts$trend)
  parts$trend_variance <- parts$trend_variance * transform_slope(parts$trend, transform)^2
  parts
}

# The variances count the members' disagreement.
pool_parts <- function(each, weights) {
  average <- function(figure) Reduce(`+`, Map(function(parts, weight) weight * figure(parts), each, weights))
  pooled <- lapply(c(calendar = "calendar", regression = "regression"), function(name) {
    average(function(parts) parts[[name]])
  })
  periods <- as.character(unique(unlist(lapply(each, function(parts) names(parts$seasonals)))))
  pooled$seasonals <- lapply(stats::setNames(nm = periods), function(period) {
    average(function(parts) parts$seasonals[[period]] %||% 0)
  })
  each <- lapply(each, function(parts) c(parts, list(total = total_seasonal(parts) + numeric(length(parts$trend)))))
  pooled[c("trend", "trend_variance")] <- mixture_of(each, "trend", "trend_variance", weights)
  pooled$seasonal_variance <- mixture_of(each, "total", "seasonal_variance", weights)$variance
  pooled
}

# Before a launch every part is 0. At a closed time the seasonal takes away all that the other parts would give.
parts_with_zeros <- function(parts, ensemble) {
  zeros <- ensemble$zeros
  if (!is.null(zeros$shut)) {
    level <- parts$trend + parts$calendar + parts$regression + total_seasonal(parts)
    parts$regression[zeros$shut$at] <- (parts$regression - level)[zeros$shut$at]
  }
  if (!is.null(zeros$closed)) {
    name <- as.character(zeros$closed$period)
    level <- parts$trend + parts$calendar + parts$regression + total_seasonal(parts)
    parts$seasonals[[name]] <- (parts$seasonals[[name]] %||% 0) - level * is_closed(zeros, seq_along(level))
    parts$seasonals[[name]][is_absent(zeros, seq_along(level))] <- NA
  }
  if (!is.null(zeros$launch)) {
    names <- c("trend", "seasonals", "calendar", "regression", "trend_variance", "seasonal_variance")
    parts[names] <- rapply(parts[names], function(part) replace(part, seq_len(zeros$launch - 1L), 0), how = "replace")
  }
  parts
}

report_decompositions <- function(each) {
  figures <- function(name) unlist(lapply(each, .subset2, name))
  subject <- function(which) {
    if (length(each) == 1L) "The model" else paste(if (sum(which) > 1L) "Each of", sum(which), "of the models")
  }
  noise <- figures("added_noise")
  if (any(noise > 0)) {
    inform(
      "model", subject(noise > 0), " has no admissible decomposition, so the nearest that has one is used: it adds ",
      "white noise of ", if (sum(noise > 0) > 1L) "up to ", signif(max(noise), 2L), " times the innovation variance."
    )
  }
  if (any(figures("reflected"))) {
    inform("model", "The AR part is not stationary, so the stationary model with the same spectrum is decomposed.")
  }
  if (any(figures("rough"))) {
    inform(
      "model", "A seasonal AR root is so near 1 that rounding leaves the parts good only to about 1% of the range."
    )
  }
  if (!all(figures("determined"))) {
    warn(
      "data", "The data cannot tell the trend from the seasonal, because a season is never observed. The split is one ",
      "of many, and its standard errors are infinite. Fill in a value of each season."
    )
  }
}

trend_model_parts <- function(ensemble) {
  effect <- ensemble$effects[[1L]]
  parts <- trend_parts(effect, seq_along(ensemble$series$values))
  none <- numeric(length(parts$trend))
  list(
    trend = parts$trend, calendar = none, regression = none, trend_variance = none + NA, seasonal_variance = none + NA,
    seasonals = if (effect$shape$period > 1L) stats::setNames(list(parts$seasonal), effect$shape$period) else list()
  )
}
