# DRIVERS_FOLDER holds RDS files, each a task with drivers as bench/tasks.R has them.
function(tools) {
  files <- list.files(Sys.getenv("DRIVERS_FOLDER"), "[.]rds$", full.names = TRUE)
  if (length(files) == 0) {
    return(message("Skipped: set DRIVERS_FOLDER."))
  }
  scoring <- new.env()
  sys.source("bench/tasks.R", scoring)
  peers <- c("AutoARIMA", "Chronos-2")
  tasks <- lapply(files, readRDS)
  scores <- lapply(tasks, function(task) {
    c(scoring$score_task(task, TRUE)[1:2], scoring$score_task(task)[1:2], scoring$published_scores(task, peers))
  })
  names(scores) <- vapply(tasks, `[[`, "", "name")
  all <- log(do.call(rbind, scores))
  published <- !is.na(all[, 7])
  scores[[sprintf("**The %d of fev-bench**", sum(published))]] <- exp(colMeans(all[published, , drop = FALSE]))
  scores[[sprintf("**All %d**", nrow(all))]] <- exp(colMeans(all))
  tools$tabulate_rows(scores, "Task", function(score) {
    as.list(stats::setNames(scoring$as_pairs(score), c("With drivers", "Without", peers)))
  })
}
