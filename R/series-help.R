#' The data that boxjenkins accepts
#'
#' A series is a list of values at evenly spaced times. Every function that takes one reads it in the same way, so you
#' can mostly pass a table just as `read.csv()` or a spreadsheet reader returned it. Where the package has to choose
#' between two meanings, a message says which it took. Where it cannot choose, an error names the cause and the rows;
#' see [boxjenkins-conditions].
#'
#' @section Forms of data:
#' | Form | Where the times come from |
#' |---|---|
#' | Numeric vector, or a matrix or data frame of one column | The values are numbered 1, 2, 3, ... |
#' | `ts`, R's class for a series | Its start and frequency |
#' | `zoo`, `xts` or `tsibble` with one series | Its index |
#' | Data frame of times and values | The column of dates; else one named like `year`; else one of even steps |
#' | Data frame with a year and a month (and day), quarter or week | Those columns together, under any headings |
#' | Data frame with a day, and `hour` (and `minute`) or a time of day | Those columns together |
#' | Data frame or matrix with a row for each year and a column for each month or quarter | The rows and columns |
#' | The same turned round, or a single row with a column for each time | The rows and the headings |
#' | Data frame with the start and the end of each period | The start |
#'
#' Rows may come in any order. Beside a single column of values, columns of notes, labels or row numbers are ignored,
#' and so is a row of totals. A time that has no row counts as a missing value, with a message. Two rows for one time
#' are an error, and so are irregular steps, but a weekly date may be a few days off, as when a holiday moves it.
#'
#' @section Times:
#' | Form | Examples |
#' |---|---|
#' | Classes | `Date`, `POSIXct`, `yearmon`, `yearqtr`, and tsibble's `yearmonth`, `yearquarter`, `yearweek` |
#' | Numbers | `2020`, `2020.083`, `202001`, `20200131`, `2020013114`, or any evenly spaced numbers |
#' | Counts of days or seconds | A spreadsheet's `43861` in a column named like `date`; Unix seconds or milliseconds |
#' | Days as text | `2020-01-31`, `2020/1/31`, `31/01/2020`, `01/31/2020`, `31.01.2020`, `31 Jan 2020` |
#' | Months, quarters and weeks as text | `2020-01`, `Jan 2020`, `Jan-20`, `2020M01`, `2020 Q1`, `Q1 2020`, `2020-W05` |
#' | Clock times as text | `2020-01-31 14:30`, `1/31/2020 2:30 PM`, `2020-01-31T14:30:00+01:00` |
#'
#' A year may be written in its first row alone, as in a pivot table. Months across the columns may have names, or
#' numbers such as `01` or `M01`. In [forecast_many()], `1` to `12` or `m1` to `m12` are twelve yearly series if each
#' year has one row.
#'
#' Month names must be English. Years of two digits are taken to end at most ten years from now. `01/02/2020` could be 1
#' February or 2 January, so such dates are accepted only if just one of those orders makes them all valid, or evenly
#' spaced.
#'
#' The spacing of the times gives the seasonal period, which is the number of values in one cycle. The argument `period`
#' of a model overrides it.
#'
#' | Spacing | Seasonal period |
#' |---|---|
#' | Year, quarter, month | 1 (no seasons), 4, 12 |
#' | Week | 52 |
#' | Day | 7 |
#' | Working day, with holidays as missing values | 5, or 6 for a six-day week |
#' | Hour, half hour, and so on down to a minute | The number in a day: 24, 48, ..., 1440 |
#' | Second | 60 |
#'
#' @section Fiscal years:
#' A year may start in any month, as when the columns run from April to March. Its label must then say which years it
#' spans. Totals by year or by quarter follow it.
#'
#' | The year is given as | It is read as |
#' |---|---|
#' | `2019/20`, `2019-20` or `2019-2020` | Starting in 2019 |
#' | `2020`, in a column named like `year_starting` or `year_ending` | Starting or ending in 2020 |
#' | `FY2020`, or `2020` in a column named like `fiscal_year` | Ending in 2020, if it starts in July or later |
#' | Otherwise | An error, since it could be either |
#'
#' The order of the months shows where the year starts. Numbered quarters do not show that, so give them as dates, or as
#' tsibble's `yearquarter` with its `fiscal_start`.
#'
#' @section Uneven periods:
#' Dates may follow a pattern within the year whose steps are not all alike. A message says how they were read.
#'
#' | Pattern | Seasonal period |
#' |---|---|
#' | Half months, ten-day periods, or any other days that come each month or each year | 24, 36, or their number |
#' | Steps that start again each year, such as 16 days from 1 January | Their number, such as 23 |
#' | Retail months of 4, 4 and 5 weeks in any order, or 13 periods of 4 weeks | 12 or 13 |
#'
#' A 53rd week is foreseen only if the data have had one. [auto_arima()] and [average_arima()] test whether the values
#' follow the length of each period. Give [fit_arima()] `effect_trading_days("none")` for that. Name the column of dates
#' as for weeks to say whether they start or end their periods.
#'
#' @section Weeks:
#' A week is taken to start on its date. If your weeks are dated by their last day, name the column of dates
#' `week_ending`, or anything else with the word "end", "ended" or "ending". This decides in which row a holiday or
#' another [effect][effect_cycle] falls. Where it matters and the name does not say, a message reminds you. A name such
#' as `week_starting` turns that message off.
#'
#' Numbered weeks are ISO weeks: they start on Monday, and week 1 has 4 January. If the data have a week 53 that only
#' the Sunday-to-Saturday weeks of epidemiologists have, they are taken to be those.
#'
#' @section Time zones:
#' | Clock times given as | Zone of the series |
#' |---|---|
#' | `POSIXct` | Its zone. If that is the computer's own, the model keeps it when it is opened elsewhere |
#' | Text with an offset from UTC, such as `+01:00` | That offset |
#' | Text whose offsets change with summer time | A zone whose clocks changed at the same times |
#' | Text without an offset, or a day and a time of day | None. The times are held as UTC, which has no summer time |
#'
#' When clocks go back in autumn, one hour occurs twice. If the times have no zone, only its first occurrence is used,
#' with a message. If regressors or new rows have a zone and the series has none, or the other way round, they are
#' matched by what the clock shows, again with a message. [auto_arima()] and [average_arima()] keep a daily pattern on
#' the local clock when summer time starts or ends. [fit_arima()] counts the hours that have passed.
#' @section Values:
#' `NA` and `NaN` are missing values, and `Inf` is an error. Text and factors are read as numbers. They may have a
#' decimal point or comma, marks between thousands, and one currency or percent sign (`5%` is 5). `1.030` or `1,030`
#' beside `980` is read as 1030. If nothing shows whether the comma in `1,234` marks thousands or decimals, that is an
#' error.
#'
#' Entries such as `n/a`, `---` or `***` count as missing, with a message. In a data frame, so do codes such as -999 or
#' 9999 that lie far outside the other values.
#'
#' @section Regressors:
#' Regressors are other variables that help to explain the series. The argument `xreg` takes them in the forms above,
#' with a column for each.
#'
#' | Case | Treatment |
#' |---|---|
#' | Logical column | 0 and 1 |
#' | Factor, or text that is not numbers or dates | A column of 0 and 1 for each category but the first |
#' | Column of dates | It gives the times of the rows. A column of years stays a regressor |
#' | The series and the regressors both have times | Matched by time. A value whose time has no row counts as missing |
#' | One of them has no times | Matched row by row |
#' | Future regressors, for a forecast | Columns are matched by name, or in order if they have no names |
#'
#' @section Later data:
#' A model remembers how its data were read: which columns held the times and the values, the decimal mark, the codes
#' for missing values, the order of day and month, and how weeks are dated. New rows, future regressors and the actual
#' values that a forecast is scored on are read in the same way, even if they come one at a time. So after `1.030` was
#' 1030, `1.040` is 1040.
#'
#' A new value that is far from what the model expects gets a message, and so does a new value of a regressor that is
#' far outside its past range. Both are used as they are.
#' @examples
#' deaths <- data.frame(month = paste(month.abb, rep(1973:1978, each = 12)), deaths = c(USAccDeaths))
#' fit_arima(deaths, order = c(0, 1, 1), seasonal = c(0, 1, 1))
#' @name boxjenkins-input
NULL
