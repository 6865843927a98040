# Which values an average takes a series to be able to have: "counts", "amounts" that are often 0, or any "reals".

# Whole numbers are counts if their mean is below this. From there on the normal distribution serves as well.
largest_mean_of_counts <- 20

# Values from 0 are amounts if at least this share of them is 0. Fewer zeros lie outside the usual intervals anyway.
least_share_of_zeros <- 0.05

# `counts` is the user's argument.
choose_support <- function(counts, data, zeros, options) {
  values <- as.double(data$series$values)
  values <- values[!is.na(values) & !is_closed(zeros, seq_along(values))]
  open <- is.null(options$lambda) && all(values >= 0)
  if (!is.null(counts)) check_counts(counts, data, options)
  if (counts %||% (open && are_counts(values) && mean(values) < largest_mean_of_counts)) {
    "counts"
  } else if (open && mean(values == 0) >= least_share_of_zeros) {
    "amounts"
  } else {
    "reals"
  }
}

check_counts <- function(counts, data, options) {
  if (check_flag(counts, "counts") && !are_counts(observed_values(data))) {
    abort("data", "`counts = TRUE` needs whole numbers of at least 0. Round `x`, or leave `counts` out.")
  }
  if (counts && !is.null(options$lambda)) {
    abort("argument", "Counts are not transformed. Leave out `counts` or `lambda`.")
  }
}
