# Series and models on which the tests and the benchmarks compare components() with X-13ARIMA-SEATS.

seats_cases <- function() {
  belts <- datasets::Seatbelts
  airline <- list(
    air = datasets::AirPassengers, co2 = datasets::co2, accidents = datasets::USAccDeaths, drivers = belts[, "drivers"],
    front = belts[, "front"], distance = belts[, "kms"], gas = datasets::UKgas, earnings = datasets::JohnsonJohnson,
    wine = forecast::wineind, wool = forecast::woolyrnq, australian_gas = forecast::gas, births = astsa::birth,
    jobless = astsa::unemp, production = astsa::prodn, hotels = astsa::hor, exports = seasonal::exp,
    imports = seasonal::imp, prices = seasonal::cpi, industry = seasonal::iip, unemployed = seasonal::unemp
  )
  case <- function(x, order = c(0, 1, 1)) list(x = log(x), order = order)
  c(lapply(airline, case), list(
    air_ar = case(airline$air, c(1, 1, 0)), gas_ma2 = case(airline$gas, c(0, 1, 2)),
    births_ar2 = case(airline$births, c(2, 1, 0)), wine_arma = case(airline$wine, c(1, 1, 1)),
    jobless_arma = case(airline$jobless, c(1, 1, 1))
  ))
}

seats_of <- function(case) {
  seasonal::seas(
    case$x,
    arima.model = c(case$order, 0, 1, 1), transform.function = "none", regression.aictest = NULL, outlier = NULL
  )
}

# X-13 writes MA coefficients with the other sign.
fit_like_seats <- function(case, peer) {
  coef <- stats::coef(peer)
  fit_arima(case$x, case$order, c(0, 1, 1), fixed = unname(coef * ifelse(startsWith(names(coef), "MA"), -1, 1)))
}

# The largest differences, in standard deviations of the series' changes.
seats_gaps <- function(parts, peer) {
  stopifnot(length(seasonal::final(peer)) == nrow(parts))
  unit <- stats::sd(diff(parts$observed))
  c(
    adjusted = max(abs(parts$adjusted - seasonal::final(peer))), trend = max(abs(parts$trend - seasonal::trend(peer)))
  ) / unit
}
