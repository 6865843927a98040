#' Yearly sunspot numbers, 1700 to 2012
#'
#' The mean sunspot number of each year, with its cycle of about 11 years. Its square root is a classic example of
#' an AR(2) process. These are version 1 numbers, from before the recalibration of 2015.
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
#' The yearly mean temperature anomaly of the northern hemisphere, in degrees Celsius.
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
#' A monthly index of the number of new fish, from January 1950 to September 1987. It is a classic example of an
#' AR(2) process.
#'
#' @format A monthly `ts` of 453 values.
#' @source Roy Mendelssohn, Pacific Fisheries Environmental Laboratory, NOAA: `rec` in the package astsa 2.5 by David
#'   Stoffer (GPL >= 2).
#' @examples
#' plot(recruitment)
"recruitment"
