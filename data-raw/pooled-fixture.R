# Writes a test fixture with a pooled collection that has been moved on, and what it then gave. Run it once for each new
# format version: the fixtures of released versions must never be rewritten.
library(boxjenkins)

set.seed(1)
sales <- expand.grid(month = seq(as.Date("2021-01-01"), by = "month", length.out = 40), item = letters[1:10])
sales$promo <- rbinom(400, 1, 0.2) * (sales$item != "a")
sales$units <- 100 * (1 + 0.3 * sinpi(1:40 / 6)) * 1.5^sales$promo * exp(rnorm(400, sd = 0.05))
month <- rep(1:40, 10)
models <- fit_many(sales[month <= 36, ], key = "item", formula = units ~ promo, pool = TRUE, max_order = 1)[1:2]
rows <- sales[month == 37 & sales$item %in% c("a", "b"), ]
models <- append_data(models, transform(rows, units = c(units[1], 0)))
ahead <- transform(sales[month > 37, ], promo = 1)

path <- sprintf("tests/testthat/fixtures/pooled-%d.rds", attr(models, "about")$format_version)
stopifnot("this version already has its fixture" = !file.exists(path))
saveRDS(list(
  models = models, ahead = ahead, forecast = as.data.frame(forecast(models, 3, ahead)), rows = rows,
  corrected = as.data.frame(forecast(append_data(models, rows), 3, ahead))
), path, version = 2, compress = "xz")
