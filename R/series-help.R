#' The data that boxjenkins accepts
#'
#' Every function that takes a series reads it in the same way. What cannot be read with certainty gives an error
#' that names the cause and the rows; see [boxjenkins-conditions].
#'
#' @section Containers:
#' | Input | Times |
#' |---|---|
#' | Numeric vector, one-column matrix or data frame | 1, 2, 3, ... |
#' | `ts` | Its own |
#' | `zoo`, `xts`, `tsibble` with one series | Its index |
#' | Data frame of times and values | The column of dates, else one named like `year`, else the evenly spaced one |
#' | Data frame of `year`, `month` (and `day`), `quarter` or `week`, and values | Those columns together |
#' | The same, or a date, with `hour` (and `minute`) or a time of day | Those columns together |
#' | Data frame with a row for each year and a column for each month or quarter | The rows and columns |
#'
#' Rows may be unsorted. Empty rows and columns, flags, labels, row numbers and coarser times beside one column of
#' values are dropped, and results take that column's name. A time without a row becomes `NA`, with a message. A row
#' with a time and `NA` keeps its place. Duplicate or unevenly spaced times are errors, with two exceptions that give a
#' message: the hour that repeats when clocks go back counts once, and weekly dates may be moved by a holiday.
#'
#' @section Times:
#' | Form | Examples |
#' |---|---|
#' | Classes | `Date`, `POSIXct`, `yearmon`, `yearqtr`, and tsibble's `yearmonth`, `yearquarter`, `yearweek` |
#' | Numbers | `2020`, `2020.083`, `202001`, `20200131`, `2020013114`, or any evenly spaced numbers |
#' | Serial numbers | A spreadsheet's days in a column named like `date`; Unix seconds or milliseconds |
#' | Days as text | `2020-01-31`, `2020/1/31`, `31/01/2020`, `01/31/2020`, `31.01.2020`, `31 Jan 2020` |
#' | Periods as text | `2020-01`, `Jan 2020`, `Jan-20`, `2020M01`, `2020 Q1`, `Q1 2020`, `2020-W05` |
#' | Clock times as text | `2020-01-31 14:30`, `1/31/2020 2:30 PM`, `2020-01-31T14:30:00+01:00` |
#'
#' Month names are English in every locale. Clock times without an offset are in UTC. Two-digit years form one run
#' that ends at most ten years from now. Dates such as `01/02/2020` are accepted if only one order of day and month
#' is valid, or only one gives a regular series. Weeks are ISO ones, or epidemiological ones from Sunday if only those
#' explain a week 53.
#'
#' | Spacing | Period |
#' |---|---|
#' | Year, quarter, month (any fixed day, or month ends) | 1, 4, 12 |
#' | Week | 52 |
#' | Day | 7 |
#' | Working day, with holidays as `NA` | 5, or 6 for a six-day week |
#' | Hour, half hour, down to a minute | The number in a day: 24, 48, ..., 1440 |
#' | Second | 60 |
#'
#' The argument `period` overrides it. A fractional period is rounded, with a message.
#'
#' @section Values:
#' `NA` and `NaN` are missing, and `Inf` is an error. Text and factors are read as numbers, with a decimal point or
#' comma, thousands marks, and one currency or percent sign (`5%` is 5). Words such as `n/a` or `***` are missing,
#' with a message. So, in a data frame, are codes such as -999 or 9999 that lie far outside the other values. `1.030`
#' beside `980` is read as 1030. If the commas could mark either thousands or decimals, as in `1,234` alone, that is an
#' error.
#'
#' @section Regressors:
#' `xreg` takes the same containers, with any number of columns.
#'
#' | Case | Treatment |
#' |---|---|
#' | Logical column | 0 and 1 |
#' | Factor, or text that is not numbers or dates | A dummy for each level but the first |
#' | Column of dates | The times of the rows. A column of years is a regressor |
#' | Series and regressors both have times | Aligned by time; a period without a row counts as missing |
#' | Otherwise | Row by row, one row for each period |
#' | Future regressors | Matched by name if they have names, else by position; by time if they have times |
#'
#' @examples
#' deaths <- data.frame(month = paste(month.abb, rep(1973:1978, each = 12)), deaths = c(USAccDeaths))
#' fit_arima(deaths, order = c(0, 1, 1), seasonal = c(0, 1, 1))
#' @name boxjenkins-input
NULL
