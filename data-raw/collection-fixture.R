# Writes a test fixture with a collection in the installed package's format, and what it then gave. Run it once for each
# new format version: the fixtures of released versions must never be rewritten.
library(boxjenkins)

set.seed(1)
sales <- data.frame(item = rep(c("a", "b"), each = 60), day = as.Date("2024-01-01") + 0:59, units = rpois(120, 3))
sales <- rbind(sales[sales$units > 0, ], data.frame(item = "c", day = as.Date("2024-02-29"), units = 2))
models <- fit_many(sales, max_order = 1, absent = 0)
rows <- data.frame(item = c("a", "c"), day = as.Date("2024-03-03"), units = 4)

path <- sprintf("tests/testthat/fixtures/collection-%d.rds", attr(models, "about")$format_version)
stopifnot("this version already has its fixture" = !file.exists(path))
saveRDS(list(
  models = models, forecast = as.data.frame(forecast(models, 3)), rows = rows,
  after = as.data.frame(forecast(append_data(models, rows), 1))[1:3]
), path, version = 2, compress = "xz")
