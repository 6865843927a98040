# The rows of a long table in groups. Hashing a whole column would take several times its memory, so it goes by blocks.

rows_in_block <- 500000L

row_blocks <- function(count, size) {
  lapply(seq_len(ceiling(count / size)) - 1, function(i) (i * size + 1):min((i + 1) * size, count))
}

# The row in which each distinct value first appears.
first_appearances <- function(column, block = rows_in_block) {
  first_of <- function(rows) rows[!duplicated(column[rows])]
  rows <- c(integer(), unlist(lapply(row_blocks(length(column), block), first_of)))
  if (length(column) > block) first_of(rows) else rows
}

# As match(), for a column without its class.
match_in_blocks <- function(column, distinct, block = rows_in_block) {
  distinct <- unclass(distinct)
  codes <- integer(length(column))
  for (rows in row_blocks(length(column), max(block, 2L * length(distinct)))) {
    codes[rows] <- match(.subset(column, rows), distinct)
  }
  codes
}

# Numbers the distinct rows of some columns from 1, in order of appearance, within the groups of `id`.
group_numbers <- function(columns, id = NULL) {
  for (column in columns) {
    codes <- distinct_numbers(column)
    if (!is.null(id)) codes <- id + max(id) * (codes - 1)
    id <- if (is.null(id)) codes else match(codes, unique(codes))
  }
  id
}

# Stray spaces and encodings do not make two series of one.
distinct_numbers <- function(column) {
  distinct <- column[first_appearances(column)]
  codes <- match_in_blocks(column, distinct)
  if (!is_text(column)) {
    return(codes)
  }
  cleaned <- clean_text(distinct)
  if (anyDuplicated(cleaned)) match(cleaned, unique(cleaned))[codes] else codes
}

# The `first` rows and the `sizes` of `count` groups, and a function that gives the rows `of` some, one after another.
grouped_rows <- function(id, count) {
  rows <- if (isFALSE(is.unsorted(id))) seq_along(id) else order(id, na.last = NA)
  sizes <- tabulate(id, count)
  starts <- cumsum(sizes) - sizes + 1L
  rm(id) # or the function would keep it
  of <- function(groups) as_range(rows[sequence(sizes[groups], starts[groups])])
  list(first = rows[starts], sizes = sizes, of = of)
}

# How many of those groups have a row for which a condition is `met`.
count_groups_with <- function(met, groups) {
  all <- seq_along(groups$sizes)
  length(unique(rep(all, groups$sizes)[which(met[groups$of(all)])]))
}

# Consecutive rows as a range, which takes no memory.
as_range <- function(rows) {
  count <- length(rows)
  consecutive <- count > 1L && rows[count] - rows[1L] == count - 1L && !is.unsorted(rows)
  if (consecutive) rows[1L]:rows[count] else rows
}
