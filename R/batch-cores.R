# Series whose models need R, shared between the cores. R itself runs on one thread, so each further core gets a fork
# of this process, which runs the same pipeline on its share of the series and ends.

# Forks are safe at a console on Linux. Windows has none, a graphical front end would be copied with its threads, and
# the linear algebra of macOS does not survive one.
can_fork <- function() {
  identical(Sys.info()[["sysname"]], "Linux") && .Platform$GUI %in% c("unknown", "X11") && Sys.getenv("RSTUDIO") == ""
}

# A fork costs about what a few fits do. It gets at `least` so many, and at `most` as many as take a second or two,
# which is what an interrupt loses.
fits_for_fork <- c(least = 10L, most = 200L)

# A model of the user's may change things outside itself, and a fork would lose that.
usable_cores <- function(job, count) {
  cores <- min(cpp_thread_count(), count, (count * (job$fits %||% 1)) %/% fits_for_fork[["least"]])
  if (cores > 1L && is_package_model(job$model) && can_fork()) cores else 1L
}

# As `run_singly()`. The series of a fork that is lost are run here.
run_on_cores <- function(chunk, job, cores) {
  shares <- unname(split(seq_along(chunk$h), seq_along(chunk$h) %% cores))
  if (length(shares) < 2L) { # mclapply() would run one share in this process
    return(run_singly(chunk, job))
  }
  results <- suppressWarnings(parallel::mclapply(shares, function(which) {
    options(boxjenkins.threads = 1L, boxjenkins.progress = FALSE)
    run_singly(chunk, replace(job, "tick", list(NULL)), which)
  }, mc.cores = length(shares), mc.set.seed = FALSE))
  done <- vapply(results, is.list, NA)
  if (!is.null(job$tick)) job$tick(amount = sum(lengths(shares[done])))
  c(unlist(results[done], recursive = FALSE), run_singly(chunk, job, unlist(shares[!done])))
}
