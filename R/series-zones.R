# The time zone of clock times: the session's, the one that their offsets imply, or that of the series they belong to.

is_utc <- function(tz) tz %in% c("UTC", "GMT", "Etc/UTC")

utc_offsets <- function(seconds, tz) round(wall_seconds(seconds, tz) - seconds)

# R writes the session's zone as "", which means another zone in another session. So a series holds it by its name.
named_zone <- function(tz, seconds) {
  if (isTRUE(nzchar(tz))) {
    return(tz)
  }
  name <- session_zone()
  half_a_year <- 182 * 86400
  tried <- max(0, seconds[is.finite(seconds)]) + c(0, half_a_year)
  if (!is.na(name) && identical(utc_offsets(tried, name), utc_offsets(tried, ""))) name else ""
}

# Where the system links to its zone, that is read first, since `Sys.timezone()` runs a program that may print errors.
session_zone <- function() {
  link <- if (!nzchar(Sys.getenv("TZ"))) Sys.readlink("/etc/localtime")
  if (isTRUE(grepl("/zoneinfo/", link))) sub(".*/zoneinfo/", "", link) else suppressWarnings(Sys.timezone())
}

# Many zones keep the same clock. These are tried before the others, so that a message names a familiar one.
familiar_zones <- c(
  paste0("Europe/", c("Berlin", "London", "Helsinki")),
  paste0("America/", c("New_York", "Chicago", "Denver", "Los_Angeles", "Halifax", "Anchorage", "Santiago")),
  paste0("Australia/", c("Sydney", "Adelaide")), "Pacific/Auckland"
)

# The zone of times with these offsets: one whose clocks changed as they do, or else the fixed zone of the latest.
zone_of_offsets <- function(seconds, offsets) {
  rows <- order(seconds, na.last = NA)
  changes <- which(diff(offsets[rows]) != 0)
  fits <- function(zone, rows) all(utc_offsets(seconds[rows], zone) == offsets[rows])
  telling <- rows[utils::head(changes, 4L) + rep(0:1, each = min(length(changes), 4L))]
  first_fitting <- function(zones) Find(function(zone) fits(zone, telling) && fits(zone, rows), zones)
  found <- if (length(changes) > 0L) {
    first_fitting(setdiff(c(named_zone("", seconds), familiar_zones), "")) %||% first_fitting(OlsonNames())
  }
  found %||% fixed_zone(offsets[rows[length(rows)]])
}

# Other packages know only zones with names. These have kept one offset for decades, which is given in minutes.
steady_zones <- c(
  stats::setNames(60 * setdiff(-12:14, 0), sprintf("Etc/GMT%+d", -setdiff(-12:14, 0))), "Asia/Kabul" = 270,
  "Asia/Kolkata" = 330, "Asia/Kathmandu" = 345, "Asia/Yangon" = 390, "Australia/Darwin" = 570
)

fixed_zone <- function(offset) {
  minutes <- offset / 60
  name <- names(steady_zones)[steady_zones == minutes]
  if (length(name) == 1L && utc_offsets(1e9, name) == offset) {
    return(name)
  }
  size <- sprintf("%02d:%02d", abs(minutes) %/% 60, abs(minutes) %% 60)
  signs <- if (minutes > 0) c("+", "-") else c("-", "+") # POSIX zones count westwards
  if (minutes == 0) "UTC" else paste0("<", signs[1L], sub(":", "", size), ">", signs[2L], size)
}

is_fixed_zone <- function(tz) is_utc(tz) || startsWith(tz, "<") || tz %in% names(steady_zones)

zone_text <- function(tz) {
  if (startsWith(tz, "Etc/GMT")) {
    return(sprintf("UTC%+03.0f:00", utc_offsets(0, tz) / 3600))
  }
  if (nzchar(tz)) sub("^<([-+][0-9]{2})([0-9]{2})>.*", "UTC\\1:\\2", tz) else "this computer"
}

# `read` is from `read_times()`. Says which clock a series follows if the offsets of its times are not all the same.
inform_changing_offsets <- function(read, earlier, arg) {
  offsets <- read$distinct_offsets
  tz <- earlier$calendar$tz %||% attr(read$times, "tzone")
  if (length(offsets) == 0L) {
    return(invisible())
  }
  if (!is_fixed_zone(tz)) {
    if (is.null(earlier$calendar$tz)) {
      inform("time", "The UTC offsets of `", arg, "` change as those of ", tz, " do, so its times are in that zone.")
    }
  } else if (any(is.null(earlier$calendar$tz), earlier$reading$offsets) && any(offsets != utc_offsets(1e9, tz))) {
    inform(
      "time", "The UTC offsets of `", arg, "` change, but the series stays in ", zone_text(tz), ". A daily pattern ",
      "that follows the local clock will shift. To follow it, fit the model to POSIXct times in their own zone."
    )
  }
}

# Clock times without a zone cannot be compared with those that have one, except by what the clock shows. This gives
# `read` with its times on the clock of the `earlier` series. The rows may belong to several series, told apart by `id`.
on_clock_of <- function(read, earlier, arg, id = NULL) {
  tz <- earlier$calendar$tz
  if (is.null(tz) || !inherits(read$times, "POSIXct")) {
    return(read)
  }
  zoneless <- c(new = isTRUE(read$reading$zoneless), earlier = isTRUE(earlier$reading$zoneless))
  read$reading$zoneless <- earlier$reading$zoneless
  read$reading$offsets <- earlier$reading$offsets
  zone <- if (zoneless[["new"]]) tz else attr(read$times, "tzone")
  if (sum(zoneless) != 1L || is_utc(zone)) {
    return(read)
  }
  wall <- wall_seconds(as.double(read$times), attr(read$times, "tzone"))
  if (any(wall %% 86400 != 0, na.rm = TRUE)) inform_shared_clock(zoneless[["new"]], zone, arg)
  read$times <- .POSIXct(if (zoneless[["new"]]) instants_in_rows(wall, tz, earlier$last, id, arg) else wall, tz)
  read
}

inform_shared_clock <- function(new_is_zoneless, zone, arg) {
  inform(
    "time", "The times of ", if (new_is_zoneless) paste0("`", arg, "`") else "the series", " have no zone, so they ",
    "are taken to be on the clock of ", if (new_is_zoneless) "the series" else paste0("`", arg, "`"), ", that of ",
    zone_text(zone), ". If they are in UTC, give them as POSIXct in that zone."
  )
}

# The instants at which a clock showed these times. When clocks go back, a time that has two rows is both passes through
# that hour, and one that has a single row is the first pass, unless the series has had that by its `last` time.
instants_in_rows <- function(wall, tz, last, id, arg) {
  first <- as.double(wall_instants(wall, tz))
  skipped <- which(abs(wall_seconds(first, tz) - wall) > 0.5)
  if (length(skipped) > 0L) {
    abort(
      "time", "`", arg, "` has a time that the clocks of ", zone_text(tz), " skipped, in ",
      describe_rows(skipped, .POSIXct(wall[skipped], "UTC"), arg), ". Remove it, or give the times with their zone."
    )
  }
  second <- wall - utc_offsets(wall + 86400, tz)
  twice <- which(second > first & abs(wall_seconds(second, tz) - wall) < 0.5)
  if (sum(sign(diff(wall)), na.rm = TRUE) < 0) twice <- rev(twice) # the latest row comes first
  pairs <- paste(id[twice], wall[twice])
  last <- as.double(last %||% -Inf)
  due <- !pairs %in% pairs[duplicated(pairs)] & first[twice] <= last & second[twice] > last
  again <- twice[duplicated(pairs) | due]
  replace(first, again, second[again])
}
