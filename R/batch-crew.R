# Threads across series. R reads each series and hands its problem to a crew of the core's threads, and presents the
# earlier ones while those work. So each piece of work is started by one function, which returns the one that ends it.

# So many fits for each thread are started before they are needed, so that no thread waits for R.
fits_ahead <- 4L

# Whether the core can fit this model by itself. A fitted model stands for its request.
is_automatic <- function(model) {
  fitter <- if (is_model(model)) .subset2(model, "request")$fitter
  identical(model, average_arima) || identical(model, auto_arima) || any(fitter == c("average_arima", "auto_arima"))
}

# Runs work(crew). The crew is NULL where it would not help, and otherwise has its `threads`, and how many fits to start
# `ahead`. A few fits are better served by the threads within each.
with_crew <- function(model, fits, work) {
  count <- if (is_automatic(model)) cpp_thread_count() else 1L
  if (count == 1L || fits < count) {
    return(work(NULL))
  }
  threads <- cpp_new_crew(count)
  on.exit(cpp_dismiss_crew(threads))
  work(list(threads = threads, ahead = fits_ahead * count))
}

# Starts the first items, and returns a function that ends each in turn, starts the next, and gives all the results.
start_each <- function(items, start, crew, what) {
  ends <- vector("list", length(items))
  started <- 0L
  start_up_to <- function(last) {
    while (started < min(last, length(items))) {
      started <<- started + 1L
      ends[[started]] <<- start(items[[started]])
    }
  }
  start_up_to(sum(crew$ahead))
  function() {
    lapply_with_progress(seq_along(items), function(i) {
      start_up_to(i + sum(crew$ahead))
      end <- ends[[i]]
      ends[i] <<- list(NULL)
      end()
    }, what)
  }
}

# Starts a call of a model function. Without a crew, all its work is left for the end.
start_model <- function(model, x, xreg, arguments, crew) {
  if (is.null(crew)) {
    force(x)
    return(function() call_model(model, x, xreg, arguments))
  }
  call_model(model, `attr<-`(x, "boxjenkins_crew", crew), xreg, arguments)
}

# The data and the usual fitters go by name, so that a model's call does not hold them.
call_model <- function(model, x, xreg, arguments) {
  given <- list2env(list(x = x, xreg = xreg))
  name <- Find(function(name) identical(model, get(name)), c("average_arima", "auto_arima", "fit_arima"))
  do.call(name %||% model, c(list(quote(x)), if (!is.null(xreg)) list(xreg = quote(xreg)), arguments), envir = given)
}

# Whether this process was started to work for another, which then has the other processors. The core sees a later fork.
is_worker_process <- function() {
  is_child <- if (isNamespaceLoaded("parallel")) asNamespace("parallel")$isChild
  any(grepl("workRSOCK|slaveRSOCK|mirai::daemon", commandArgs())) || (is.function(is_child) && is_child())
}
