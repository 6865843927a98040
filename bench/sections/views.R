# Drops each view, by a prior weight of 0. Needs the TASKS_FOLDER that tasks.R describes, and M3.
function(tools) {
  m3 <- tools$load_m3()
  if (is.null(m3) || !nzchar(Sys.getenv("TASKS_FOLDER"))) {
    return(message("Skipped: set TASKS_FOLDER, and install Mcomp or set M3_FILE."))
  }
  ablation <- new.env()
  sys.source("bench/ablation.R", ablation)
  priors <- ablation$ablated_constants()
  priors <- priors[endsWith(priors$constant, "_priors") & priors$element != "chosen", ]
  jobs <- ablation$sample_jobs(Sys.getenv("TASKS_FOLDER"), m3, values = 40000, most = 150)
  message("Scoring ", length(jobs), " forecasts.")
  jobs <- ablation$with_baselines(jobs, unique(priors$constant))
  rows <- split(priors, seq_len(nrow(priors)))
  data.frame(
    View = vapply(rows, ablation$constant_label, ""), Dropped = vapply(rows, ablation$ablated_cell, "", 0, jobs)
  )
}
