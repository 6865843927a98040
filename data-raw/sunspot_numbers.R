# Run from the package's root. R 4.5 recalibrated `sunspot.month` and kept the old scale as `sunspot.m2014`.
monthly <- get0("sunspot.m2014", as.environment("package:datasets"), ifnotfound = datasets::sunspot.month)
recent <- round(aggregate(window(monthly, 1988, c(2012, 12)), FUN = mean), 1)
stopifnot("the two series must be on one scale" = abs(recent[1] - window(datasets::sunspot.year, 1988)) < 0.5)

sunspot_numbers <- ts(c(datasets::sunspot.year, recent[-1]), start = 1700)
save(sunspot_numbers, file = "data/sunspot_numbers.rda", compress = "xz")
