# The series and orders that the sections share.

job <- function(x, order, seasonal = c(0, 0, 0), xreg = NULL) {
  list(x = x, order = order, seasonal = seasonal, xreg = xreg)
}

long_series <- function(n) simulate(arima_model(c(0.6, -0.3), c(0.3, 0.2)), n, seed = 1)

seasonal_series <- function(period, n) simulate(arima_model(0.5, 0.2, sma = -0.6, D = 1, period = period), n, seed = 1)

with_gaps <- function(x, share) {
  set.seed(1)
  replace(x, sample(length(x), round(share * length(x))), NA)
}

jobs <- list(
  "ARMA(1,1), n = 200" = job(simulate(arima_model(0.6, 0.3), 200, seed = 1), c(1, 0, 1)),
  "AR(9), sunspots" = job(sqrt(sunspot.year), c(9, 0, 0)),
  "ARMA(2,2), n = 100,000" = job(long_series(1e5), c(2, 0, 2)),
  "Airline" = job(log(AirPassengers), c(0, 1, 1), c(0, 1, 1)),
  "co2, (1,1,1)(1,1,1)12" = job(co2, c(1, 1, 1), c(1, 1, 1)),
  "(1,0,1)(0,1,1)52, n = 416" = job(seasonal_series(52, 416), c(1, 0, 1), c(0, 1, 1))
)

fit_ours <- function(job, starts = NULL) fit_arima(job$x, job$order, job$seasonal, xreg = job$xreg, starts = starts)

fit_stats <- function(job) stats::arima(job$x, job$order, job$seasonal, xreg = job$xreg)

# The M3 competition's series, from the file that M3_FILE names or from the Mcomp package. NULL without either.
load_m3 <- function() {
  if (nzchar(Sys.getenv("M3_FILE"))) {
    return(unclass(get(load(Sys.getenv("M3_FILE")))))
  }
  if (requireNamespace("Mcomp", quietly = TRUE)) unclass(getExportedValue("Mcomp", "M3"))
}

# A meter's `n` readings, `step` seconds apart: a `cycle` that is weaker at weekends, a year, and autoregressive noise.
readings <- function(n, step = 3600, cycle = 24) {
  time <- as.POSIXct("2015-01-01", "UTC") + step * seq_len(n)
  weekend <- as.POSIXlt(time)$wday %in% c(0, 6)
  pattern <- 20 * sinpi(2 * seq_len(n) / cycle) * (1 - 0.5 * weekend) + 10 * sinpi(2 * seq_len(n) * step / 31557600)
  noise <- c(arima.sim(list(ar = 0.6), n, sd = 2))
  data.frame(time = if (step < 86400) time else as.Date(time), y = 100 + pattern + noise)
}

# So many of M3's monthly series, repeated as often as that takes.
monthly_series <- function(m3, count) {
  monthly <- lapply(Filter(function(one) frequency(one$x) == 12, m3), `[[`, "x")
  unname(monthly[rep_len(seq_along(monthly), count)])
}
