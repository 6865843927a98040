# Whether long work should show its progress. The C++ bridge calls this too.
shows_progress <- function() {
  isTRUE(getOption("boxjenkins.progress", interactive())) && !isTRUE(getOption("knitr.in.progress"))
}

# `lapply()` that shows a count once it has run for two seconds.
lapply_with_progress <- function(items, work, what) {
  if (!shows_progress()) {
    return(lapply(items, work))
  }
  due <- proc.time()[[3L]] + 2
  shown <- FALSE
  on.exit(if (shown) cat("\r", strrep(" ", 60L), "\r", sep = "", file = stderr()))
  lapply(seq_along(items), function(i) {
    if (proc.time()[[3L]] > due) {
      due <<- proc.time()[[3L]] + 0.5
      shown <<- TRUE
      cat("\rWorking: ", i - 1L, " of ", length(items), " ", what, " done", sep = "", file = stderr())
    }
    work(items[[i]])
  })
}
