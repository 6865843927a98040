# Which values a forecast of totals adds up, and the series of past totals that it continues.
#
# A `rule` numbers the totals. It has `number(at)`, the total to which each position of the series belongs;
# `series(values, first)`, a series of totals from that number on; and a `label` for people.

calendar_totals <- c(day = "daily", week = "weekly", month = "monthly", quarter = "quarterly", year = "yearly")

check_total <- function(total) {
  if (is.numeric(total)) {
    return(check_count(total, "total", 1L, limits$horizon))
  }
  choices <- c(names(calendar_totals), "all")
  at <- if (is.character(total) && length(total) == 1L) pmatch(sub("s$", "", tolower(total)), choices)
  if (!isTRUE(at > 0L)) {
    abort_argument("total", paste0("one of ", toString(dQuote(choices, FALSE)), ", or a number of periods"), total)
  }
  choices[at]
}

# The times that are never observed, such as the nights between opening hours, add nothing to a total.
series_to_add_up <- function(object) {
  series <- series_of(object)
  if (length(object[["zeros"]]$closed$absent) > 0L) {
    ensemble <- as_ensemble(object)
    absent <- on_user_times(is_absent(ensemble$zeros, seq_along(ensemble$series$values)) + 0, ensemble, TRUE)
    series$values[which(absent == 1)] <- 0
  }
  series
}

total_rule <- function(total, series, h) {
  if (is.numeric(total) || total == "all") {
    return(block_rule(if (is.numeric(total)) total else h, series))
  }
  calendar <- calendar_for(series, paste0("`total = \"", total, "\"`"), "Give `total` a number of periods")
  if (calendar$unit == "weekday" && total == "day") block_rule(1L, series) else calendar_rule(total, calendar, series)
}

# Totals of `size` periods each, of which number 0 starts at the first lead.
block_rule <- function(size, series) {
  n <- length(series$values)
  list(
    label = paste0("totals of ", series$name, " over ", counted(size, "period")),
    number = function(at) (at - n - 1) %/% size,
    series = function(values, first) {
      from <- n + 1 + first * size
      tsp <- attr(series$values, "tsp")
      calendar <- series$calendar
      if (!is.null(calendar)) {
        calendar[c("origin", "step")] <- list(calendar$origin + (from - 1) * calendar$step, size * calendar$step)
      }
      list(values = new_ts(values, tsp[1L] + (from - 1) / tsp[3L], tsp[3L] / size), calendar = calendar)
    }
  )
}

calendar_rule <- function(unit, calendar, series) {
  step <- span_units[[unit]]
  by_months <- names(step) == "months"
  before <- if (unit == "week") 3 else 0 # day 0 is a Thursday
  if (by_months) before <- (1 - first_month_of_years(series, calendar)) %% step[[1L]]
  number_of_day <- function(days) unname(((if (by_months) month_of(days) else days) + before) %/% step)
  uneven <- calendar$unit == "period" # its periods count where their middles lie
  check_total_spans_period(unit, calendar)
  list(
    label = paste(calendar_totals[[unit]], "totals of", series$name),
    number = function(at) {
      days <- days_covered(calendar, at)
      number_of_day(if (uneven) (days$first + days$last) %/% 2 else days$first)
    },
    straddles = function(at) !uneven && any(do.call(`!=`, lapply(unname(days_covered(calendar, at)), number_of_day))),
    series = function(values, first) {
      dates <- list(unit = if (by_months) "month" else "day", step = step[[1L]], origin = first * step[[1L]] - before)
      if (by_months) dates[c("day", "loose")] <- list(1, FALSE)
      times <- date_scale(dates)
      list(values = new_ts(values, times$start, times$frequency), calendar = if (!is.null(series$calendar)) dates)
    }
  )
}

first_month_of_years <- function(series, calendar) {
  series$reading$year_start %||% if (is.null(calendar$plan)) 1 else first_month_of(calendar$plan)
}

check_total_spans_period <- function(unit, calendar) {
  days_in <- c(second = 1 / 86400, wall = 1 / 86400, day = 1, weekday = 1, month = 28, days = 1, months = 28)
  if (calendar$unit == "period") days_in[["period"]] <- 336 / periods_in_year(calendar$plan)
  step <- span_units[[unit]]
  if (calendar$step * days_in[[calendar$unit]] > step * days_in[[names(step)]] + 1e-9) {
    abort("argument", "`total = \"", unit, "\"` is shorter than one period of the series. Use a longer one.")
  }
}

# The first horizon from `h` on that completes a total.
completing_horizon <- function(rule, n, h) {
  reach <- 1
  while (rule$number(n + h + reach) == rule$number(n + h)) reach <- 2 * reach
  as.integer(h + sum(rule$number(n + h + seq_len(reach)) == rule$number(n + h)))
}

# The totals that `h` leads complete:
#   groups    The total to which each of the first leads belongs, from 1.
#   observed  What has been observed of each. Only the first can be under way, with `seen` periods.
#   series    The past totals.
totals_of <- function(rule, series, h) {
  n <- length(series$values)
  numbers <- rule$number(0:(n + h + 1L))
  past <- numbers[1L + seq_len(n)]
  future <- numbers[n + 1L + seq_len(h)]
  complete <- future != numbers[n + h + 2L]
  report_incomplete_total(complete, rule, series)
  if (!is.null(rule$straddles) && rule$straddles(n + seq_len(h))) {
    inform("time", "Some periods lie in two totals. Each counts whole in the total in which it starts.")
  }
  under_way <- as.double(series$values)[past == future[1L]]
  if (anyNA(under_way) || numbers[1L] == future[1L]) {
    warn("forecast", "Some values of the total that is under way are missing or precede the series. They count as 0.")
  }
  groups <- as.integer(future[complete] - future[1L] + 1)
  list(
    groups = groups, observed = c(sum(under_way, na.rm = TRUE), numeric(max(groups) - 1L)), seen = length(under_way),
    series = past_totals(rule, series, past, past != numbers[1L] & past != future[1L], future[1L])
  )
}

report_incomplete_total <- function(complete, rule, series) {
  if (all(complete)) {
    return(invisible())
  }
  n <- length(series$values)
  h <- length(complete)
  remedy <- paste0("`h = ", completing_horizon(rule, n, h), "` would complete it.")
  if (!any(complete)) abort("argument", "The horizon of ", counted(h, "period"), " completes no total. ", remedy)
  covered <- describe_span(series, n + sum(complete) + 1, n + h)
  inform("time", "The last total is left out, since the horizon covers only ", covered, " of it. ", remedy)
}

# A total with a missing value is missing. So is the one before the first forecast, if the series completes none.
past_totals <- function(rule, series, numbers, complete, following) {
  sums <- if (any(complete)) as.double(rowsum(as.double(series$values)[complete], numbers[complete])) else NA_real_
  c(rule$series(sums, following - length(sums)), list(name = rule$label))
}

horizon_for_totals <- function(h, total, series) {
  if (is.null(total)) h else completing_horizon(total_rule(total, series, h), length(series$values), h)
}
