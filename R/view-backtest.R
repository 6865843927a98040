# The backtest: how each view would have forecast the latest values, and the weights that follow from that.

# The origins lie these parts of the tested horizon before the end. Older ones tell less of what applies now.
backtest_origins <- c(0.25, 0.5, 1)

# The quantiles that are scored. Their mean loss is close to the continuous ranked probability score.
backtest_levels <- c(0.1, 0.3, 0.5, 0.7, 0.9)

# A case for each origin and lead: its `origins`, `leads`, `targets` and `actual` value, which is NA at a closed time.
backtest_cases <- function(ensemble, horizon) {
  values <- as.double(transformed(ensemble$series$values, shared_transform(ensemble)))
  last <- max(which(!is.na(values)))
  origins <- as.integer(last - unique(ceiling(horizon * backtest_origins)))
  origins <- origins[origins > which.max(!is.na(values))]
  test <- list(origins = rep(origins, last - origins), leads = sequence(last - origins))
  test$targets <- test$origins + test$leads
  test$actual <- replace(values[test$targets], is_closed(ensemble$zeros, test$targets), NA)
  test
}

# A view's quantiles for each case, or NA where it is blind or has too few values.
backtest_quantiles <- function(view, ensemble, test) {
  if (length(test$targets) == 0L) {
    return(matrix(0, 0L, length(backtest_levels)))
  }
  quantiles <- view_kind(view)$backtest(view, ensemble, test, stats::qnorm(backtest_levels))
  quantiles[is_blind(view, regressor_rows(ensemble$xreg, test$targets), length(test$targets)), ] <- NA
  if (is.null(shared_transform(ensemble)) && all(ensemble$series$values >= 0, na.rm = TRUE)) {
    quantiles[which(quantiles < 0)] <- 0
  }
  quantiles
}

median_of_cases <- function(quantiles) quantiles[, match(0.5, backtest_levels)]

# The loss in each case: the quantile loss, or for counts the squared error of the mean. Quantiles of rare events are
# nearly all 0, and cannot tell a good mean from a bad one.
case_losses <- function(quantiles, test, counts) {
  if (counts) {
    return((test$actual - median_of_cases(quantiles))^2)
  }
  miss <- test$actual - quantiles
  rowMeans(2 * miss * (rep(backtest_levels, each = nrow(miss)) - (miss < 0)))
}

# The ratio of two sets of losses over the cases that both have, with each origin counted alike; NA if there are none.
# It is in the units of the series, so that of squared errors is a ratio of their roots.
loss_ratio <- function(losses, others, test, counts) {
  both <- !is.na(losses + others)
  shares <- 1 / tabulate(match(test$origins, test$origins)[both], length(both))[match(test$origins, test$origins)][both]
  sums <- c(sum(shares * losses[both]), sum(shares * others[both]))
  # Exact forecasts have a loss of 0, or of rounding errors, and are all alike.
  sums <- sums + .Machine$double.xmin + (1e-9 * max(abs(test$actual[both]), 0))^(1 + counts)
  if (any(both)) (sums[1L] / sums[2L])^(1 / (1 + counts)) else NA_real_
}

# The views with their final weights, and the `table` that an average keeps as its `backtest`. A view's weight is that
# which it came with, over the square of its loss: the rule of Bates and Granger (1969) for independent errors. `naive`
# is the view to measure against, which need not be among them.
weigh_views <- function(views, ensemble, naive, test) {
  counts <- isTRUE(ensemble$counts)
  quantiles <- lapply(views, backtest_quantiles, ensemble, test)
  # A spell with no sale would make any view that forecasts 0 look perfect, so each is charged one missed event.
  charge <- if (counts) 1 / max(test$leads, 1L) else 0
  losses <- lapply(quantiles, function(one) case_losses(one, test, counts) + charge)
  ratios <- vapply(losses, loss_ratio, 0, losses[[1L]], test, counts)
  ratios <- pmin.int(pmax.int(replace(ratios, is.na(ratios), untested_loss), 1e-9), 1e9) # some may have no loss at all
  weights <- proportions(vapply(views, .subset2, 0, "weight") / c(1, ratios[-1L])^2)
  kept <- weights >= least_view_weight | seq_along(views) == 1L
  weights <- proportions(weights * kept)
  same <- Position(function(view) view$kind == "naive" && length(view$ignored) == 0L, views)
  reference <- if (is.na(same)) backtest_quantiles(naive, ensemble, test) else quantiles[[same]]
  list(
    views = Map(function(view, weight) replace(view, "weight", weight), views, weights)[kept],
    main = quantiles[[1L]],
    table = backtest_table(views, weights, quantiles, reference, naive$label, test, counts)
  )
}

# A lighter view could move neither a forecast nor its interval, and is dropped.
least_view_weight <- 0.01

# A view that cannot be tested is taken to have this multiple of the main view's loss, as the usual one has.
untested_loss <- 1.3

backtest_table <- function(views, weights, quantiles, naive, naive_label, test, counts) {
  share <- if (counts) 1 else central_shares[["quantile"]]
  combined <- replace(naive, TRUE, central_means(unlist(quantiles, use.names = FALSE), rbind(weights), share))
  labels <- vapply(views, .subset2, "", "label")
  extra <- !naive_label %in% labels
  rows <- c(quantiles, if (extra) list(naive), list(combined))
  naive_losses <- case_losses(naive, test, counts)
  new_frame(list(
    view = c(labels, if (extra) naive_label, "the average"), weight = c(weights, if (extra) 0, NA),
    forecasts = vapply(rows, function(one) sum(!is.na(test$actual + one[, 1L])), 0L),
    MAE = vapply(rows, function(one) mean(abs(test$actual - median_of_cases(one)), na.rm = TRUE), 0),
    relative_loss = vapply(
      rows, function(one) loss_ratio(case_losses(one, test, counts), naive_losses, test, counts), 0
    )
  ))
}
