# Run from the package's root.
recruitment <- ts(as.double(astsa::rec), start = start(astsa::rec), frequency = 12)
save(recruitment, file = "data/recruitment.rda", compress = "xz")
