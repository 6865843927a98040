# TASKS_FOLDER holds RDS files, in the subfolders `messy` and `leaderboard`. Each is a task as bench/tasks.R has them.
function(tools) {
  files <- list.files(Sys.getenv("TASKS_FOLDER"), "[.]rds$", full.names = TRUE, recursive = TRUE)
  if (length(files) == 0) {
    return(message("Skipped: set TASKS_FOLDER."))
  }
  scoring <- new.env()
  sys.source("bench/tasks.R", scoring)
  peers <- c("AutoARIMA", "Chronos-Bolt", "TiRex")
  cells <- function(score) {
    texts <- append(scoring$as_pairs(score[-3]), sprintf("%.1f%%", 100 * score[3]), 1)
    as.list(stats::setNames(texts, c("`average_arima()`", "Wild", peers)))
  }
  do.call(rbind, lapply(c("messy", "leaderboard"), function(set) {
    tasks <- lapply(files[basename(dirname(files)) == set], readRDS)
    scores <- lapply(tasks, function(task) c(scoring$score_task(task), scoring$published_scores(task, peers)))
    names(scores) <- vapply(tasks, `[[`, "", "name")
    all <- do.call(rbind, scores)
    scores[[sprintf("**All %d %s tasks**", nrow(all), set)]] <- replace(exp(colMeans(log(all))), 3, mean(all[, 3]))
    tools$tabulate_rows(scores, "Task", cells)
  }))
}
