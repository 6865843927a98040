# Products that share one sharp season, each with `months` values up to September 2023.
product_season <- c(0.6, 0.6, 0.8, 0.9, 1, 1, 1, 1, 1, 1.1, 1.5, 2.5)

product_table <- function(months, seed = 1, season = product_season) {
  set.seed(seed)
  all_months <- seq(as.Date("2019-01-01"), by = "month", length.out = 57)
  do.call(rbind, lapply(seq_along(months), function(i) {
    at <- utils::tail(1:57, months[i])
    sales <- 100 * i * season[(at - 1) %% 12 + 1] * exp(stats::rnorm(length(at), sd = 0.04))
    data.frame(shop = sprintf("p%02d", i), date = all_months[at], sales = sales)
  }))
}

# Weekly sales that a promotion doubles. The first item is never promoted in its first `quiet` weeks.
promoted_table <- function(items = 8, weeks = 64, quiet = 60) {
  set.seed(2)
  table <- expand.grid(
    date = as.Date("2022-01-03") + 7 * seq_len(weeks), shop = letters[1:items], stringsAsFactors = FALSE
  )
  table$promo <- replace(
    stats::rbinom(nrow(table), 1, 0.2), seq_len(weeks), c(numeric(quiet), rep_len(1:0, weeks - quiet))
  )
  table$sales <- 100 * 2^table$promo * exp(stats::rnorm(nrow(table), sd = 0.05))
  table
}

# Days of a shop that is closed on Sundays, with a price.
closing_table <- function(shops = c("a", "b"), days = 140) {
  table <- expand.grid(date = as.Date("2022-01-03") + seq_len(days) - 1, shop = shops, stringsAsFactors = FALSE)
  table$price <- round(stats::runif(nrow(table), 3, 5), 1)
  table$sales <- (200 - 20 * table$price + stats::rnorm(nrow(table), sd = 5)) * (as.POSIXlt(table$date)$wday != 0)
  table
}
