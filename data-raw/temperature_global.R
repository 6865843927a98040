# Run from the package's root. Later versions of astsa may revise the series; the help page names this vintage.
stopifnot(packageVersion("astsa") == "2.5")

temperature_global <- ts(as.double(astsa::gtemp_both), start = start(astsa::gtemp_both))
save(temperature_global, file = "data/temperature_global.rda", compress = "xz")
