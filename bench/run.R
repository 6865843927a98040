# Reruns the benchmarks and rewrites their tables in docs/benchmarks.md. Run it on an otherwise idle machine.
#   Rscript bench/run.R                  everything, in about an hour
#   Rscript bench/run.R peers lengths    some sections
# A peer that is not installed is skipped. `Rscript tools/install-deps.R bench` installs them all.
suppressPackageStartupMessages(library(boxjenkins))
options(boxjenkins.threads = 1, width = 160)

# Each file in bench/sections evaluates to a function that returns a data frame.
tools <- new.env()
sys.source("bench/measure.R", tools)
sys.source("bench/workloads.R", tools)
sections <- sub("\\.R$", "", list.files("bench/sections", "\\.R$"))
wanted <- commandArgs(trailingOnly = TRUE)
stopifnot("each argument must name a file in bench/sections" = wanted %in% sections)

markdown_rows <- function(table) {
  cells <- rbind(names(table), rep("---", ncol(table)), as.matrix(format(table, trim = TRUE, justify = "none")))
  paste("|", apply(cells, 1, paste, collapse = " | "), "|")
}

write_table <- function(name, table, page = "docs/benchmarks.md") {
  lines <- readLines(page)
  marks <- match(sprintf(c("<!-- %s -->", "<!-- end %s -->"), name), lines)
  writeLines(c(lines[seq_len(marks[1])], "", markdown_rows(table), "", lines[marks[2]:length(lines)]), page)
}

for (name in if (length(wanted) > 0) wanted else sections) {
  cat("\n==", name, "\n")
  table <- source(file.path("bench/sections", paste0(name, ".R")), new.env(parent = tools))$value(tools)
  if (is.null(table)) next
  print(table, row.names = FALSE)
  write_table(name, table)
}
