# Prints the tests' line coverage of the R and the C++ code, and fails if either is under 90%.
#   Rscript tools/coverage.R
Sys.setenv(NOT_CRAN = "true")
lines <- covr::tally_coverage(covr::package_coverage(line_exclusions = c("R/RcppExports.R", "src/RcppExports.cpp")))
# A header is counted once for each file that includes it, and a line is covered if any of them ran it.
lines <- aggregate(value ~ filename + line, lines, max)
shares <- tapply(lines$value > 0, ifelse(startsWith(lines$filename, "R/"), "R", "C++"), mean)
cat(sprintf("%s: %.1f%% of lines\n", names(shares), 100 * shares), sep = "")
quit(status = as.integer(any(shares < 0.9)))
