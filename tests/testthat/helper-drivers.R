# Demand that rises on both sides of 18 degrees, and with yesterday's heat. `truth` is without the noise, of sd 4.
weather <- function(n = 560) {
  set.seed(1)
  day <- as.Date("2021-03-01") + seq_len(n) - 1
  heat <- 17 + 6 * sinpi(2 * seq_len(n) / 365.25) + c(stats::arima.sim(list(ar = 0.4), n, sd = 4))
  truth <- 300 + 5 * pmax(18 - heat, 0) + 10 * pmax(heat - 18, 0) + 3 * c(heat[1], heat[-n])
  data.frame(day, heat, kind = ifelse(seq_len(n) %% 7 < 2, "rest", "work"), truth, demand = truth + rnorm(n, sd = 4))
}

# Sales that follow orders three months later, with noise of sd 0.5.
orders_and_sales <- function(n = 150) {
  set.seed(2)
  orders <- 80 + cumsum(rnorm(n + 3))
  month <- seq(as.Date("2008-01-01"), by = "month", length.out = n)
  data.frame(month, orders = orders[3 + seq_len(n)], sales = 2 * orders[seq_len(n)] + rnorm(n, sd = 0.5))
}

# Weekly units with a price elasticity of -2, and noise of 5%.
priced_weeks <- function(n = 130, seed = 3) {
  set.seed(seed)
  price <- sample(c(5, 5, 5, 5, 4.5, 4), n, TRUE)
  week <- as.Date("2022-01-03") + 7 * (seq_len(n) - 1)
  data.frame(week, price, units = 200 * (price / 5)^-2 * exp(rnorm(n, sd = 0.05)))
}

role_weights <- function(average) {
  weights <- vapply(average$views, function(view) mean(view$weight), 0)
  vapply(c("as_given", "without", "with"), function(role) sum(weights[joined_field(average$views, "role") == role]), 0)
}

regression_in <- function(average) average$families[[length(average$families)]]$regression

# The core's regression of a series without cycles.
choose_for <- function(y, drivers, ends = NULL, cycles = NULL) {
  cpp_choose_regression(y, drivers, logical(ncol(drivers)), cycles, NULL, ends, asNamespace("boxjenkins")$tuning_values)
}
