# The public holidays of a country, from the calendars and rules of the package timeDate.

# For each code, the names of functions of timeDate that give its holidays in some years. Those that start with
# "holiday" are the calendars of its main exchange, which know the weekdays that stand in for a holiday at a weekend.
country_holidays <- local({
  western <- c("NewYearsDay", "ChristmasDay")
  continental <- c(western, "EasterMonday", "LaborDay")
  list(
    CA = c("holidayTSX", western, "CACanadaDay"),
    CH = c("holidayZURICH", western),
    DE = c(continental, "GoodFriday", "Ascension", "PentecostMonday", "DEGermanUnity", "BoxingDay"),
    FR = c(
      continental, "FRFetDeLaVictoire1945", "Ascension", "PentecostMonday", "FRBastilleDay", "FRAssumptionVirginMary",
      "FRAllSaints", "FRArmisticeDay"
    ),
    GB = c("holidayLONDON", western),
    US = c("holidayNYSE", western, "USIndependenceDay")
  )
})

is_country_code <- function(dates) is.character(dates) && length(dates) == 1L && grepl("^ *[[:alpha:] .]+$", dates)

check_country <- function(code) {
  country <- sub("^UK$", "GB", toupper(trimws(code)))
  if (!country %in% names(country_holidays)) {
    abort(
      "argument", "The holidays of ", dQuote(code, FALSE), " are not known. Use one of the country codes ",
      enumerate(names(country_holidays), 20L), ", or give the dates."
    )
  }
  need_package("timeDate", "for the holidays of a country")
  country
}

holidays_of_country <- function(country, years) {
  need_package("timeDate", "for the holidays of a country")
  dates <- lapply(country_holidays[[country]], function(name) format(getExportedValue("timeDate", name)(years)))
  as.Date(unlist(dates))
}
