# Checks that each group of R files uses only the groups before it, as the core's includes do.
#   Rscript tools/check-r-layers.R
# A file's group is the start of its name. CONTRIBUTING.md says what each group is for.

groups <- c(
  "base", "series", "transform", "effect", "model", "fit", "process", "diagnose", "decompose", "predict",
  "distribution", "select", "view", "forecast", "average", "method", "batch", "vector", "plot", "astsa", "interop"
)

group_of <- function(file) {
  name <- basename(file)
  if (name %in% c("RcppExports.R", "package.R", "data.R")) "base" else sub("-.*", "", name)
}

is_definition <- function(code) is.call(code) && identical(code[[1L]], quote(`<-`)) && is.name(code[[2L]])

# The names that a piece of code takes from outside itself.
free_names <- function(code) codetools::findGlobals(as.function(list(if (is_definition(code)) code[[3L]] else code)))

files <- list.files("R", "[.]R$", full.names = TRUE)
rank <- stats::setNames(match(vapply(files, group_of, ""), groups), files)
code <- lapply(stats::setNames(nm = files), parse, keep.source = FALSE)
defined <- lapply(code, function(file) vapply(Filter(is_definition, file), function(one) as.character(one[[2L]]), ""))
home <- stats::setNames(rep(files, lengths(defined)), unlist(defined))

faults <- c(
  sprintf("%s belongs to no group.", files[is.na(rank)]),
  sprintf("`%s` is defined twice.", names(home)[duplicated(names(home))]),
  unlist(lapply(files, function(file) {
    used <- intersect(unlist(lapply(code[[file]], free_names)), names(home))
    later <- used[which(rank[home[used]] > rank[[file]])]
    sprintf("%s uses `%s` from %s, which is in a later group.", file, later, home[later])
  }))
)
writeLines(faults)
quit(status = as.integer(length(faults) > 0L))
