# Numbers in a table that do not mean what they say.

# The values with codes for missing ones as NA: the codes of `earlier` data, and in a column `of_table` any others.
without_codes <- function(values, arg, earlier = NULL, of_table = TRUE) {
  rows <- rows_with_known_codes(values, earlier$reading$codes)
  if (length(rows) > 0L) {
    inform("data", "`", arg, "` is taken as missing in ", describe_rows(rows, values[rows], arg), ", as it was before.")
    values[rows] <- NA
  }
  if (!of_table) {
    return(values)
  }
  rows <- coded_rows_after(as.double(earlier$values), values)
  if (length(rows) > 0L) {
    inform(
      "data", "`", arg, "` is taken as missing in ", describe_rows(rows, values[rows], arg),
      ", since that looks like a code. To keep such values, pass them as a vector or a ts."
    )
    values[rows] <- NA
  }
  if (has_lost_thousands(values)) {
    rows <- which(values != round(values))
    warn(
      "data", "`", arg, "` seems to have had points that mark thousands, in ", describe_rows(rows, values[rows], arg),
      ". Read the file again with the column as text, or with its own decimal mark."
    )
  }
  values
}

# A former code that lies among the other values is one of them.
rows_with_known_codes <- function(values, codes) {
  coded <- values %in% codes
  others <- if (any(coded)) values[!coded]
  which(coded & (values < min(others, Inf, na.rm = TRUE) | values > max(others, -Inf, na.rm = TRUE)))
}

# Later values are judged together with the `past` ones, of which none is a code.
coded_rows_after <- function(past, values) {
  if (length(past) == 0L) {
    return(coded_rows(values))
  }
  rows <- coded_rows(c(values, past))
  rows[rows <= length(values) & !values[rows] %in% past]
}

# Runs of nines, as in -99.9 or 9999.
nines <- sort(unique(c(outer(10^(2:9), 10^-(0:3), `-`))))

# A code lies far outside the other values. A large positive value may well be true, so it takes more.
coded_rows <- function(values) {
  if (!any(abs(values) >= 99, na.rm = TRUE)) {
    return(integer())
  }
  size <- abs(values)
  suspect <- which(abs(size - nines[pmax.int(findInterval(size + 1e-4, nines), 1L)]) < 1e-4)
  others <- if (length(suspect) > 0L) unique(stats::na.omit(values[-suspect]))
  if (length(others) < 3L) {
    return(integer())
  }
  codes <- values[suspect]
  ends <- range(others)
  low <- codes < 0 & (ends[1L] >= 0 | ends[1L] - codes > diff(ends))
  high <- codes > 0 & codes - ends[2L] > diff(ends) * if (sum(codes > 0) > 1L) 3 else 10
  suspect[low | high]
}

# Whether the `pointed` values, such as 1.030, are nearer to the others, such as 980, when taken a thousand times.
has_thousands_points <- function(values, pointed) {
  plain <- abs(values[which(!pointed & values != 0)])
  pointed <- abs(values[which(pointed & !is.na(values))])
  length(plain) > 0L && length(pointed) > 0L && max(plain) < 1000 &&
    stats::median(plain) > sqrt(1000) * stats::median(pointed)
}

# Whether a reader has taken the points that mark thousands for decimal ones. That leaves whole hundreds, and small
# numbers of three decimals.
has_lost_thousands <- function(values) {
  small <- values < 10
  if (!any(small, na.rm = TRUE) || all(small, na.rm = TRUE) || min(values, na.rm = TRUE) < 1) {
    return(FALSE)
  }
  large <- values[which(!small)]
  thousands <- 1000 * values[which(small)]
  is_whole(large) && all(large >= 100 & large < 1000) && is_whole(round(thousands, 6L)) &&
    mean(round(thousands) %% 100 != 0) > 0.5
}
