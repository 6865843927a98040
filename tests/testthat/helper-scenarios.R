# Random models in which features meet, each with what dense algebra needs to check it.

scenario_length <- 64
scenario_lead <- 3

# Effects, and the test's own formulas for them: `columns`, then a `response` of `count` coefficients.
scenario_effects <- function(z) {
  t <- seq_along(z)
  list(
    list(),
    list(effects = list(effect_step(30), effect_pulse(41, 0.5)), columns = cbind(t >= 30, (t >= 41) * 0.5^(t - 41))),
    list(
      effects = list(effect_cycle(9.5, 1), effect_ramp(20, 33)),
      columns = cbind(sin(2 * pi * t / 9.5), cos(2 * pi * t / 9.5), pmin(pmax(t - 20, 0), 13))
    ),
    list(
      effects = list(effect_pulse(25, NA)), count = 2, truth = c(8, 0.7),
      response = function(coef) ifelse(t >= 25, coef[1] * coef[2]^(t - 25), 0)
    ),
    list(
      effects = list(effect_input("z", 1, 1)), count = 2, truth = c(1, -0.5), input = cbind(z = z),
      response = function(coef) coef[1] * c(NA, z)[t] + coef[2] * c(NA, NA, z)[t]
    )
  )
}

draw_orders <- function(kind, closed_form) {
  seasons <- if (kind == "fit" && !closed_form) sample(0:2, 1) else 0
  order <- c(sample(0:2, 1), sample(0:1, 1), if (closed_form) 0 else sample(0:1, 1))
  if (seasons == 0) {
    return(list(order = order))
  }
  seasonal <- list(c(sample(0:1, 1), 0, sample(0:1, 1)), c(0, sample(0:1, 1), 1))
  list(order = order, seasonal = utils::tail(seasonal, seasons), period = utils::tail(c(3, 5), seasons))
}

# The series `x`, its `given` regressor, the `extra` effects and all of `xreg`, for `scenario_lead` periods past the
# data.
draw_data <- function(kind, method) {
  n <- scenario_length + scenario_lead
  choices <- if (kind == "trend") 1 else if (method %in% c("ml", "css")) 1:5 else 1:3
  extra <- sample(scenario_effects(stats::rnorm(n))[choices], 1)[[1]]
  given <- if (kind != "trend") sample(list(NULL, cbind(a = stats::rnorm(n))), 1)[[1]]
  signal <- rowSums(
    cbind(numeric(n), given, extra$columns, if (!is.null(extra$response)) extra$response(extra$truth)), TRUE
  )
  x <- replace(40 + c(stats::arima.sim(list(ar = 0.6), n)) + signal, seq_len(sample(0:3, 1)), NA)
  if (method != "burg") {
    x[c(scenario_length + 1 - seq_len(sample(0:2, 1)), sample(c(6:18, 45:55), sample(c(0, 3), 1)))] <- NA
    if (!is.null(given) && stats::runif(1) < 0.5) given[36] <- NA
  }
  list(x = x, xreg = cbind(given, extra$input), given = given, extra = extra)
}

# Data, with their `kind` of model, its `lambda` and a function `make(x, xreg)` that fits it.
draw_scenario <- function(seed) {
  set.seed(seed)
  kind <- c("fit", "fit", "average", "trend")[seed %% 4 + 1]
  method <- if (kind == "fit") sample(c("ml", "ml", "reml", "css", "burg", "least-squares"), 1) else "ml"
  closed_form <- method %in% c("burg", "least-squares")
  data <- draw_data(kind, method)
  lambda <- sample(list(NULL, 0, 0.5, -0.5), 1)[[1]]
  arguments <- c(draw_orders(kind, closed_form), list(lambda = lambda, effects = data$extra$effects, method = method))
  if (arguments$order[2] + sum(vapply(arguments$seasonal, `[`, 0, 2)) == 1) arguments$constant <- stats::runif(1) < 0.5
  if (all(!closed_form, arguments$order[1] > 0, stats::runif(1) < 0.4)) arguments$fixed <- c(ar1 = 0.3)
  make <- function(x, xreg) {
    suppressWarnings(switch(kind,
      fit = do.call(fit_arima, c(list(x, xreg = xreg), arguments)),
      average = average_arima(
        x, xreg = xreg, lambda = lambda, effects = arguments$effects, max_order = 1, outliers = FALSE
      ),
      trend = fit_trend_arma(x, arguments$order[-2], trend = "linear", period = 4, lambda = lambda)
    ))
  }
  c(data, list(kind = kind, lambda = lambda, make = make))
}

to_scale <- function(x, lambda) if (is.null(lambda)) x else if (lambda == 0) log(x) else (x^lambda - 1) / lambda

from_scale <- function(z, lambda) if (is.null(lambda)) z else if (lambda == 0) exp(z) else (1 + lambda * z)^(1 / lambda)

# Everything but a member's ARIMA noise, at all the scenario's times.
dense_signal <- function(scenario, member) {
  t <- seq_along(scenario$x)
  coef <- member$coef[seq_along(member$coef) > sum(member$orders$p, member$orders$q)]
  terms <- cbind(
    matrix(0, length(t), 0), list(mean = 1, drift = t)[[member$constant]], scenario$given, scenario$extra$columns
  )
  signal <- drop(terms %*% coef[seq_len(ncol(terms))])
  if (scenario$kind == "trend") {
    frame <- data.frame(y = to_scale(scenario$x, scenario$lambda), t = t, season = factor(t %% 4))
    signal <- signal + unname(stats::predict(stats::lm(y ~ t + season, frame[seq_len(scenario_length), ]), frame))
  }
  if (is.null(scenario$extra$response)) {
    signal
  } else {
    signal + scenario$extra$response(utils::tail(coef, scenario$extra$count))
  }
}

# The mean and variance of every value on the model's scale, given the observations up to `origin`.
dense_mixture <- function(scenario, model, origin) {
  members <- model$members %||% list(if (scenario$kind == "trend") model$arma else model)
  parts <- lapply(members, function(member) {
    signal <- dense_signal(scenario, member)
    noise <- replace(to_scale(scenario$x, scenario$lambda) - signal, -seq_len(origin), NA)
    dense <- dense_noise(noise, member$coef, member$orders) # nolint: object_usage_linter. Another helper.
    list(mean = signal + dense$mean, variance = member$sigma2 * dense$variance, loglik = dense$loglik)
  })
  weights <- model$weights %||% 1
  means <- sapply(parts, `[[`, "mean")
  mean <- drop(means %*% weights)
  list(
    mean = mean, variance = drop((sapply(parts, `[[`, "variance") + (means - mean)^2) %*% weights),
    loglik = parts[[1]]$loglik
  )
}
