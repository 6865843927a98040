# Needs the TASKS_FOLDER that tasks.R describes, and M3. It takes about an hour.
function(tools) {
  m3 <- tools$load_m3()
  if (is.null(m3) || !nzchar(Sys.getenv("TASKS_FOLDER"))) {
    return(message("Skipped: set TASKS_FOLDER, and install Mcomp or set M3_FILE."))
  }
  ablation <- new.env()
  sys.source("bench/ablation.R", ablation)
  constants <- ablation$ablated_constants()
  jobs <- ablation$with_baselines(ablation$sample_jobs(Sys.getenv("TASKS_FOLDER"), m3), unique(constants$constant))
  do.call(rbind, lapply(seq_len(nrow(constants)), function(i) {
    row <- ablation$ablation_row(constants[i, ], jobs)
    message(paste(row, collapse = " | "))
    row
  }))
}
