# Calendars whose steps are not all alike, such as half months, ten-day periods and retail months of 4, 4 and 5 weeks.
#
# Their `plan` gives the dates of the periods within a year. The date of period j is `offset[j]` days after an anchor:
#   month, day  The anchor is that day of that month, where months count from 0 and day 31 is the last.
#   weekday     If there is one, the anchor moves on to the first such day. That gives some years a 53rd week.
#   epoch       Or else years have 364 days, and this is the anchor of the year 1970.
# Tick y * (periods in a year) + j - 1 is period j of the year y.

periods_in_year <- function(plan) length(plan$offset)

period_days <- function(ticks, plan) {
  year <- ticks %/% periods_in_year(plan)
  j <- ticks %% periods_in_year(plan) + 1
  anchor_days(year, plan$month[j], plan$day[j], plan) + plan$offset[j]
}

anchor_days <- function(year, month, day, plan) {
  if (!is.null(plan$epoch)) {
    return(plan$epoch + 364 * (year - 1970))
  }
  days <- pmin.int(month_start(12 * year + month) + day - 1, month_start(12 * year + month + 1) - 1)
  if (is.null(plan$weekday)) days else days + (plan$weekday - weekday_of(days)) %% 7
}

# The tick of the last date that is not after each day.
period_ticks <- function(days, plan) {
  years <- if (is.null(plan$epoch)) year_of(days) else 1970 + (days - plan$epoch) %/% 364
  years <- sort(unique(c(outer(unique(years), -2:1, `+`))))
  ticks <- c(outer(seq_len(periods_in_year(plan)) - 1, periods_in_year(plan) * years, `+`))
  ticks[findInterval(days, period_days(ticks, plan))]
}

# A plan needs so many dates in all, and so many for each number that it takes from them. They must cover this much of
# its periods. Irregular dates do not do that by chance.
plan_evidence <- c(dates = 8, each = 2, cover = 0.8)

# The grid of the simplest plan that gives these increasing days; NULL if none does.
period_grid <- function(days) {
  if (length(days) < plan_evidence[["dates"]] || stats::median(gaps_between(days)) < 3) {
    return(NULL)
  }
  plans <- c(plans_by_month(days), plans_by_restart(days), plans_by_week(days))
  plan <- Find(function(plan) explains_days(plan, days), plans[order(joined_field(plans, "size"))])
  if (!is.null(plan)) {
    ticks <- period_ticks(days, plan)
    calendar <- list(unit = "period", step = 1, origin = ticks[1L], plan = plan[names(plan) != "size"])
    list(at = ticks - ticks[1L] + 1, calendar = calendar)
  }
}

# A plan that lists each date of the year must have seen each again, or a typing error would become a period.
explains_days <- function(plan, days) {
  if (plan_evidence[["each"]] * plan$size > length(days)) {
    return(FALSE)
  }
  ticks <- period_ticks(days, plan)
  count <- periods_in_year(plan)
  all(period_days(ticks, plan) == days) && length(days) >= plan_evidence[["cover"]] * (diff(range(ticks)) + 1) &&
    (plan$size < count || min(tabulate(ticks %% count + 1, count)) >= plan_evidence[["each"]])
}

# `size` counts the numbers that a plan takes from the data.
new_plan_of_periods <- function(size, month = 0, day = 1, offset = 0, ...) {
  count <- max(lengths(list(month, day, offset)))
  list(size = size, month = rep_len(month, count), day = rep_len(day, count), offset = rep_len(offset, count), ...)
}

# Plans with the same days in every month, or in every year.
plans_by_month <- function(days) {
  months <- month_of(days)
  day <- days - month_start(months) + 1
  ends <- days == day_in_month(months, 31)
  late <- if (all(ends[day >= 28])) 31 else max(day)
  monthly <- sort(unique(replace(day, ends, late)))
  yearly <- sort(unique(32 * (months %% 12) + replace(day, ends & months %% 12 == 1, 31)))
  list(
    new_plan_of_periods(length(monthly), rep(0:11, each = length(monthly)), monthly),
    new_plan_of_periods(length(yearly), yearly %/% 32, yearly %% 32)
  )
}

