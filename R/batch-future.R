# Chunks of series on the user's future plan, until each is done or cannot be. future restarts a dead worker by
# itself where it can. The user's plan and other futures are left as they were.

has_future_plan <- function() isNamespaceLoaded("future") && !inherits(future::plan(), "sequential")

# The state of a run:
#   waiting, running  Chunks, which are vectors of series; and lists of `task` and `which`.
#   strikes           How often each series was lost by itself.
#   suspects          The series lost by themselves since a chunk last came back.
#   losses, done      How many chunks were lost, and whether any has come back.
#   users_plan        The plan to put back, if the run has moved to its live nodes.
run_on_plan <- function(count, chunk_of, job, keep) {
  needs <- c(needs_of(job), list(caller = caller_settings()))
  workers <- min(future::nbrOfWorkers(), 100L)
  # A few chunks for each worker even out the load and bound what a lost worker costs. More would cost a fifth of
  # a second each to send.
  run <- list2env(list(
    waiting = chunks(seq_len(count), min(5000L, ceiling(count / (3L * workers)))), running = list(),
    strikes = integer(count), suspects = integer(), losses = 0L, done = FALSE, workers = workers, keep = keep
  ))
  on.exit({
    for (each in run$running) attempt(future::cancel(each$task))
    if (!is.null(run$users_plan)) future::plan(run$users_plan, .cleanup = FALSE, .init = FALSE)
  })
  while (length(run$waiting) + length(run$running) > 0L) {
    if (length(run$waiting) > 0L && length(run$running) < run$workers) {
      launch_next(run, function(which) launch_chunk(chunk_of(which), job, needs))
    } else {
      collect_next(run)
    }
  }
}

# The `globals` and `packages` of the user's functions, in `model` or among its arguments.
needs_of <- function(job) {
  is_users <- function(value) is.function(value) && !isNamespace(environment(value) %||% .BaseNamespaceEnv)
  find <- function(value) if (is.list(value)) unlist(lapply(unclass(value), find)) else if (is_users(value)) list(value)
  found <- lapply(find(job[c("model", "arguments")]), function(value) {
    future::getGlobalsAndPackages(quote(.function), envir = list2env(list(.function = value), parent = globalenv()))
  })
  globals <- do.call(c, lapply(unname(found), function(each) unclass(each$globals)[names(each$globals)]))
  list(
    globals = globals[!duplicated(names(globals)) & names(globals) != ".function"],
    packages = unique(unlist(lapply(found, .subset2, "packages")))
  )
}

# The chunk goes as bytes, since future measures and copies it several times, which is slow for many small objects.
launch_chunk <- function(chunk, job, needs) {
  sent <- list(chunk = serialize(chunk, NULL), job = job, caller = needs$caller)
  future::future(
    worker_code, substitute = FALSE, envir = new.env(parent = globalenv()), packages = needs$packages, seed = NULL,
    globals = c(needs$globals, list(.boxjenkins = sent))
  )
}

# The version is checked here and not in the worker's own package, which may be too old to check it.
worker_code <- quote({
  .version <- base::unname(base::getNamespaceVersion("boxjenkins"))
  if (.version != .boxjenkins$caller$version) {
    base::stop("A worker has version ", .version, " of boxjenkins, and this session ", .boxjenkins$caller$version, ".")
  }
  base::loadNamespace("boxjenkins")$run_chunk_on_worker(.boxjenkins$chunk, .boxjenkins$job, .boxjenkins$caller)
})

# What a worker must share with this session to give its results. The options are those that reach a number or a text.
caller_settings <- function() {
  zone <- Sys.getenv("TZ")
  names <- c("boxjenkins.portable", "contrasts", "digits", "OutDec", "scipen", "useFancyQuotes")
  list(
    version = unname(getNamespaceVersion("boxjenkins")), zone = if (nzchar(zone)) zone else session_zone(),
    options = lapply(stats::setNames(nm = names), getOption)
  )
}

# The workers already fill the cores, so each takes one thread.
run_chunk_on_worker <- function(chunk, job, caller) {
  before <- options(c(caller$options, boxjenkins.threads = 1L))
  zone <- Sys.getenv("TZ", NA)
  on.exit({
    options(before)
    if (is.na(zone)) Sys.unsetenv("TZ") else Sys.setenv(TZ = zone)
  })
  if (!is.na(caller$zone)) Sys.setenv(TZ = caller$zone)
  run_chunk(with_inputs(unserialize(chunk)), job)
}

