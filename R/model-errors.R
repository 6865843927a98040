# What a model leaves unexplained within its series.

# Whether each time has its value and all its regressors.
observed_rows <- function(mix) {
  design <- design_of(mix, mix$members[[1L]])
  !is.na(as.double(design$values) + if (is.null(design$xreg)) 0 else rowSums(design$xreg))
}

# What a member's ARIMA part describes.
noise_of <- function(data, member) {
  design <- design_of(data, member)
  as.double(design$values) - regression_part(member, seq_along(design$values), design$xreg)
}

# The errors at lead `h` on the model's scale: `innovation`, `standardized` and `scaled`.
prediction_errors <- function(mix, h = 1L) {
  steps <- pooled(mix, cpp_steps, h)
  errors <- as.double(transformed(mix$series$values, scale_of(mix))) - steps$mean
  standardized <- errors / ifelse(steps$variance > 0, sqrt(steps$variance), Inf)
  start_up <- which(is.na(errors) & observed_rows(mix))
  member <- mix$members[[1L]]
  # The zero start takes the innovations of its first p values as 0.
  conditioned <- if (h == 1L && member$start == "zero") {
    utils::tail(start_up, sum(member$orders$period * member$orders$p))
  }
  list(
    innovation = replace(errors, conditioned, 0), standardized = standardized,
    scaled = replace(standardized * sqrt(innovation_variance(mix)), start_up, 0)
  )
}

regression_residuals <- function(mix) {
  mix <- mixes_by_scale(mix)[[1L]]
  parts <- lapply(seq_along(mix$members), function(i) {
    member <- mix$members[[i]]
    level <- if (member$constant == "mean") 0 else scale_shift(member$scale)
    mix$weights[i] * (noise_of(mix, member) + level)
  })
  Reduce(`+`, parts)
}

# What the filter gives for a member, with `free` estimates. `sigma2` may be NA unless it is `held`.
filter_fields <- function(data, member, sigma2, held, free) {
  design <- design_of(data, member)
  fields <- cpp_filter(
    design$values, design$xreg, member$constant, member$orders, member$coef, member$start, sigma2, held, free
  )
  if (!identical(design$offset, 0)) fields$one_step <- fields$one_step + design$offset
  fields
}
