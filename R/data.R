#' Yearly sunspot numbers, 1700 to 2012
#'
#' The mean sunspot number of each year, with its cycle of about 11 years. `vignette("sunspots")` fits autoregressions
#' to its square root. These are version 1 numbers, from before the recalibration of 2015.
#'
#' @format A yearly `ts` of 313 values.
#' @source WDC-SILSO, Royal Observatory of Belgium, Brussels, as distributed with R 4.2: [datasets::sunspot.year] to
#'   1988, then yearly means of [datasets::sunspot.month], rounded to one decimal.
#' @examples
#' plot(sqrt(sunspot_numbers))
"sunspot_numbers"

#' Global temperature, 1850 to 2023
#'
#' The yearly mean temperature over land and ocean, in degrees Celsius above the mean of 1991 to 2020.
#'
#' @format A yearly `ts` of 174 values.
#' @source NOAA National Centers for Environmental Information, Climate at a Glance, in the vintage that ends in 2023:
#'   `gtemp_both` in the package astsa 2.5 by David Stoffer (GPL >= 2). NOAA revises past values.
#' @seealso [temperature_north]
#' @examples
#' plot(temperature_global)
"temperature_global"

#' Northern hemisphere temperature, 1850 to 2010
#'
#' The yearly mean temperature of the northern hemisphere as an *anomaly*: in degrees Celsius above the mean of some
#' reference years. `vignette("temperature")` models it.
#'
#' @format A yearly `ts` of 161 values.
#' @source P. D. Jones, D. E. Parker, T. J. Osborn and K. R. Briffa, Carbon Dioxide Information Analysis Center, in the
#'   vintage of August 2011: `case1502` in the package Sleuth3 1.0-6 (GPL >= 2), which accompanies F. L. Ramsey and
#'   D. W. Schafer (2013), *The Statistical Sleuth*, third edition.
#' @seealso [temperature_global]
#' @examples
#' plot(diff(temperature_north))
"temperature_north"

#' Fish recruitment, 1950 to 1987
#'
#' A monthly index of the number of new fish, from January 1950 to September 1987. Textbooks fit an AR(2) to it, as
#' `vignette("prediction")` does.
#'
#' @format A monthly `ts` of 453 values.
#' @source Roy Mendelssohn, Pacific Fisheries Environmental Laboratory, NOAA: `rec` in the package astsa 2.5 by David
#'   Stoffer (GPL >= 2).
#' @examples
#' plot(recruitment)
"recruitment"
