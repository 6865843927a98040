# Dates that recur by a rule, such as the first of each month or 25 December. Automatic modelling finds them.
#
# A rule is a `family` and a `key`, the number that the family gives to the dates which follow the rule.

# Weekdays count from 0 for Monday. A key of a weekday in a month has the digits month, ordinal and weekday.
ordinals <- c("first", "second", "third", "fourth", "last")
# The holidays that move with Easter Sunday, by their distance from it: from Carnival to Corpus Christi.
easter_offsets <- c(-48, -47, -3:2, 39, 49, 50, 60)

# Each family has `key(parts)`, which is NA for a day that it has no rule for, and `label(key)`. `parts` are those of
# `date_parts()`. It also says whether its dates are `yearly`, and not monthly.
date_families <- list(
  day_of_month = list(
    yearly = FALSE,
    key = function(parts) parts$day,
    label = function(key) paste("day", key, "of the month")
  ),
  end_of_month = list(
    yearly = FALSE,
    key = function(parts) ifelse(parts$left == 0, 1, NA),
    label = function(key) "the last day of the month"
  ),
  working_day = list(
    yearly = FALSE,
    key = function(parts) {
      first <- parts$day == 1 | (parts$weekday == 0 & parts$day <= 3)
      last <- parts$left == 0 | (parts$weekday == 4 & parts$left <= 2)
      ifelse(parts$weekday < 5 & (first | last), 1 + last, NA)
    },
    label = function(key) paste("the", c("first", "last")[key], "working day of the month")
  ),
  date = list(
    yearly = TRUE,
    key = function(parts) 100 * parts$month + parts$day,
    label = function(key) paste(key %% 100, month.name[key %/% 100])
  ),
  weekday_of_month = list(
    yearly = TRUE,
    key = function(parts) ifelse(parts$day <= 28, 100 * parts$month + 10 * ((parts$day + 6) %/% 7) + parts$weekday, NA),
    label = function(key) weekday_label(key)
  ),
  last_weekday_of_month = list(
    yearly = TRUE,
    key = function(parts) ifelse(parts$left < 7, 100 * parts$month + 50 + parts$weekday, NA),
    label = function(key) weekday_label(key)
  ),
  easter = list(
    yearly = TRUE,
    key = function(parts) ifelse(parts$since_easter %in% easter_offsets, parts$since_easter, NA),
    label = function(key) {
      if (key == 0) "Easter Sunday" else paste(counted(abs(key), "day"), if (key < 0) "before" else "after", "Easter")
    }
  )
)

weekday_label <- function(key) {
  paste("the", ordinals[key %/% 10 %% 10], weekday_names[key %% 10 + 1], "of", month.name[key %/% 100])
}

# For day numbers: the `month` from 1, the `day` of it, the days `left` in it, the `weekday`, and the days
# `since_easter`.
date_parts <- function(days) {
  months <- month_of(days)
  years <- months %/% 12
  distinct <- unique(years)
  easter <- (month_start(12 * distinct + 2) + easter_since_march(distinct))[match(years, distinct)]
  list(
    month = months %% 12 + 1, day = days - month_start(months) + 1, left = month_start(months + 1) - days - 1,
    weekday = weekday_of(days), since_easter = days - easter
  )
}

# `rules` is a list, each with its `family`, its `key` and the `weekday_weights` of its column.
special_dates <- function(rules) new_effect("dates", list(rules = rules))

rule_labels <- function(rules) vapply(rules, function(rule) date_families[[rule$family]]$label(rule$key), "")

dates_kind <- list(
  timeless = TRUE,
  part = function(effect) "calendar",
  describe = function(effect) enumerate(rule_labels(effect$rules)),
  # A day that follows two rules belongs to the first, as it did when they were found.
  columns = function(effect, series, at) {
    sum_over_days(series, at, "A date that recurs", function(days) {
      parts <- date_parts(days)
      families <- unique(vapply(effect$rules, .subset2, "", "family"))
      keys <- lapply(date_families[families], function(family) family$key(parts))
      free <- rep(TRUE, length(days))
      columns <- lapply(effect$rules, function(rule) {
        follows <- free & keys[[rule$family]] %in% rule$key
        free <<- free & !follows
        follows * rule$weekday_weights[parts$weekday + 1]
      })
      named_column(unlist(columns), gsub(" ", "_", sub("^the ", "", rule_labels(effect$rules))))
    })
  }
)
