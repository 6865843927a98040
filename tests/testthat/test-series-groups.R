test_that("blocks find the same distinct values as one pass, whatever the type", {
  set.seed(1)
  picks <- sample(c(1:9, NA), 103, TRUE)
  for (column in list(picks, picks / 2, letters[picks], factor(letters[picks]), .Date(picks), picks[0])) {
    for (block in c(1L, 7L, 103L, 200L)) {
      first <- first_appearances(column, block)
      expect_identical(first, which(!duplicated(column)))
      expect_identical(match_in_blocks(column, column[first], block), match(column, unique(column)))
    }
  }
})

test_that("groups give their rows in order, whether or not the table is sorted", {
  for (id in list(rep(1:3, c(2, 4, 3)), c(1L, 2L, 3L, 2L, NA, 1L, 3L))) {
    groups <- grouped_rows(id, 4L)
    expect_equal(groups$first[1:3], match(1:3, id))
    for (wanted in list(1:3, c(3L, 1L), 2L, 4L)) {
      expect_equal(groups$of(wanted), unlist(lapply(wanted, function(group) which(id == group))))
    }
  }
})

test_that("any series taken from a shuffled table with two columns of values are their own rows", {
  set.seed(2)
  table <- expand.grid(day = format(as.Date("2020-01-01") + 0:5), shop = letters[1:4], stringsAsFactors = FALSE)
  table[c("sales", "visits", "price")] <- rnorm(3 * nrow(table))
  table <- table[sample(nrow(table), 21), ]
  roles <- list(key = "shop", time = "day", value = c("sales", "visits"), xreg = "price")
  collection <- as_collection(table, roles, NULL)
  for (which in list(1:8, c(8L, 1L, 7L), 4L)) {
    inputs <- inputs_of(unserialize(serialize(collection$take(which), NULL)))
    for (i in seq_along(which)) {
      key <- collection$keys[which[i], ]
      rows <- which(table$shop == key$shop)
      expected <- list(
        numbers = rows, values = table[[key$series]][rows], times = as.Date(table$day[rows]), name = key$series,
        xreg = list(price = table$price[rows]), future = NULL, span = collection$span,
        reading = list(time_columns = "day", value_column = key$series)
      )
      expect_equal(unclass(inputs[[i]]), expected)
    }
  }
})