# Even steps that start again each year: on 1 January, or on a date that has more than once followed an odd step. The
# last period of a year is short, or takes up the days that are left.
plans_by_restart <- function(days) {
  gaps <- gaps_between(days)
  step <- gaps[which.max(tabulate(match(gaps, gaps)))]
  restarts <- days[-1L][gaps %% step != 0]
  dates <- 32 * (month_of(restarts) %% 12) + restarts - month_start(month_of(restarts)) + 1
  lapply(if (length(dates) > 0L) c(1, utils::head(dates[duplicated(dates)], 1L)), function(date) {
    anchor <- list(size = 2, month = date %/% 32, day = date %% 32)
    year <- period_ticks(days, do.call(new_plan_of_periods, anchor))
    offsets <- pmin.int(days - anchor_days(year, anchor$month, anchor$day, NULL), 364)
    do.call(new_plan_of_periods, c(anchor, list(offset = seq(min(offsets) %% step, max(offsets), step))))
  })
}

# Periods of whole weeks. A year with a 53rd week ends at a date that follows a longer step than usual.
plans_by_week <- function(days) {
  if (any(gaps_between(days) %% 7 != 0)) {
    return(NULL)
  }
  first <- days[which.min((days - month_start(12 * year_of(days))))]
  starts <- list(list(epoch = first - 364 * (year_of(first) - 1970)))
  for (start in days[-1L][gaps_between(days) > min(gaps_between(days))]) {
    starts <- c(starts, anchors_after_long_year(start))
  }
  unlist(lapply(unique(starts), function(start) {
    year <- period_ticks(days, do.call(new_plan_of_periods, c(size = 0, start)))
    offsets <- days - anchor_days(year, start$month, start$day, start)
    # The pattern may repeat within the year, as 13 periods of 28 days and quarters of 91 do.
    lapply(c(28, 91, 364), function(cycle) {
      pattern <- sort(unique(offsets %% cycle))
      size <- length(pattern) + is.null(start$epoch)
      do.call(new_plan_of_periods, c(list(size, offset = c(outer(pattern, seq(0, 363, cycle), `+`))), start))
    })
  }), recursive = FALSE)
}

# A year that follows a 53rd week starts 5 or 6 days after its anchor. Years mostly start on the weekday nearest to the
# first of a month, or in the week before or after that, so such an anchor comes first.
anchors_after_long_year <- function(start) {
  days <- start - 6:5
  months <- month_of(days)
  usual <- (days - month_start(month_of(days + 15))) %in% c(0, -3, -4, -6, -7)
  Map(
    function(month, day) list(month = month, day = day, weekday = weekday_of(start)),
    (months %% 12)[order(!usual)], (days - month_start(months) + 1)[order(!usual)]
  )
}

# Whether the dates are the "first" or the "last" days of their periods. Month ends are last days. Otherwise the values
# decide, if they follow the lengths of the periods that end on their dates clearly better.
period_dating <- function(series) {
  calendar <- series$calendar
  if (31 %in% calendar$plan$day && !1 %in% calendar$plan$day) {
    return("last")
  }
  lengths <- diff(period_days(calendar$origin + seq(-1, length(series$values)), calendar$plan))
  follows <- function(own) suppressWarnings(stats::cor(diff(own), diff(as.double(series$values)), "na.or.complete"))
  if (isTRUE(follows(lengths[-length(lengths)]) > max(follows(lengths[-1L]), 0.5))) "last" else "first"
}

# The month, from 1, in which the years of a plan start.
first_month_of <- function(plan) {
  anchored <- is.null(plan$epoch) && any(plan$offset > 0)
  if (anchored) month_of(period_days(1970 * periods_in_year(plan), plan) + 15) %% 12 + 1 else 1
}

inform_periods <- function(series, arg) {
  calendar <- series$calendar
  plan <- calendar$plan
  lengths <- range(diff(period_days(calendar$origin + 0:(7 * periods_in_year(plan)), plan)))
  inform(
    "time", "`", arg, "` is read as ", periods_in_year(plan), " periods a year of ", lengths[1L], " to ", lengths[2L],
    " days, each dated by its ", calendar$dated_by, " day.",
    if (!is.null(plan$epoch)) " No year has had a 53rd week, so none is foreseen.",
    if (!is.null(plan$weekday)) {
      paste0(
        " A year has a 53rd week when it needs one to turn on the first ", weekday_names[plan$weekday + 1], " from ",
        plan$day[1L], " ", month.name[plan$month[1L] + 1], " on."
      )
    }
  )
}
