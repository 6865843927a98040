# Drops each view, by a prior weight of 0. Needs the TASKS_FOLDER that tasks.R describes, and M3.
function(tools) {
  ablation <- new.env()
  sys.source("bench/ablation.R", ablation)
  priors <- ablation$ablated_constants()
  priors <- priors[endsWith(priors$constant, "_prior") & priors$constant != "chosen_prior", ]
  jobs <- ablation$scored_jobs(tools$load_m3(), values = 40000, most = 150)
  rows <- split(priors, seq_len(nrow(priors)))
  if (!is.null(jobs)) {
    data.frame(
      View = vapply(rows, ablation$constant_label, ""), Dropped = vapply(rows, ablation$ablated_cell, "", 0, jobs)
    )
  }
}
