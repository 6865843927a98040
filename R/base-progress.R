seconds_before_progress <- 2

# Whether long work should show its progress.
shows_progress <- function() {
  isTRUE(getOption("boxjenkins.progress", interactive())) && !isTRUE(getOption("knitr.in.progress"))
}

# `lapply()` that shows a count once it has run for a while.
lapply_with_progress <- function(items, work, what) {
  if (!shows_progress()) {
    return(lapply(items, work))
  }
  due <- proc.time()[[3L]] + seconds_before_progress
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

# When the work that is under way began, if it is made of several calls of the core.
work_clock <- new.env()

# Runs `code`, whose calls of the core then count their seconds from its start.
as_one_task <- function(code) {
  if (shows_progress() && is.null(work_clock$start)) {
    work_clock$start <- proc.time()[[3L]]
    on.exit(work_clock$start <- NULL)
  }
  code
}

# The seconds that the C++ bridge is to show for a call that has run for so many of its `own`; 0 to show nothing.
seconds_to_show <- function(own) {
  seconds <- max(own, proc.time()[[3L]] - work_clock$start)
  if (shows_progress() && seconds >= seconds_before_progress) seconds else 0
}
