# Run from the package's root.
stopifnot(identical(Sleuth3::case1502$Year, 1850:2010))

temperature_north <- ts(Sleuth3::case1502$Temperature, start = 1850)
save(temperature_north, file = "data/temperature_north.rda", compress = "xz")
