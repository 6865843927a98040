# The packages that DESCRIPTION names, for the scripts that install them.

# Each entry of these fields, such as "Rcpp (>= 1.0.10)", named by its package.
described_entries <- function(fields) {
  text <- read.dcf("DESCRIPTION", fields)
  entries <- trimws(unlist(strsplit(text[!is.na(text)], ",")))
  stats::setNames(entries, sub("[[:space:](].*", "", entries))
}

described_packages <- function(fields) unique(names(described_entries(fields)))

# The least version of each package that has one.
described_versions <- function() {
  bounded <- grep(">=", described_entries(c("Imports", "LinkingTo", "Suggests")), value = TRUE)
  stats::setNames(sub(".*>=[[:space:]]*([0-9.-]+).*", "\\1", bounded), names(bounded))
}

# The base and recommended packages, such as stats and nlme.
shipped_with_r <- function() rownames(utils::installed.packages(.Library, priority = "high"))
