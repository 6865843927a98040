# The view of a long seasonal series by a regression on its own lags, for each point of its shortest cycle. Mornings and
# evenings can then depend on the past in different ways, which no ARIMA model allows. src/core/average/lags.h has the
# method. Like a simple rule, it looks at the series less its regression.

lags_priors <- c(lags = 0.25)

# Each regression has about 25 coefficients, and needs twice as many cycles as that. It learns from the last two years
# of hours, so that it has seen each season, and from at most so many values, which bounds the work.
lags_rules <- c(fewest_cycles = 50, cycles = 730, values = 50000)

lags_view <- list(
  propose = function(context) {
    ensemble <- context$ensemble
    cycles <- whole_cycles(context$cycles)
    history <- min(lags_rules[["cycles"]] * cycles$day, lags_rules[["values"]])
    seen <- sum(!is.na(utils::tail(ensemble$series$values, history)))
    if (cycles$day > 1L && seen >= lags_rules[["fewest_cycles"]] * cycles$day && allows_simple_views(context)) {
      coef <- shared_coefficients(context)
      values <- open_values(ensemble) - regression_of(coef, ensemble$xreg)
      cycles[c("shift", "history")] <- list(0L, as.integer(history))
      model <- c(cycles, cpp_fit_lags(values, cycles))
      label <- paste("regressions on the latest values, for each point of", periods_text(cycles$day, ensemble$series))
      list(new_view("lags", label, lags_priors[["lags"]], context, model = model, coef = coef))
    }
  },
  moments = function(view, ensemble, cases) {
    values <- open_values(ensemble) - regression_of(view$coef, ensemble$xreg)
    moments <- cpp_lag_forecasts(view$model, values, cases$origins, cases$leads, isTRUE(cases$held_out))
    moments$mean <- moments$mean + regression_of(view$coef, regressors_of_cases(ensemble, cases))
    if (!is.null(cases$future)) {
      moments$dependence <- new_distribution(
        "lagged", length(cases$leads), model = view$model, origin = length(values), leads = cases$leads
      )
    }
    moments
  },
  move = function(view, ensemble, start) {
    view$model$shift <- moved_shift(view$model$shift, ensemble, view$model$week)
    view
  }
)

lagged_distribution <- list(
  scores = function(distribution, paths, bootstrap) {
    shocks <- matrix(rnorm(max(distribution$leads) * paths), ncol = paths)
    cpp_lag_scores(distribution$model, distribution$origin, shocks)[distribution$leads, , drop = FALSE]
  }
)
