# How often exactly the planted times are flagged in airline series of 120 months, with innovations of deviation 1.
# Both tools are given the true orders. tsoutliers is slow, so it sees only the first few series, and it is
# stopped after 5 seconds on one, which counts as a miss.
function(tools, paths = 200, peer_paths = 5) {
  t <- 1:120
  case <- function(times, sizes, effect = replace(0 * t, times, sizes)) list(times = times, effect = effect)
  cases <- list(
    "None" = case(integer(), 0),
    "One value, 4" = case(60, 4),
    "One value, 6" = case(60, 6),
    "Level shift, 5" = case(60, effect = 5 * (t >= 60)),
    "Temporary change, 6" = case(60, effect = 6 * (t >= 60) * 0.7^(t - 60)),
    "Shift of 6, undone" = case(c(50, 70), effect = 6 * (t %in% 50:69)),
    "Same month twice, 6" = case(c(60, 72), 6),
    "Collapse of four months" = case(111:114, c(-25, -80, -60, -20)),
    "Collapse at the end" = case(117:120, c(-25, -80, -60, -20)),
    "Twelve values, 10,000" = case(c(4, 17, 23, 35, 36, 52, 61, 70, 83, 95, 104, 118), 1e4)
  )
  clean <- simulate(arima_model(ma = -0.4, sma = -0.6, d = 1, D = 1, period = 12), 120, seed = 3, paths = paths)
  ours <- function(y) find_outliers(fit_arima(y, c(0, 1, 1), c(0, 1, 1)))$outliers$index
  peer <- function(y) {
    setTimeLimit(cpu = 5, transient = TRUE)
    on.exit(setTimeLimit())
    orders <- list(order = c(0, 1, 1), seasonal = list(order = c(0, 1, 1)))
    tryCatch(tsoutliers::tso(y, tsmethod = "arima", args.tsmethod = orders)$outliers$ind, error = function(error) NA)
  }
  score <- function(name, find, case, count) {
    seconds <- system.time(right <- vapply(seq_len(count), function(i) {
      setequal(suppressWarnings(find(ts(clean[, i] + case$effect, frequency = 12))), case$times)
    }, NA))[["user.self"]]
    cells <- list(paste(sum(right), "of", count), tools$duration(seconds / count))
    stats::setNames(cells, paste0(name, c("", ", time")))
  }
  has_peer <- tools$installed("tsoutliers")
  if (!has_peer) message("Skipped: tsoutliers is not installed.")
  tools$tabulate_rows(cases, "Planted", function(case) {
    c(score("boxjenkins", ours, case, paths), if (has_peer) score("tsoutliers", peer, case, peer_paths))
  })
}
