# Builds the web site into site/ from the installed package, with no need of a network.
#   Rscript tools/site.R
options(pkgdown.internet = FALSE)

# pkgdown renders the Markdown files at the top, and prefers index.md to the README, whose links suit the repository.
build <- function() {
  on.exit(unlink(c("index.md", "benchmarks.md")))
  home <- gsub("\\(vignettes/([a-z-]+)\\.Rmd\\)", "(articles/\\1.html)", readLines("README.md"))
  writeLines(gsub("(docs/benchmarks.md)", "(benchmarks.md)", home, fixed = TRUE), "index.md")
  file.copy("docs/benchmarks.md", ".")
  pkgdown::build_site(install = FALSE, new_process = FALSE, preview = FALSE)
}

build()
