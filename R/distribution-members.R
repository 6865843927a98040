# The distribution that the ARIMA members of an ensemble give its future.

distribution_of_members <- function(ensemble, future, full) {
  ensembles <- split_by_transform(ensemble)
  first <- t_of_members(ensembles[[1L]], future, full)
  if (length(ensembles) == 1L) {
    return(new_transformed(first, ensemble$members[[1L]]$scale))
  }
  logs <- ensembles[[2L]]
  new_blend(first, t_of_members(logs, future, full), shared_transform(logs), transform_shares(ensemble))
}

# The t distribution with the mean and the variance of the mixture of members that have the same transformation.
t_of_members <- function(ensemble, future, full) {
  moments <- at_each_lead(future, function(one) mixture_moments(member_moments(ensemble, one, full), ensemble$weights))
  new_t(
    moments$mean, sqrt(moments$variance), moments$df, sqrt(moments$plugin),
    list(ensemble = ensemble, future = future, full = full)
  )
}
