# What a model leaves unexplained within its series.

# Whether each time has its value and all its regressors.
observed_rows <- function(ensemble) {
  design <- design_of(ensemble, ensemble$members[[1L]])
  !is.na(as.double(design$values) + if (is.null(design$xreg)) 0 else rowSums(design$xreg))
}

# What a member's ARIMA part describes.
noise_of <- function(data, member) {
  design <- design_of(data, member)
  as.double(design$values) - regression_part(member, seq_along(design$values), design$xreg)
}

# The errors at lead `h` on the model's scale: `innovation`, `standardized` and `scaled`.
prediction_errors <- function(ensemble, h = 1L, steps = pooled(ensemble, member_steps, h),
                              values = ensemble$series$values) {
  errors <- as.double(transformed(values, shared_transform(ensemble))) - steps$mean
  standardized <- errors / ifelse(steps$variance > 0, sqrt(steps$variance), Inf)
  start_up <- which(is.na(errors) & observed_rows(ensemble))
  member <- ensemble$members[[1L]]
  # The zero start takes the innovations of its first p values as 0.
  conditioned <- if (h == 1L && member$start == "zero") {
    utils::tail(start_up, sum(member$orders$period * member$orders$p))
  }
  list(
    innovation = replace(errors, conditioned, 0), standardized = standardized,
    scaled = replace(standardized * sqrt(steps[["level"]] %||% innovation_variance(ensemble)), start_up, 0)
  )
}

regression_residuals <- function(ensemble) {
  ensemble <- on_own_scale(ensemble)
  parts <- lapply(seq_along(ensemble$members), function(i) {
    member <- ensemble$members[[i]]
    level <- if (member$constant == "mean") 0 else transform_shift(member$scale)
    ensemble$weights[i] * (noise_of(ensemble, member) + level)
  })
  Reduce(`+`, parts)
}

# What the filter gives for a member, with `free` estimates. `sigma2` may be NA unless `sigma2_given`.
filter_fields <- function(data, member, sigma2, sigma2_given, free) {
  design <- design_of(data, member)
  fields <- process_function(member, "filter")(design, member, sigma2, sigma2_given, free)
  if (!identical(design$offset, 0)) fields$one_step <- fields$one_step + design$offset
  fields
}
