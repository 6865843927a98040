# Needs the TASKS_FOLDER that tasks.R describes, and M3. It takes about an hour.
function(tools) {
  ablation <- new.env()
  sys.source("bench/ablation.R", ablation)
  constants <- ablation$ablated_constants()
  jobs <- ablation$scored_jobs(tools$load_m3())
  do.call(rbind, lapply(if (!is.null(jobs)) seq_len(nrow(constants)), function(i) {
    row <- ablation$ablation_row(constants[i, ], jobs)
    message(paste(row, collapse = " | "))
    row
  }))
}