# A launch that fails is tried again when a running chunk has come back. With none running, the plan is of no use.
launch_next <- function(run, launch) {
  which <- run$waiting[[1L]]
  task <- attempt(launch(which))
  if (!inherits(task, "error")) {
    run$running <- c(run$running, list(list(task = task, which = which)))
    run$waiting <- run$waiting[-1L]
  } else if (length(run$running) > 0L) {
    run$workers <- length(run$running)
  } else if (!move_to_live_nodes(run)) {
    give_up(run, task)
  }
}

# future cannot restart a node of parallel::makeCluster(), and keeps trying it. The others can be borrowed if the user
# has no future on them. Returns whether that was done.
move_to_live_nodes <- function(run) {
  nodes <- attempt(future::plan("backend")[["workers"]])
  if (!inherits(nodes, "cluster") || !isTRUE(attempt(future::nbrOfFreeWorkers()) == length(nodes))) {
    return(FALSE)
  }
  answers <- function(i) !inherits(attempt(parallel::clusterCall(nodes[i], Sys.getpid)), "error")
  alive <- Filter(answers, seq_along(nodes))
  if (length(alive) %in% c(0L, length(nodes))) {
    return(FALSE)
  }
  run$users_plan <- run$users_plan %||% future::plan("list")
  future::plan(future::cluster, workers = nodes[alive], .cleanup = FALSE)
  run$workers <- length(alive)
  TRUE
}

collect_next <- function(run) {
  first <- first_finished(run$running)
  which <- run$running[[first]]$which
  result <- tryCatch(suppressWarnings(future::value(run$running[[first]]$task)), error = unless_time_limit)
  run$running <- run$running[-first]
  if (!inherits(result, "error")) {
    run$keep(which, result)
    run$done <- TRUE
    run$suspects <- integer()
    return(invisible())
  }
  run$keep(which, worker_problem(result))
  if (length(which) == 1L) run$suspects <- union(run$suspects, which)
  # Errors of a series are caught on the worker, so one that is not future's own is common to all.
  common <- !inherits(result, "FutureError") || length(run$suspects) > run$workers + 2L
  if (common) give_up(run, result) else retry(run, which)
}

# A lost chunk goes last, in pieces, in case it takes another worker with it. But while every chunk is being lost, its
# first series go first and alone, which soon shows whether any can be done.
retry <- function(run, which) {
  run$strikes[which] <- run$strikes[which] + (length(which) == 1L)
  run$losses <- run$losses + 1L
  rest <- which[-(1:2)]
  pieces <- c(as.list(utils::head(which, 2L)), unname(split(rest, seq_along(rest) %% 6L)))
  if (length(which) > 1L && !run$done && run$losses > run$workers) {
    run$waiting <- c(pieces, run$waiting)
  } else if (all(run$strikes[which] < 2L)) {
    run$waiting <- c(run$waiting, pieces)
  }
}

worker_problem <- function(error) list(list(problem = paste("Its worker failed:", conditionMessage(error))))

# Finished work is kept. With none, the cause is an error.
give_up <- function(run, error) {
  cause <- paste0(
    conditionMessage(error), "\nCheck that each worker is running, with this version of boxjenkins and any ",
    "packages of `model`."
  )
  if (!run$done) abort("worker", "The workers of the future plan cannot run boxjenkins: ", cause)
  run$keep(unlist(run$waiting), worker_problem(error))
  run$waiting <- list()
  warn("worker", "Some series were not done, because the workers failed: ", cause)
}

# Asking a process costs little, but each question to a scheduler is a command on a machine that many share.
polling_pauses <- function(plan) {
  local <- inherits(plan, c("cluster", "multicore", "uniprocess", "callr", "mirai"))
  if (local) c(first = 0.005, most = 0.25) else c(first = 1, most = 15)
}

first_finished <- function(running) {
  pauses <- polling_pauses(future::plan())
  pause <- pauses[["first"]]
  repeat {
    for (i in seq_along(running)) {
      if (!isFALSE(attempt(future::resolved(running[[i]]$task, timeout = 0.005)))) {
        return(i)
      }
      Sys.sleep(max(pause / length(running), pauses[["first"]]))
    }
    pause <- min(1.2 * pause, pauses[["most"]])
  }
}
